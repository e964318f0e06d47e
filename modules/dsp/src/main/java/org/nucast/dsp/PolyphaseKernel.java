package org.nucast.dsp;

/** A bank of filters, one for each fraction of a sample, over a window of input held as separate I and Q. */
class PolyphaseKernel {
    /** Filter lengths are multiples of this, so that every vector width divides them. */
    static final int TAP_MULTIPLE = 16;

    /** Positions in the window are fixed-point numbers with this many bits after the point. */
    static final int FRACTION_BITS = 40;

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

    /** Writes the sample whose filter starts at {@code position} to {@code iq[at]} and {@code iq[at + 1]}. */
    void interpolate(long position, float[] iq, int at) {
        int first = (int) (position >> FRACTION_BITS);
        int filter = nearestFilter(position);
        float sumRe = 0;
        float sumIm = 0;
        for (int t = 0; t < taps; t++) {
            sumRe += bank[filter + t] * re[first + t];
            sumIm += bank[filter + t] * im[first + t];
        }
        iq[at] = sumRe;
        iq[at + 1] = sumIm;
    }

    final int nearestFilter(long position) {
        long fraction = position & ((1L << FRACTION_BITS) - 1);
        return taps * (int) ((fraction * phases + (1L << (FRACTION_BITS - 1))) >> FRACTION_BITS);
    }
}
