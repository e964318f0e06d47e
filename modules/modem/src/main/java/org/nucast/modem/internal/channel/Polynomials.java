package org.nucast.modem.internal.channel;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Spectra;

/** Polynomials over a run of symbols, orthonormal under the symbols' weights. */
final class Polynomials {
    /** Enough for the fastest channel that the scattered pilots can follow: a cycle in eight symbols. */
    static final int MAX_ORDERS = 42;

    /** By order, then by symbol. */
    final float[][] values = new float[MAX_ORDERS][Spectra.ROWS];

    private float[] weight = {};
    private int first;
    private int end;

    /** As many orders as a run can bear, with half of it left to measure the noise. */
    static int mostFor(int symbols) {
        return Math.clamp(symbols / 2, 1, MAX_ORDERS);
    }

    /** Each is the one before times t, made orthogonal. */
    void build(int firstSymbol, int endSymbol, float[] weights, int orders) {
        first = firstSymbol;
        end = endSymbol;
        weight = weights;
        float middle = (first + end - 1) / 2f;
        for (int order = 0; order < orders; order++) {
            float[] next = values[order];
            for (int l = first; l < end; l++) {
                next[l] = order == 0 ? 1 : values[order - 1][l] * (l - middle);
            }
            for (int lower = order - 1; lower >= 0; lower--) {
                subtract(next, values[lower], dot(next, values[lower]));
            }
            float scale = (float) (1 / Math.sqrt(dot(next, next)));
            for (int l = first; l < end; l++) {
                next[l] *= scale;
            }
        }
    }

    private void subtract(float[] from, float[] other, float times) {
        for (int l = first; l < end; l++) {
            from[l] -= times * other[l];
        }
    }

    private float dot(float[] a, float[] b) {
        float sum = 0;
        for (int l = first; l < end; l++) {
            sum += weight[l] * a[l] * b[l];
        }
        return sum;
    }

    /** Finds the first {@code orders} coefficients of cells that are known in every symbol. */
    void project(Planar[] cells, float[] weights, Planar[] terms, int orders) {
        for (int order = 0; order < orders; order++) {
            terms[order].clear();
            for (int l = first; l < end; l++) {
                terms[order].addScaled(cells[l], weights[l] * values[order][l]);
            }
        }
    }
}
