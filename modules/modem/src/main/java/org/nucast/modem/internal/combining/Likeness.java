package org.nucast.modem.internal.combining;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.modem.Link;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.signalling.Signalling;

/**
 * How alike two antennas' frames are, by a sample of their cells. The TPS repeats every four frames, so only the cells
 * can tell which two are the same.
 *
 * @param correlation 1 for the same frame, however noisy, and 0 for unrelated ones
 * @param atOdds the symbols that differ by far more than their noise
 */
record Likeness(double correlation, BitSet atOdds) {
    private static final int CELLS_A_SYMBOL = 72;
    private static final double LEAST_CORRELATION = 0.75;

    /** Times the squared difference that the weights lead one to expect. */
    private static final double FAR = 3;

    /** Less of a difference than this harms nothing, whatever the weights say. */
    private static final float LEAST_VARIANCE = 0.01f;

    /** A slip on one antenna spoils no more than so many symbols. */
    private static final int MOST_AT_ODDS = 3;

    /** Null if they cannot be the same frame. Two layers cannot be compared, and are judged by their signalling alone. */
    static @Nullable Likeness of(Frame one, Frame other) {
        if (one.fft != other.fft
                || one.guard != other.guard
                || one.mimo != other.mimo
                || Signalling.numberOf(one.number - other.number) != 0) {
            return null;
        }
        if (one.mimo.layers() > 1) {
            boolean bothRead = one.framesAfterTps == 0 && other.framesAfterTps == 0;
            return bothRead && !one.tps.equals(other.tps) ? null : new Likeness(1, new BitSet());
        }
        return measure(one, other);
    }

    private static Likeness measure(Frame one, Frame other) {
        Cells a = one.cells;
        Cells b = other.cells;
        BitSet atOdds = new BitSet();
        int stride = one.symbolCells / CELLS_A_SYMBOL;
        double product = 0;
        double weights = 0;
        for (int symbol = 0; symbol < Link.SYMBOLS_PER_FRAME; symbol++) {
            double misfit = 0;
            for (int n = symbol * one.symbolCells + symbol % stride; n < (symbol + 1) * one.symbolCells; n += stride) {
                float weight = 1 / (1 / a.weight()[n] + 1 / b.weight()[n] + LEAST_VARIANCE);
                float i = a.i()[n] - b.i()[n];
                float q = a.q()[n] - b.q()[n];
                misfit += weight * (i * i + q * q);
                product += weight * (a.i()[n] * b.i()[n] + a.q()[n] * b.q()[n]);
                weights += weight;
            }
            atOdds.set(symbol, misfit > FAR * CELLS_A_SYMBOL);
        }
        // With few cells in common, a low correlation is as likely to be chance.
        return new Likeness(weights > CELLS_A_SYMBOL ? product / weights : Double.NaN, atOdds);
    }

    /** Whether the cells bear out that the frames are the same. */
    boolean isProof() {
        return correlation > LEAST_CORRELATION && isPossible();
    }

    /** Whether they do not gainsay it. */
    boolean isPossible() {
        return !(correlation < LEAST_CORRELATION) && atOdds.cardinality() <= MOST_AT_ODDS;
    }
}
