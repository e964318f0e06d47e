package org.nucast.dsp.internal;

import java.util.Arrays;

/**
 * The loops that an OFDM modem runs over every sample or carrier, in plain code; {@link VectorPlanarKernel} is the twin.
 * Unless a method says otherwise, lengths are multiples of {@link #GRAIN}.
 */
public class PlanarKernel {
    public static final int GRAIN = 16;

    // Positions in the result of moments().
    public static final int SUM_I = 0;
    public static final int SUM_Q = 1;
    public static final int SUM_II = 2;
    public static final int SUM_QQ = 3;
    public static final int SUM_IQ = 4;
    public static final int MOMENTS = 5;

    /** Beyond this, sums of squares overflow. */
    static final float LARGEST = 1e15f;

    /** Keeps a division by a dead carrier's power finite. */
    static final float TINY = 1e-12f;

    /** I' = I − dcI and Q' = gainQ (Q − dcQ) + skew I'. */
    public record Correction(float dcI, float dcQ, float gainQ, float skew) {}

    private static final class Best {
        static final PlanarKernel KERNEL = Simd.ENABLED ? VectorPlanarKernel.create() : new PlanarKernel();
    }

    PlanarKernel() {}

    public static PlanarKernel best() {
        return Best.KERNEL;
    }

    public static int roundUp(int length) {
        return Math.ceilDiv(length, GRAIN) * GRAIN;
    }

    /** Takes apart any number of interleaved samples. Values that are not finite, or nearly so, become zero. */
    public void split(float[] iq, int from, Planar out, int to, int count) {
        for (int n = 0; n < count; n++) {
            float i = iq[2 * (from + n)];
            float q = iq[2 * (from + n) + 1];
            out.re()[to + n] = Math.abs(i) < LARGEST ? i : 0;
            out.im()[to + n] = Math.abs(q) < LARGEST ? q : 0;
        }
    }

    /** Scales all of {@code in} and interleaves it, from sample {@code to} on. */
    public void merge(Planar in, float scale, float[] iq, int to) {
        for (int n = 0; n < in.length(); n++) {
            iq[2 * (to + n)] = in.re()[n] * scale;
            iq[2 * (to + n) + 1] = in.im()[n] * scale;
        }
    }

    /** Whether any number of floats are all finite. */
    public boolean allFinite(float[] values, int from, int to) {
        boolean finite = true;
        for (int n = from; n < to; n++) {
            finite &= Float.isFinite(values[n]);
        }
        return finite;
    }

    public void moments(Planar in, int from, int count, double[] sums) {
        Arrays.fill(sums, 0);
        for (int n = from; n < from + count; n++) {
            float i = in.re()[n];
            float q = in.im()[n];
            sums[SUM_I] += i;
            sums[SUM_Q] += q;
            sums[SUM_II] += i * i;
            sums[SUM_QQ] += q * q;
            sums[SUM_IQ] += i * q;
        }
    }

    /** Over as many values as there are weights. */
    public Correlation correlate(Planar a, Planar b, float[] weights) {
        float re = 0;
        float im = 0;
        float powerA = 0;
        float powerB = 0;
        for (int n = 0; n < weights.length; n++) {
            re += weights[n] * (a.re()[n] * b.re()[n] + a.im()[n] * b.im()[n]);
            im += weights[n] * (a.im()[n] * b.re()[n] - a.re()[n] * b.im()[n]);
            powerA += weights[n] * a.power(n);
            powerB += weights[n] * b.power(n);
        }
        return new Correlation(re, im, powerA, powerB);
    }

    /** The greatest power of a sample. */
    public float peakPower(Planar in, int from, int count) {
        float peak = 0;
        for (int n = from; n < from + count; n++) {
            peak = Math.max(peak, in.power(n));
        }
        return peak;
    }

    /** Fills {@code out} with corrected samples times a tone. */
    public void mix(Planar in, int from, Correction correction, Planar tone, Planar out) {
        for (int n = 0; n < out.length(); n++) {
            float i = in.re()[from + n] - correction.dcI;
            float q = (in.im()[from + n] - correction.dcQ) * correction.gainQ + i * correction.skew;
            out.re()[n] = i * tone.re()[n] - q * tone.im()[n];
            out.im()[n] = i * tone.im()[n] + q * tone.re()[n];
        }
    }

    /** out[to + n] = Σ taps[t] in[from + n + t], for 2 {@link #GRAIN} values of n. */
    public void filter(Planar in, int from, float[] taps, Planar out, int to) {
        for (int n = 0; n < 2 * GRAIN; n++) {
            float re = 0;
            float im = 0;
            for (int t = 0; t < taps.length; t++) {
                re += in.re()[from + n + t] * taps[t];
                im += in.im()[from + n + t] * taps[t];
            }
            out.re()[to + n] = re;
            out.im()[to + n] = im;
        }
    }

    public void addScaled(float[] in, float scale, float[] sum) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += in[n] * scale;
        }
    }

    /** out = Σ weights[t] terms[t], over the first {@code count} terms. */
    public void weightedSum(Planar[] terms, float[] weights, int count, Planar out) {
        out.clear();
        for (int t = 0; t < count; t++) {
            out.addScaled(terms[t], weights[t]);
        }
    }

    public void addPower(Planar in, float scale, float[] sum) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += in.power(n) * scale;
        }
    }

    /** Divides {@code values} in place by the channel times a gain, and weighs each by that product's power. */
    public void divide(
            Planar values, Planar channel, float gainRe, float gainIm, float[] trust, float scale, float[] weights) {
        for (int n = 0; n < weights.length; n++) {
            float hRe = channel.re()[n] * gainRe - channel.im()[n] * gainIm;
            float hIm = channel.re()[n] * gainIm + channel.im()[n] * gainRe;
            float power = hRe * hRe + hIm * hIm;
            weights[n] = power * trust[n] * scale;
            float inverse = 1 / (power + TINY);
            float re = values.re()[n];
            float im = values.im()[n];
            values.re()[n] = (re * hRe + im * hIm) * inverse;
            values.im()[n] = (im * hRe - re * hIm) * inverse;
        }
    }
}
