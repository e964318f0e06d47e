package org.nucast.shaping.packing;

import java.util.Arrays;

/**
 * A smooth estimate of the bit error rate after length correction, for the search to descend.
 *
 * <p>Points a and b, a distance d apart, are confused in proportion to sqrt(p(a) p(b)) exp(-d² / 4 N0). If their labels
 * are equally long, that costs the bits in which they differ. If not, one such error is mended; but two whose changes
 * of length cancel go unnoticed, and shift all bits between them. The confusions are therefore summed by the
 * difference in length, and all sums but the first count squared.
 */
final class ErrorModel {
    /** Confusions below exp(-REACH) are left out. */
    static final double REACH = 20;

    /** Q(x) exp(x² / 2), for one error and for two at once, near a bit error rate of 1e-4. */
    private static final double SINGLE_TAIL = 0.10;

    private static final double DOUBLE_TAIL = 0.08;

    /** A third of a message lies between two errors, and half of those bits come out wrong. */
    private static final double SHIFTED_SHARE = 1.0 / 6;

    /** About what equation 4.6 gives near that rate; the designs hardly depend on it. */
    private static final int MESSAGE_CELLS = 24;

    private final double noise;
    private final double bitsPerCell;

    ErrorModel(double noise, double bitsPerCell) {
        this.noise = noise;
        this.bitsPerCell = bitsPerCell;
    }

    /** The model at the noise that gives a packing of unit power the bit error rate {@code target}. */
    static ErrorModel at(double target, Packing packing) {
        double bits = packing.bitsPerCell();
        double low = 1e-7;
        double high = 10;
        while (high > 1.0005 * low) {
            ErrorModel middle = new ErrorModel(Math.sqrt(low * high), bits);
            if (middle.bitErrorRate(middle.sums(packing)) > target) {
                high = middle.noise;
            } else {
                low = middle.noise;
            }
        }
        return new ErrorModel(low, bits);
    }

    double noise() {
        return noise;
    }

    /** d² / 4 N0. */
    double exponent(Packing packing, int a, int b) {
        return packing.squaredDistance(a, b) / (4 * noise);
    }

    /** Which sum a pair's confusion goes to. */
    static int kind(Packing packing, int a, int b) {
        return Math.abs(packing.length()[a] - packing.length()[b]);
    }

    /** What multiplies exp(-exponent) in a pair's confusion. */
    static double weight(Packing packing, int a, int b) {
        if (packing.length()[a] == packing.length()[b]) {
            return packing.probability(a) * Long.bitCount(packing.label()[a] ^ packing.label()[b]);
        }
        return Math.sqrt(packing.probability(a) * packing.probability(b));
    }

    /** The confusions of all pairs, summed by kind. */
    double[] sums(Packing packing) {
        double[] sums = new double[Arrays.stream(packing.length()).max().orElseThrow()];
        for (int a = 0; a < packing.size(); a++) {
            for (int b = 0; b < a; b++) {
                double exponent = exponent(packing, a, b);
                if (exponent < REACH) {
                    sums[kind(packing, a, b)] += weight(packing, a, b) * Math.exp(-exponent);
                }
            }
        }
        return sums;
    }

    double bitErrorRate(double[] sums) {
        double rate = slope(sums, 0) * sums[0];
        for (int kind = 1; kind < sums.length; kind++) {
            rate += slope(sums, kind) * sums[kind] / 2;
        }
        return rate;
    }

    /** The derivative of the bit error rate by one sum. */
    double slope(double[] sums, int kind) {
        if (kind == 0) {
            return 2 * SINGLE_TAIL / bitsPerCell;
        }
        return 2 * MESSAGE_CELLS * (MESSAGE_CELLS - 1) * DOUBLE_TAIL * SHIFTED_SHARE * sums[kind];
    }
}
