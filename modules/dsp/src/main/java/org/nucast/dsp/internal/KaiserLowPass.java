package org.nucast.dsp.internal;

/** The impulse response of a Kaiser-windowed low-pass filter with unit gain, at any instant. */
public final class KaiserLowPass {
    private final double cutoff;
    private final double halfLength;
    private final double beta;
    private final double windowPeak;

    /**
     * @param cutoff where the gain is one half, in cycles per sample
     * @param length the response's extent in samples, centred on zero
     * @param attenuationDb the stop band's depth, 21 dB or more
     */
    public KaiserLowPass(double cutoff, double length, double attenuationDb) {
        this.cutoff = cutoff;
        halfLength = length / 2;
        beta = attenuationDb > 50
                ? 0.1102 * (attenuationDb - 8.7)
                : 0.5842 * Math.pow(attenuationDb - 21, 0.4) + 0.07886 * (attenuationDb - 21);
        windowPeak = besselI0(beta);
    }

    /** Kaiser's estimate of the length that a transition band, in cycles per sample, takes. */
    public static double length(double transition, double attenuationDb) {
        return (attenuationDb - 7.95) / (14.36 * transition);
    }

    /** The response {@code time} samples from its centre. */
    public double at(double time) {
        double ideal = time == 0 ? 2 * cutoff : Math.sin(Math.TAU * cutoff * time) / (Math.PI * time);
        return Math.abs(time / halfLength) >= 1 ? 0 : ideal * window(time / halfLength) / windowPeak;
    }

    /** Kaiser's window at any scale, from -1 to 1. */
    public double window(double edge) {
        return besselI0(beta * Math.sqrt(1 - edge * edge));
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
