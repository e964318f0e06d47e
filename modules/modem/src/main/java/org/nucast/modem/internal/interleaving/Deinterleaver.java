package org.nucast.modem.internal.interleaving;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.packet.Arrival;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.signalling.Signalling;

/**
 * Undoes the time interleaving of the frames received, keeping count through those that were missed. A frame's TPS
 * describes the cells that went into the interleaver with it, so it waits here for them to come out.
 *
 * <p>At either end of a reception, frames that have half of their cells or more are passed on as tentative: with a strong
 * signal they decode.
 */
public final class Deinterleaver {
    @FunctionalInterface
    public interface Sink {
        /** Takes over the frame. */
        void accept(Arrival arrival) throws IOException;
    }

    private record Described(Signalling signalling, int framesAfterTps) {
        Described later(int frames) {
            return new Described(signalling, framesAfterTps + frames);
        }
    }

    private final FftSize fft;
    private final Mimo mimo;
    private final Guard guard;
    private final int depth;
    private final DecoderPool pool;
    private final Sink sink;
    private final DelayLines lines;

    /** Of the frames in the delay lines, oldest first. */
    private final Deque<Described> waiting = new ArrayDeque<>();

    /** A frame whose end is missing, and may yet come as a part of its own. */
    private @Nullable Arrival brokenOff;

    private long nextNumber;

    /** Frames taken in since reception began. */
    private long taken;

    public Deinterleaver(Frame first, int depth, DecoderPool pool, Sink sink) {
        fft = first.fft;
        mimo = first.mimo;
        guard = first.guard;
        this.depth = depth;
        this.pool = pool;
        this.sink = sink;
        lines = DelayLines.deinterleaver(first.symbolCells, depth);
    }

    public boolean suits(Frame frame, Signalling signalling) {
        return frame.fft == fft
                && frame.mimo == mimo
                && frame.guard == guard
                && signalling.scheme().interleavedFrames() == depth;
    }

    /** Takes over a frame. */
    public void accept(Frame frame, Signalling signalling) throws IOException {
        if (brokenOff != null && brokenOff.frame().number == frame.number && frame.firstSymbol > 0) {
            brokenOff.frame().cells.copyTo(0, frame.cells, 0, frame.firstCell());
            pool.recycle(brokenOff.frame());
            brokenOff = null;
        }
        takeBrokenOff();
        if (frame.endSymbol < Link.SYMBOLS_PER_FRAME) {
            brokenOff = new Arrival(frame, signalling, false);
        } else {
            take(frame, signalling);
        }
    }

    private void takeBrokenOff() throws IOException {
        Arrival part = brokenOff;
        brokenOff = null;
        if (part != null) {
            take(part.frame(), part.signalling());
        }
    }

    private void take(Frame frame, Signalling signalling) throws IOException {
        long missed = frame.number - nextNumber;
        if (missed < 0 || missed > reach()) {
            flush();
        }
        Described described = new Described(signalling, frame.framesAfterTps);
        if (taken == 0) {
            for (int earlier = depth; earlier > 0; earlier--) {
                waiting.add(described.later(-earlier));
            }
        } else {
            passErased((int) missed, false);
        }
        nextNumber = frame.number + 1;
        pass(frame, described, false);
    }

    /** Reception has ended: passes on what may still decode, and starts afresh. */
    public void flush() throws IOException {
        takeBrokenOff();
        if (taken > 0) {
            passErased(reach(), true);
            lines.clear();
            waiting.clear();
            taken = 0;
        }
    }

    /** With more frames than this missing, half of the cells are. */
    private int reach() {
        return (depth + 1) / 2;
    }

    private void passErased(int frames, boolean ended) throws IOException {
        for (int n = 0; n < frames; n++) {
            Frame frame = pool.emptyFrame(fft, mimo);
            IntStream.range(0, Link.SYMBOLS_PER_FRAME).forEach(frame::erase);
            frame.guard = guard;
            pass(frame, waiting.getLast().later(1), ended);
        }
    }

    private void pass(Frame frame, Described described, boolean ended) throws IOException {
        for (int symbol = 0; symbol < Link.SYMBOLS_PER_FRAME; symbol++) {
            lines.exchange(frame.cells, symbol);
        }
        waiting.add(described);
        Described out = waiting.removeFirst();
        long afterFirst = taken++ - depth;
        if (afterFirst < -reach()) {
            pool.recycle(frame);
            return;
        }
        frame.firstSymbol = 0;
        frame.endSymbol = Link.SYMBOLS_PER_FRAME;
        frame.framesAfterTps = out.framesAfterTps;
        frame.follows = afterFirst > -reach();
        sink.accept(new Arrival(frame, out.signalling, ended || afterFirst <= 0));
    }
}
