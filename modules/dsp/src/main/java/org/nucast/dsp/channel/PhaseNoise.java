package org.nucast.dsp.channel;

import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.internal.InPlaceStage.Operation;

/** Turns samples by a Gaussian phase with a first-order low-pass spectrum, as a phase-locked oscillator does. */
final class PhaseNoise implements Operation {
    private final GaussianNoise noise;
    private final double retained;
    private final double innovation;
    private double phase;

    /** {@code corner} is in cycles per sample. */
    PhaseNoise(double rmsRadians, double corner, long seed) {
        noise = new GaussianNoise(seed);
        retained = Math.exp(-Math.TAU * corner);
        innovation = rmsRadians * Math.sqrt(1 - retained * retained);
        phase = rmsRadians * noise.next();
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            phase = retained * phase + innovation * noise.next();
            float cos = (float) Math.cos(phase);
            float sin = (float) Math.sin(phase);
            float re = iq[i];
            iq[i] = re * cos - iq[i + 1] * sin;
            iq[i + 1] = re * sin + iq[i + 1] * cos;
        }
    }
}
