package org.nucast.dsp;

/** A bank of filters, one for each fraction of a sample, over a window of input held as separate I and Q. */
class PolyphaseKernel {
    /** Filter lengths are multiples of this, so that every vector width divides them. */
    static final int TAP_MULTIPLE = 16;

    /** Positions in the window are fixed-point numbers with this many bits after the point. */
    static final int FRACTION_BITS = 40;

    static final int RUN = 128;

    final float[] re;
    final float[] im;
    final int taps;

    /** Laid out as [phase][tap], with phases from 0 to one whole sample inclusive. */
    final float[] bank;

    private final int phases;

    PolyphaseKernel(float[] bank, int taps, int windowSamples) {
        this.bank = bank;
        this.taps = taps;
        phases = bank.length / taps - 1;
        re = new float[windowSamples];
        im = new float[windowSamples];
    }

    /** Writes up to {@link #RUN} samples from sample {@code to} on. The first one's filter starts at {@code position}. */
    void interpolate(long position, long step, int count, float[] iq, int to) {
        for (int n = 0; n < count; n++) {
            int first = (int) (position + n * step >> FRACTION_BITS);
            int filter = nearestFilter(position + n * step);
            float sumRe = 0;
            float sumIm = 0;
            for (int t = 0; t < taps; t++) {
                sumRe += bank[filter + t] * re[first + t];
                sumIm += bank[filter + t] * im[first + t];
            }
            iq[2 * (to + n)] = sumRe;
            iq[2 * (to + n) + 1] = sumIm;
        }
    }

    final int nearestFilter(long position) {
        long fraction = position & ((1L << FRACTION_BITS) - 1);
        return taps * (int) ((fraction * phases + (1L << (FRACTION_BITS - 1))) >> FRACTION_BITS);
    }
}
