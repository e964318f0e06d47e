package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

/**
 * A vector, boxed. Compiled code keeps it in a register. HotSpot boxes it again when it leaves such code early, and reads
 * the static fields {@code ETYPE} and {@code VLENGTH} of its class to do so.
 */
public abstract class Vector<E> extends VectorSupport.Vector<Object> {
    Vector(Object lanes) {
        super(lanes);
    }

    abstract Species<E> species();

    final Object lanes() {
        return getPayload();
    }

    /** Calling it shows the compiler that this is not null. */
    @ForceInline
    final Vector<E> present() {
        return this;
    }
}
