package org.nucast.shaping.internal;

import org.nucast.dsp.internal.Simd;

/**
 * The inner loops of {@link EntropyGrid}, in plain Java. The vector subclass gives the same bits at every vector width,
 * because a search magnifies any difference in rounding into another design. Hence a logarithm of our own, no fused
 * multiply-add, and sums in a fixed order.
 */
class GridKernel {
    /** Patch widths and plane sizes are multiples of this. */
    static final int GROUP = 8;

    static final double TINY = 1e-300;
    static final double LN_2 = 0.6931471805599453;
    static final long ROOT_HALF_BITS = 0x3FE6A09E667F3BCDL;
    static final long ONE_BITS = 0x3FF0000000000000L;
    static final long MANTISSA = (1L << 52) - 1;

    static GridKernel fastest() {
        return Simd.ENABLED ? VectorGridKernel.create() : new GridKernel();
    }

    /** Adds a patch to a plane. */
    void spread(Patch patch, double[] plane) {
        for (int row = 0; row < patch.rows; row++) {
            int at = patch.offset + row * patch.stride;
            for (int column = 0; column < patch.across.length; column++) {
                plane[at + column] += patch.across[column] * patch.down[row];
            }
        }
    }

    /** Adds up each column of a plane under a patch, weighted by the patch's column and by its slope. */
    void gather(Patch patch, double[] plane, double[] sums, double[] slopeSums) {
        for (int row = 0; row < patch.rows; row++) {
            int at = patch.offset + row * patch.stride;
            for (int column = 0; column < sums.length; column++) {
                sums[column] += plane[at + column] * patch.down[row];
                slopeSums[column] += plane[at + column] * patch.downSlope[row];
            }
        }
    }

    /** Replaces each p by ln p, and leaves in {@code sums} parts that add up to the sum of p ln p. */
    void takeLogs(double[] plane, int size, double[] sums) {
        for (int lane = 0; lane < GROUP; lane++) {
            double sum = 0;
            for (int n = lane; n < size; n += GROUP) {
                double p = Math.max(plane[n], TINY);
                plane[n] = log(p);
                sum += p * plane[n];
            }
            sums[lane] = sum;
        }
    }

    /** Splits off a power of two to leave m near 1, then sums ln m = 2 atanh((m - 1) / (m + 1)). Good to 1e-9. */
    private static double log(double x) {
        long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
        double exponent = (double) (bits >>> 52) - 1023;
        double m = Double.longBitsToDouble((bits & MANTISSA) + ROOT_HALF_BITS);
        double s = (m - 1) / (m + 1);
        double s2 = s * s;
        double series = (((s2 * (2.0 / 9) + 2.0 / 7) * s2 + 2.0 / 5) * s2 + 2.0 / 3) * s2 + 2;
        return series * s + exponent * LN_2;
    }
}
