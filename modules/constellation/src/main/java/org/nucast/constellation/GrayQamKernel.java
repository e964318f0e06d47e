package org.nucast.constellation;

import org.nucast.fec.Llr;

/**
 * Max-log demapping of square Gray QAM, which needs no search; {@link VectorGrayQamKernel} is the twin.
 *
 * <p>With levels at the odd multiples of d, a sign bit's LLR is 4dw times a function of the coordinate t whose slope is 1
 * between the innermost levels and grows by 1 at each midpoint further out. Folding t about the middle of its half
 * leaves the same problem, with half the levels, for the next bit.
 */
class GrayQamKernel {
    /** The most cells in one call. */
    static final int RUN = 1024;

    /** Added to a float, it leaves the nearest integer in the lowest bits. */
    static final float ROUNDER = 3 << 22;

    static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

    final float[] coordinate = new float[RUN];
    final float[] weight = new float[RUN];
    final short[] llrs = new short[RUN];
    /** The distance between levels, 2d. */
    final float spacing;

    private final int bits;

    GrayQamKernel(int points) {
        bits = Integer.numberOfTrailingZeros(points);
        spacing = (float) Math.sqrt(6.0 / (points - 1));
    }

    static boolean suits(Constellation set) {
        return set.bitsPerCell() % 2 == 0 && set.placement().isEmpty() && set.sameAs(Constellation.qam(set.size()));
    }

    final void demap(Cells cells, float[] weightQ, int from, int count, short[][] planes, int to) {
        for (int axis = 0; axis < 2; axis++) {
            System.arraycopy(axis == 0 ? cells.i() : cells.q(), from, coordinate, 0, count);
            System.arraycopy(axis == 0 ? cells.weight() : weightQ, from, weight, 0, count);
            for (int bit = axis, levels = 1 << bits / 2 - 1; bit < bits; bit += 2, levels /= 2) {
                decideAndFold(levels, count);
                System.arraycopy(llrs, 0, planes[bit], to, count);
            }
        }
    }

    /** @param levels how many lie on each side of zero */
    void decideAndFold(int levels, int count) {
        for (int n = 0; n < count; n++) {
            float t = coordinate[n];
            float twice = t * (2 * levels);
            for (int k = 1; k < levels; k++) {
                twice += Math.abs(t - k * spacing) - Math.abs(t + k * spacing);
            }
            int rounded = Float.floatToRawIntBits(twice * weight[n] * (spacing * Llr.SCALE) + ROUNDER);
            llrs[n] = (short) Math.clamp(rounded, ROUNDED_ZERO - Llr.LIMIT, ROUNDED_ZERO + Llr.LIMIT);
            coordinate[n] = Math.abs(t) - spacing * levels / 2;
        }
    }
}
