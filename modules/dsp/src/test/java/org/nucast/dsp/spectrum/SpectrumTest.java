package org.nucast.dsp.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.BandLimitedNoise;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.Signals;

class SpectrumTest {
    static PowerSpectrum spectrumOf(float[] iq) {
        Welch welch = new Welch(1024);
        welch.write(iq, 0, 777);
        welch.write(iq, 777, iq.length / 2 - 777);
        return welch.spectrum(1);
    }

    @Test
    void aToneKeepsItsPowerAndPlaceAndDoesNotLeak() {
        PowerSpectrum spectrum = spectrumOf(Signals.tones(5000, -0.2003));
        assertThat(spectrum.powerBetween(-0.205, -0.195)).isCloseTo(1, within(1e-4));
        assertThat(spectrum.quantile(0.5)).isCloseTo(-0.2003, within(1e-4));
        assertThat(Decibels.of(spectrum.between(-0.19, 0.5).max().orElseThrow()))
                .isLessThan(-92);
    }

    @Test
    void tooFewSamplesAreRefused() {
        assertThatThrownBy(() -> spectrumOf(new float[2000])).hasMessageContaining("needs 1024 samples");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.875, 1})
    void bandLimitedNoiseHasItsLevelAndItsBand(double share) throws IOException {
        float[] iq = new float[2 * 1_000_000];
        BandLimitedNoise noise = new BandLimitedNoise(share, 0.1, 1);
        for (int got = 0; got < 1_000_000; ) {
            got += noise.read(iq, got, 1_000_000 - got);
        }
        PowerSpectrum spectrum = spectrumOf(Signals.slice(iq, 1000, 1_000_000));
        assertThat(Decibels.of(Signals.power(iq))).isCloseTo(-20, within(0.07));
        double perBin = 0.01 / BandLimitedNoise.noiseBandwidth(share) / 1024;
        assertThat(spectrum.between(-share / 2, share / 2)).allMatch(power -> Math.abs(power / perBin - 1) < 0.12);
        assertThat(spectrum.powerBetween(0.54 * share + 0.004, 0.5)).isLessThan(0.01 * 1e-6);
    }

    @Test
    void gaussianNoiseHasAnExponentialCcdf() {
        PeakMeter peaks = peaksOfNoise(0.1, 1);
        for (double level : new double[] {0, 3, 6, 8}) {
            double expected = Math.exp(-Decibels.toPower(level));
            assertThat(peaks.ccdf(level)).isCloseTo(expected, within(4 * Math.sqrt(expected / 500_000)));
        }
        assertThat(peaks.paprDb()).isBetween(10.3, 12.8);
        assertThat(peaks.ccdf(peaks.paprDb() + 0.001)).isZero();
        assertThat(peaks.clipped()).isZero();
    }

    @Test
    void twoTonesPeakAtTwiceTheirMeanPower() {
        PeakMeter peaks = new PeakMeter();
        peaks.write(Signals.tones(1000, 0.1, 0.101), 0, 1000);
        assertThat(peaks.paprDb()).isCloseTo(3.0103, within(1e-3));
    }

    /** Either of I and Q passes two standard deviations in 8.9% of the samples. */
    @ParameterizedTest
    @ValueSource(floats = {1, 0.25f})
    void clippingIsCountedAtAnyLevel(float limit) {
        assertThat(peaksOfNoise(limit / 2, limit).clipped() / 500_000.0).isCloseTo(0.089, within(0.006));
    }

    private static PeakMeter peaksOfNoise(double sigma, float limit) {
        float[] iq = new float[2 * 500_000];
        new GaussianNoise(1).fill(iq, 0, iq.length, sigma);
        for (int i = 0; i < iq.length; i++) {
            iq[i] = Math.clamp(iq[i], -limit, limit);
        }
        PeakMeter peaks = new PeakMeter();
        peaks.write(iq, 0, 500_000);
        return peaks;
    }
}
