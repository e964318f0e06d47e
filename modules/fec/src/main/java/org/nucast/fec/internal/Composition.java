package org.nucast.fec.internal;

import java.util.Arrays;

/**
 * How often each of the amplitudes 1, 3, 5, … occurs in a block: a Maxwell-Boltzmann distribution in whole numbers.
 * Both ends must find the very same one, so there is no floating point in it. Immutable.
 */
public final class Composition {
    private static final int RATIO_BITS = 16;

    private final int[] counts;

    private final int ratio;

    private Composition(int[] counts, int ratio) {
        this.ratio = ratio;
        this.counts = counts;
    }

    /**
     * The narrowest distribution whose blocks carry so many bytes through a {@link DistributionMatcher}.
     *
     * @param amplitudes how many different ones there are, a power of two
     * @param length how many a block has
     */
    public static Composition carrying(int bytes, int amplitudes, int length) {
        int enough = 1 << RATIO_BITS;
        if (withRatio(enough, amplitudes, length).bits() < Byte.SIZE * bytes) {
            throw new IllegalArgumentException(
                    length + " of " + amplitudes + " amplitudes cannot hold " + bytes + " bytes");
        }
        for (int step = enough / 2; step > 0; step /= 2) {
            if (withRatio(enough - step, amplitudes, length).bits() >= Byte.SIZE * bytes) {
                enough -= step;
            }
        }
        return withRatio(enough, amplitudes, length);
    }

    /** Amplitude 2k + 1 is rarer than the one before it by the ratio to the power of k, since its square is 8k more. */
    private static Composition withRatio(int ratio, int amplitudes, int length) {
        long[] weights = new long[amplitudes];
        long weight = 1L << 40;
        for (int k = 0; k < amplitudes; k++) {
            for (int n = 0; n < k; n++) {
                weight = weight * ratio >> RATIO_BITS;
            }
            weights[k] = weight;
        }
        long total = Arrays.stream(weights).sum();
        int[] counts = new int[amplitudes];
        counts[0] = length;
        for (int k = 1; k < amplitudes; k++) {
            counts[k] = (int) ((weights[k] * length + total / 2) / total);
            counts[0] -= counts[k];
        }
        return new Composition(counts, ratio);
    }

    public int amplitudes() {
        return counts.length;
    }

    /** How often amplitude 2k + 1 occurs. */
    public int count(int k) {
        return counts[k];
    }

    public int length() {
        return Arrays.stream(counts).sum();
    }

    /** The mean square of the amplitudes. */
    public double power() {
        double sum = 0;
        for (int k = 0; k < counts.length; k++) {
            sum += (double) counts[k] * (2 * k + 1) * (2 * k + 1);
        }
        return sum / length();
    }

    /** The ν for which amplitude a has a probability in proportion to exp(−ν a²). */
    public double narrowness() {
        return -Math.log(Math.scalb((double) ratio, -RATIO_BITS)) / 8;
    }

    /** What a block carries: the logarithm of the multinomial, rounded down, less a bit for the matcher's rounding. */
    int bits() {
        long mantissa = 1L << 31;
        int exponent = 0;
        int placed = counts[0];
        for (int k = 1; k < counts.length; k++) {
            for (int n = 1; n <= counts[k]; n++) {
                mantissa = mantissa * ++placed / n;
                int excess = Integer.SIZE - Long.numberOfLeadingZeros(mantissa);
                mantissa >>= excess;
                exponent += excess;
            }
        }
        return exponent - 1;
    }
}
