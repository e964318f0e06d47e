package org.nucast.dsp.channel;

/** A complex FIR filter of which only the non-zero taps are listed, so that a distant echo costs no more than a near one. */
class FirKernel {
    /** The input, oldest first. */
    final float[] inRe;

    final float[] inIm;

    /** Output n is the sum over t of tap t times input n + offsets[t]. */
    final int[] offsets;

    final float[] tapRe;
    final float[] tapIm;
    final float[] outRe;
    final float[] outIm;

    FirKernel(int[] offsets, int inputLength, int outputLength) {
        this.offsets = offsets;
        inRe = new float[inputLength];
        inIm = new float[inputLength];
        tapRe = new float[offsets.length];
        tapIm = new float[offsets.length];
        outRe = new float[outputLength];
        outIm = new float[outputLength];
    }

    /** Works out the outputs from {@code from} up to {@code to}. */
    void filter(int from, int to) {
        for (int n = from; n < to; n++) {
            float sumRe = 0;
            float sumIm = 0;
            for (int t = 0; t < offsets.length; t++) {
                float re = inRe[n + offsets[t]];
                float im = inIm[n + offsets[t]];
                sumRe += re * tapRe[t] - im * tapIm[t];
                sumIm += re * tapIm[t] + im * tapRe[t];
            }
            outRe[n] = sumRe;
            outIm[n] = sumIm;
        }
    }
}
