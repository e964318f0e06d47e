package org.nucast.dsp.spectrum;

/** A real, symmetric FIR filter on interleaved samples. */
final class SymmetricFirKernel {
    private SymmetricFirKernel() {}

    /**
     * Works out the floats from {@code from} up to {@code to}.
     *
     * @param taps from the centre outwards
     * @param in starts with the earliest sample that output 0 draws on
     */
    static void filter(float[] taps, float[] in, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int centre = i + 2 * (taps.length - 1);
            float sum = in[centre] * taps[0];
            for (int t = 1; t < taps.length; t++) {
                sum += (in[centre - 2 * t] + in[centre + 2 * t]) * taps[t];
            }
            out[i] = sum;
        }
    }
}
