package jdk.incubator.vector;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.vector.VectorSupport;

/** The result of a comparison, boxed like a {@link Vector}. */
public abstract class VectorMask<E> extends VectorSupport.VectorMask<Object> {
    VectorMask(boolean[] lanes) {
        super(lanes);
    }

    final boolean[] lanes() {
        return (boolean[]) getPayload();
    }

    /** Calling it shows the compiler that this is not null. */
    @ForceInline
    final VectorMask<E> present() {
        return this;
    }
}
