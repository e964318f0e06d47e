package org.nucast.dsp.spectrum;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A signal's mean power, shared out over equal bins from minus half the sample rate upwards. Full scale is 1. */
public final class PowerSpectrum {
    private final double[] power;
    private final double binWidth;

    PowerSpectrum(double[] power, double sampleRate) {
        this.power = power;
        binWidth = sampleRate / power.length;
    }

    public int bins() {
        return power.length;
    }

    /** In hertz. */
    public double binWidth() {
        return binWidth;
    }

    /** The bin's centre, in hertz. */
    public double frequency(int bin) {
        return (bin - power.length / 2.0) * binWidth;
    }

    public double power(int bin) {
        return power[bin];
    }

    /** The power of the bins whose centres lie between two frequencies. */
    public double powerBetween(double lowHz, double highHz) {
        return between(lowHz, highHz).sum();
    }

    /** The powers of the bins whose centres lie between two frequencies. */
    public DoubleStream between(double lowHz, double highHz) {
        return IntStream.range(0, bins())
                .filter(bin -> frequency(bin) >= lowHz && frequency(bin) <= highHz)
                .mapToDouble(this::power);
    }

    /** The frequency below which a share of the power lies. */
    public double quantile(double share) {
        double wanted = share * Arrays.stream(power).sum();
        int bin = 0;
        while (bin < bins() - 1 && power[bin] < wanted) {
            wanted -= power[bin++];
        }
        return frequency(bin) + (wanted / power[bin] - 0.5) * binWidth;
    }
}
