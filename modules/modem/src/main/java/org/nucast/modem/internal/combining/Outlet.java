package org.nucast.modem.internal.combining;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.internal.frontend.FrameSink;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.signalling.Signalling;

/** Hands the frames of two antennas on as one run: each once, and in order. */
final class Outlet {
    private final FrameSink sink;
    private final DecoderPool pool;
    private long number = Long.MIN_VALUE;
    private int endSymbol;
    private double start;
    private boolean unbroken;

    Outlet(FrameSink sink, DecoderPool pool) {
        this.sink = sink;
        this.pool = pool;
    }

    boolean hasBegun() {
        return number != Long.MIN_VALUE;
    }

    /** Whether a frame comes too late. The second part of one whose first has gone does not. */
    boolean isPast(Frame frame) {
        return frame.number < number || (frame.number == number && frame.firstSymbol < endSymbol);
    }

    /** The frame starts {@code at} that sample of the first antenna's. */
    void send(Reception reception, double at) throws IOException {
        Frame frame = reception.frame();
        if (isPast(frame)) {
            drop(reception);
            return;
        }
        frame.follows =
                unbroken && frame.number - 1 == number && endSymbol == Link.SYMBOLS_PER_FRAME && frame.firstSymbol == 0;
        number = frame.number;
        endSymbol = frame.endSymbol;
        start = at;
        unbroken = true;
        sink.accept(frame, reception.picture(), reception.tuning());
    }

    void drop(Reception reception) {
        pool.recycle(reception.frame());
    }

    /** What to add to the number of a frame that nothing links to the run, going by the time and by its TPS. */
    long shiftToGoOn(Reception reception, double at) {
        unbroken = false;
        if (!hasBegun()) {
            return 0;
        }
        long soonest = reception.frame().firstSymbol >= endSymbol ? 0 : 1;
        long wanted = number + Math.max(soonest, Math.round((at - start) / reception.frameSamples()));
        return wanted + Signalling.numberOf(reception.frame().number - wanted) - reception.frame().number;
    }

    void searching(LockStage stage, @Nullable Tuning tuning) throws IOException {
        unbroken = false;
        sink.searching(stage, tuning);
    }
}
