package org.nucast.dsp.channel;

import org.nucast.dsp.InvalidInputException;

/** The running mean power of a signal. Samples of exactly zero are silence, and do not count. */
final class SignalPower {
    /** About a second at the default rate: steady to 0.002 dB, and still follows a change of level. */
    private static final double MEMORY = 1 << 22;

    private double energy;
    private double samples;
    private volatile double mean;

    void add(float[] iq, int offset, int count) {
        double sum = energy;
        int silent = 0;
        for (int i = 2 * offset; i < 2 * (offset + count); i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            sum += power;
            if (power == 0) {
                silent++;
            }
        }
        if (!Double.isFinite(sum)) {
            throw new InvalidInputException("the channel's input holds NaN or infinite samples");
        }
        energy = sum;
        samples += count - silent;
    }

    /** Makes what has been added count in {@link #mean}. */
    void update() {
        if (samples > 0) {
            mean = energy / samples;
            samples = Math.min(samples, MEMORY);
            energy = mean * samples;
        }
    }

    /** Zero until there has been a signal. May be read from any thread. */
    double mean() {
        return mean;
    }
}
