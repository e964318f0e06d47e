package org.nucast.dsp;

/** Multiplies interleaved samples by a table of phasors, itself turned by the phase at which the table starts. */
class MixerKernel {
    /** Each cosine twice, to lie beside both I and Q. */
    final float[] cosines;

    /** Each sine twice, first negated: the factors of Q in I, and of I in Q. */
    final float[] sines;

    float startCosine;
    float startSine;
    int tableAt;

    MixerKernel(int span) {
        cosines = new float[2 * span];
        sines = new float[2 * span];
    }

    final void tune(double radiansPerSample) {
        for (int n = 0; 2 * n < cosines.length; n++) {
            cosines[2 * n] = (float) Math.cos(n * radiansPerSample);
            cosines[2 * n + 1] = cosines[2 * n];
            sines[2 * n + 1] = (float) Math.sin(n * radiansPerSample);
            sines[2 * n] = -sines[2 * n + 1];
        }
    }

    /** Moves to a sample of the table, whose first entry is to have the phase {@code startRadians}. */
    final void seek(double startRadians, int sample) {
        startCosine = (float) Math.cos(startRadians);
        startSine = (float) Math.sin(startRadians);
        tableAt = 2 * sample;
    }

    /** Indices and length are in floats. */
    void mix(float[] in, int from, float[] out, int to, int length) {
        for (int k = 0; k < length; k += 2) {
            float cosine = cosines[tableAt + k];
            float sine = sines[tableAt + k + 1];
            float i = in[from + k] * cosine - in[from + k + 1] * sine;
            float q = in[from + k + 1] * cosine + in[from + k] * sine;
            out[to + k] = i * startCosine - q * startSine;
            out[to + k + 1] = q * startCosine + i * startSine;
        }
        tableAt += length;
    }
}
