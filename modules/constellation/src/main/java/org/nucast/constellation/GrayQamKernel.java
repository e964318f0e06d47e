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
    

    /** Added to a float, it leaves the nearest integer in the lowest bits. */
    static final float ROUNDER = 3 << 22;

    static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

    
    /** The distance between levels, 2d. */
    final float spacing;

    final int bits;

    GrayQamKernel(int points) {
        bits = Integer.numberOfTrailingZeros(points);
        spacing = (float) Math.sqrt(6.0 / (points - 1));
    }

    static boolean suits(Constellation set) {
        return set.bitsPerCell() % 2 == 0 && set.placement().isEmpty() && set.sameAs(Constellation.qam(set.size()));
    }

    final void demap(Cells cells, float[] weightQ, int from, int count, short[][] planes, int to) {
demapAxis(0, cells.i(), cells.weight(), from, count, planes, to);
demapAxis(1, cells.q(), weightQ, from, count, planes, to);
}

/** An axis has every second bit. For each, {@code levels} lie on either side of zero. */
void demapAxis(int axis, float[] coordinates, float[] weights, int from, int count, short[][] planes, int to) {
for (int n = 0; n < count; n++) {
float t = coordinates[from + n];
for (int bit = axis, levels = 1 << bits / 2 - 1; bit < bits; bit += 2, levels /= 2) {
float twice = t * (2 * levels);
for (int k = 1; k < levels; k++) {
twice += Math.abs(t - k * spacing) - Math.abs(t + k * spacing);
}
int rounded = Float.floatToRawIntBits(twice * weights[from + n] * (spacing * Llr.SCALE) + ROUNDER);
planes[bit][to + n] = (short) Math.clamp(rounded, ROUNDED_ZERO - Llr.LIMIT, ROUNDED_ZERO + Llr.LIMIT);
t = Math.abs(t) - spacing * levels / 2;
}
}
}
}
