package org.nucast.modem.internal.interleaving;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.fec.internal.SplitMix;
import org.nucast.modem.Link;

/**
 * A convolutional interleaver of cells, or its inverse. Each of a symbol's data cells has a delay line of its own, of up
 * to the depth in length; the two ends' lines add up to the depth. That is half the memory and half the delay of a block
 * interleaver which spreads as far.
 *
 * <p>Lengths follow the golden ratio from cell to cell, so any run of cells, however short, is spread evenly.
 */
public final class DelayLines {
    /** At eight bytes each, 64 MiB: two seconds of a channel 10 MHz wide. */
    private static final int MAX_CELLS = 1 << 23;

    /** 2¹⁶ over the golden ratio. */
    private static final int GOLDEN = 40503;

    /** I, Q and weight are each held as the upper 21 bits of a float, whose rounding is 80 dB down. */
    private static final int KEPT_BITS = 21;

    private static final int DROPPED_BITS = Float.SIZE - KEPT_BITS;

    private final long[] stored;

    /** Where each line starts, and after the last where they end. */
    private final int[] starts;

    private final int[] oldest;

    private DelayLines(int symbolCells, int frames, boolean inverse) {
        int depth = frames * Link.SYMBOLS_PER_FRAME;
        starts = new int[symbolCells + 1];
        for (int cell = 0; cell < symbolCells; cell++) {
            int delay = (cell * GOLDEN & 0xFFFF) * (depth + 1) >> 16;
            starts[cell + 1] = starts[cell] + (inverse ? depth - delay : delay);
        }
        oldest = Arrays.copyOf(starts, symbolCells);
        stored = new long[starts[symbolCells]];
    }

    /** The deepest that nucast has memory for. */
    public static int maxFrames(int symbolCells) {
        return 2 * MAX_CELLS / (Link.SYMBOLS_PER_FRAME * symbolCells);
    }

    /** It starts full of random QPSK, so that the first symbols are like any other. */
    public static DelayLines interleaver(int symbolCells, int frames) {
        DelayLines lines = new DelayLines(symbolCells, frames, false);
        float amplitude = (float) Math.sqrt(0.5);
        for (int n = 0; n < lines.stored.length; n++) {
            long signs = SplitMix.word(n);
            lines.stored[n] = pack(amplitude * (1 - (signs & 2)), amplitude * (1 - (signs >> 1 & 2)), 0);
        }
        return lines;
    }

    /** It starts full of erasures. */
    public static DelayLines deinterleaver(int symbolCells, int frames) {
        return new DelayLines(symbolCells, frames, true);
    }

    /** Makes all that it holds erasures. */
    public void clear() {
        Arrays.fill(stored, 0);
    }

    /** Takes in a symbol of a frame, and puts the one that comes out in its place. */
    public void exchange(Cells frame, int symbol) {
        float[] i = frame.i();
        float[] q = frame.q();
        float[] weight = frame.weight();
        for (int line = 0, cell = symbol * oldest.length; line < oldest.length; line++, cell++) {
            int at = oldest[line];
            int end = starts[line + 1];
            if (at < end) {
                long out = stored[at];
                stored[at] = pack(i[cell], q[cell], weight[cell]);
                oldest[line] = at + 1 < end ? at + 1 : starts[line];
                i[cell] = unpack(out >>> 2 * KEPT_BITS);
                q[cell] = unpack(out >>> KEPT_BITS);
                weight[cell] = unpack(out);
            }
        }
    }

    private static long pack(float i, float q, float weight) {
        return shorten(i) << 2 * KEPT_BITS | shorten(q) << KEPT_BITS | shorten(weight);
    }

    private static long shorten(float value) {
        int rounded = Float.floatToRawIntBits(value) + (1 << DROPPED_BITS - 1);
        return Integer.toUnsignedLong(rounded) >> DROPPED_BITS;
    }

    private static float unpack(long bits) {
        return Float.intBitsToFloat((int) bits << DROPPED_BITS);
    }
}
