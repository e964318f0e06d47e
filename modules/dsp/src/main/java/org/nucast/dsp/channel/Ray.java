package org.nucast.dsp.channel;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One path of a multipath channel. Its gain is a sum of equally strong rotating phasors: one for a fixed or
 * Doppler-shifted path, many for a Rayleigh-fading one.
 *
 * @param delay in samples
 * @param power the mean of the gain's squared magnitude
 * @param phases of the phasors at sample 0, in radians
 * @param frequencies of the phasors, in cycles per sample
 */
record Ray(double delay, double power, double[] phases, double[] frequencies) {
    private static final int SCATTERERS = 32;

    static Ray fixed(double delay, double power, double phase) {
        return shifted(delay, power, phase, 0);
    }

    static Ray shifted(double delay, double power, double phase, double frequency) {
        return new Ray(delay, power, new double[] {phase}, new double[] {frequency});
    }

    /**
     * Clarke's model, whose gain has the autocorrelation J0(2 pi doppler t). Scatterers are spread evenly over half a
     * circle, so that no two share a frequency and every single run has the right mean power.
     */
    static Ray rayleigh(double delay, double power, double doppler, RandomGenerator random) {
        double[] phases = new double[SCATTERERS];
        double[] frequencies = new double[SCATTERERS];
        double stagger = random.nextDouble(0.1, 0.9);
        for (int s = 0; s < SCATTERERS; s++) {
            phases[s] = random.nextDouble(Math.TAU);
            frequencies[s] = doppler * Math.cos(Math.PI * (s + stagger) / SCATTERERS);
        }
        return new Ray(delay, power, phases, frequencies);
    }

    Ray scaledBy(double amplitude) {
        return new Ray(delay, power * amplitude * amplitude, phases, frequencies);
    }

    Ray turnedBy(double radians) {
        double[] turned = Arrays.stream(phases).map(phase -> phase + radians).toArray();
        return new Ray(delay, power, turned, frequencies);
    }

    Ray delayedBy(double samples) {
        return new Ray(delay + samples, power, phases, frequencies);
    }
}
