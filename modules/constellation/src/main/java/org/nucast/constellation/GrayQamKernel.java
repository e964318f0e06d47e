package org.nucast.constellation;

import org.nucast.fec.Llr;

/**
 * Max-log demapping of square Gray QAM, which needs no search; {@link VectorGrayQamKernel} is the twin.
 *
 * <p>Let t be a coordinate in units of the spacing s, and m the levels between its nearest one and zero. The sign bit's LLR
 * is then 2ws² (m + 1)(|t| − m / 2), with the sign of t. Folding t about the middle of its half leaves the same problem,
 * with half the levels, for the next bit.
 */
class GrayQamKernel {
    /** Added to a float, it leaves the nearest integer in the lowest bits. */
    static final float ROUNDER = 3 << 22;

    static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

    // The limits of a rounded LLR, whose lower half is the LLR as a short.
    static final int LOWEST = ROUNDED_ZERO - Llr.LIMIT;
    static final int HIGHEST = ROUNDED_ZERO + Llr.LIMIT;

    /** Spacings to one unit of amplitude. */
    final float density;

    /** 2s², in the steps of an {@link Llr}. */
    final float llrScale;

    final int bits;

    GrayQamKernel(int points) {
        bits = Integer.numberOfTrailingZeros(points);
        density = (float) Math.sqrt((points - 1) / 6.0);
        llrScale = 2 * Llr.SCALE / (density * density);
    }

    static boolean suits(Constellation set) {
        return set.bitsPerCell() % 2 == 0 && set.placement().isEmpty() && set.sameAs(Constellation.qam(set.size()));
    }

    final void demap(Cells cells, float[] weightQ, int from, int count, short[][] planes, int to) {
        demapAxis(0, cells.i(), cells.weight(), from, count, planes, to);
        demapAxis(1, cells.q(), weightQ, from, count, planes, to);
    }

    void demapAxis(int axis, float[] coordinates, float[] weights, int from, int count, short[][] planes, int to) {
        for (int n = 0; n < count; n++) {
            float t = coordinates[from + n] * density;
            float scale = weights[from + n] * llrScale;
            for (int bit = axis, levels = 1 << bits / 2 - 1; levels > 0; bit += 2, levels /= 2) {
                float size = Math.abs(t);
                float between = Float.intBitsToFloat(
                                Math.min(Float.floatToRawIntBits(size - 0.5f + ROUNDER), ROUNDED_ZERO + levels - 1))
                        - ROUNDER;
                float llr = (between + 1) * (size - between * 0.5f) * Math.copySign(1, t) * scale;
                planes[bit][to + n] = (short) Math.clamp(Float.floatToRawIntBits(llr + ROUNDER), LOWEST, HIGHEST);
                t = size - levels * 0.5f;
            }
        }
    }
}
