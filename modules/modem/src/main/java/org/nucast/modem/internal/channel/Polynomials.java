package org.nucast.modem.internal.channel;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.Link;

/** Polynomials over a run of symbols, orthonormal under the symbols' weights. */
final class Polynomials {
    /** Enough for a Doppler shift of 2% of the carrier spacing. */
    static final int MAX_ORDERS = 12;

    /** By order, then by symbol. */
    final float[][] values = new float[MAX_ORDERS][Link.SYMBOLS_PER_FRAME];

    private float[] weight = {};
    private int first;
    private int end;

    /** Makes as many as the run can bear, and returns how many. Each is the one before times t, made orthogonal. */
    int build(int firstSymbol, int endSymbol, float[] weights) {
        first = firstSymbol;
        end = endSymbol;
        weight = weights;
        int count = Math.min(MAX_ORDERS, 1 + (end - first) / 6);
        float middle = (first + end - 1) / 2f;
        for (int order = 0; order < count; order++) {
            float[] next = values[order];
            for (int l = first; l < end; l++) {
                next[l] = order == 0 ? 1 : values[order - 1][l] * (l - middle);
            }
            for (int lower = 0; lower < order; lower++) {
                subtract(next, values[lower], dot(next, values[lower], first, 1));
            }
            float scale = (float) (1 / Math.sqrt(dot(next, next, first, 1)));
            for (int l = first; l < end; l++) {
                next[l] *= scale;
            }
        }
        return count;
    }

    private void subtract(float[] from, float[] other, float times) {
        for (int l = first; l < end; l++) {
            from[l] -= times * other[l];
        }
    }

    /** The weighted product over every {@code step}th symbol. */
    float dot(float[] a, float[] b, int from, int step) {
        float sum = 0;
        for (int l = from; l < end; l += step) {
            sum += weight[l] * a[l] * b[l];
        }
        return sum;
    }

    /** Finds the first {@code orders} coefficients of cells that are known in every symbol. */
    void project(Planar[] cells, Planar[] terms, int orders) {
        for (int order = 0; order < orders; order++) {
            terms[order].clear();
            for (int l = first; l < end; l++) {
                terms[order].addScaled(cells[l], weight[l] * values[order][l]);
            }
        }
    }
}
