package org.nucast.dsp.spectrum;

import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSink;

/** The distribution of a signal's instantaneous power, and how much of it is clipped. Full scale is 1. */
public final class PeakMeter implements SampleSink {
    /** Just below 127/128, the most that eight bits hold. */
    private static final float FULL_SCALE = 0.989f;

    /** A float's top 16 bits make a histogram with bins no wider than 0.034 dB, over its whole range. */
    private static final int BIN_SHIFT = 16;

    /** So many samples at exactly the largest value, and so large a share, are no coincidence. */
    private static final int MIN_TIES = 16;

    private static final double MIN_TIED_SHARE = 1e-4;

    /** A tone comes back to its largest value without being clipped. */
    private static final double STEADY_ENVELOPE_DB = 1;

    private final long[] histogram = new long[1 << 15];
    private long samples;
    private double energy;
    private double peakPower;
    private long atFullScale;
    private float rail;
    private long atRail;

    @Override
    public void write(float[] iq, int offset, int count) {
        for (int i = 2 * offset; i < 2 * (offset + count); i += 2) {
            double power = (double) iq[i] * iq[i] + (double) iq[i + 1] * iq[i + 1];
            energy += power;
            if (power > peakPower) {
                peakPower = power;
            }
            histogram[bin(power)]++;
            noteLevel(Math.max(Math.abs(iq[i]), Math.abs(iq[i + 1])));
        }
        samples += count;
    }

    public long samples() {
        return samples;
    }

    public double meanPower() {
        return energy / samples;
    }

    /** The peak-to-average power ratio in dB. */
    public double paprDb() {
        return Decibels.of(peakPower / meanPower());
    }

    /** The share of samples whose power is more than {@code decibels} above the mean. */
    public double ccdf(double decibels) {
        double threshold = meanPower() * Decibels.toPower(decibels);
        if (threshold >= peakPower) {
            return 0;
        }
        int first = bin(threshold);
        double above = histogram[first] * (edge(first + 1) - threshold) / (edge(first + 1) - edge(first));
        for (int bin = first + 1; bin < histogram.length; bin++) {
            above += (double) histogram[bin];
        }
        return above / samples;
    }

    /** Samples whose I or Q is at full scale or beyond, or piled up at a lower limit. */
    public long clipped() {
        boolean piledUp = atRail >= Math.max(MIN_TIES, MIN_TIED_SHARE * samples) && paprDb() > STEADY_ENVELOPE_DB;
        return Math.max(atFullScale, piledUp ? atRail : 0);
    }

    private void noteLevel(float level) {
        if (level >= FULL_SCALE) {
            atFullScale++;
        }
        if (level >= rail) {
            atRail = level == rail ? atRail + 1 : 1;
            rail = level;
        }
    }

    private static int bin(double power) {
        return (Float.floatToRawIntBits((float) power) & Integer.MAX_VALUE) >> BIN_SHIFT;
    }

    private static double edge(int bin) {
        return Float.intBitsToFloat(bin << BIN_SHIFT);
    }
}
