package org.nucast.modem.internal.packet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.nucast.modem.Link;

/**
 * Lends a link's inner decoders to the threads that work on its frames. Their buffers are larger than a frame, so there
 * are only as many as are used at once, however many frames wait.
 */
public final class InnerCodes<C extends InnerCode> {
    public final Link link;
    public final FramePlan plan;
    final int marginCells;

    private final Supplier<C> factory;
    private final Deque<C> idle = new ArrayDeque<>();

    public InnerCodes(Link link, Supplier<C> factory) {
        this.link = link;
        this.factory = factory;
        C first = factory.get();
        plan = FramePlan.of(link, first);
        marginCells = first.marginCells();
        idle.push(first);
    }

    public void lend(Consumer<C> work) {
        C spare;
        synchronized (idle) {
            spare = idle.poll();
        }
        C code = spare != null ? spare : factory.get();
        work.accept(code);
        synchronized (idle) {
            idle.push(code);
        }
    }
}
