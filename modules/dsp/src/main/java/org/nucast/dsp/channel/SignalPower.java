package org.nucast.dsp.channel;

import org.nucast.dsp.InvalidInputException;

/**
 * The running mean power at the strongest antenna, of a stream whose channels alternate. Samples of exactly zero are
 * silence, and do not count.
 */
final class SignalPower {
    /** About a second at the default rate: steady to 0.002 dB, and still follows a change of level. */
    private static final double MEMORY = 1 << 22;

    private final int channelsPerAntenna;
    private final double[] energy;
    private final double[] samples;
    private volatile double mean;

    /** An antenna's power is the sum of those of its channels, which are neighbours. */
    SignalPower(int antennas, int channelsPerAntenna) {
        this.channelsPerAntenna = channelsPerAntenna;
        energy = new double[antennas * channelsPerAntenna];
        samples = new double[energy.length];
    }

    int channels() {
        return energy.length;
    }

    void add(float[] iq, int offset, int count) {
        int stride = 2 * channels();
        for (int channel = 0; channel < channels(); channel++) {
            double sum = energy[channel];
            int silent = 0;
            for (int i = 2 * (offset + channel); i < 2 * (offset + count); i += stride) {
                double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
                sum += power;
                if (power == 0) {
                    silent++;
                }
            }
            if (!Double.isFinite(sum)) {
                throw new InvalidInputException("the channel's input holds NaN or infinite samples");
            }
            int heard = count / channels() - silent;
            energy[channel] = sum;
            samples[channel] += heard;
        }
    }

    /** Makes what has been added count in {@link #mean}. */
    void update() {
        double strongest = 0;
        for (int first = 0; first < channels(); first += channelsPerAntenna) {
            double antenna = 0;
            for (int channel = first; channel < first + channelsPerAntenna; channel++) {
                antenna += settle(channel);
            }
            strongest = Math.max(strongest, antenna);
        }
        mean = strongest;
    }

    private double settle(int channel) {
        double power = samples[channel] > 0 ? energy[channel] / samples[channel] : 0;
        samples[channel] = Math.min(samples[channel], MEMORY);
        energy[channel] = power * samples[channel];
        return power;
    }

    /** Zero until there has been a signal. May be read from any thread. */
    double mean() {
        return mean;
    }
}
