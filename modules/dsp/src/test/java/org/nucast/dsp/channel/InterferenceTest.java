package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nucast.dsp.Signals.difference;
import static org.nucast.dsp.Signals.levelDb;
import static org.nucast.dsp.Signals.power;
import static org.nucast.dsp.Signals.slice;
import static org.nucast.dsp.Signals.tones;
import static org.nucast.dsp.channel.ChannelTest.through;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.Signals;
import org.nucast.dsp.spectrum.PowerSpectrum;
import org.nucast.dsp.spectrum.Welch;

class InterferenceTest {
    /** At the native rate, the carriers are 1 kHz apart. */
    private static final double NATIVE_RATE = 2048e3;

    private static final double OCCUPIED = 1705e3;

    /** What the channel adds to a signal of unit power. */
    private static float[] added(ChannelSettings.Builder settings, int samples) throws IOException {
        float[] in = tones(samples, 0);
        return difference(through(settings, in), in);
    }

    /** J0 to J3 at the modulation index, 2. */
    @ParameterizedTest
    @CsvSource({"0, 0.22389", "1, 0.57672", "-1, 0.57672", "2, 0.35283", "-3, 0.12894"})
    void anFmCarrierHasBesselsSidebands(int sideband, double amplitude) throws IOException {
        float[] carrier = added(ChannelSettings.builder(1e6).interferer(-450e3, 10, 2e3), 10_000);
        assertThat(power(carrier)).isCloseTo(10, within(1e-4));
        assertThat(levelDb(carrier, -0.45 + sideband * 1e-3)).isCloseTo(10 + 2 * Decibels.of(amplitude), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"2048e3, 0", "2048e3, 1792e3", "2048e3, -1000e3", "6e6, 1792e3", "4e6, -1792e3", "1800e3, 1500e3"})
    void aNeighbourShowsOnlyWhatLiesInTheSampledBand(double rate, double offset) throws IOException {
        float[] neighbour =
                added(ChannelSettings.builder(rate).neighbour(offset, 35).occupiedHz(OCCUPIED), 200_000);
        Welch welch = new Welch(8192);
        welch.write(neighbour, 0, 200_000);
        PowerSpectrum spectrum = welch.spectrum(rate);
        double low = Math.max(-rate / 2, offset - OCCUPIED / 2);
        double high = Math.min(rate / 2, offset + OCCUPIED / 2);

        assertThat(Decibels.of(power(neighbour))).isCloseTo(35 + Decibels.of((high - low) / OCCUPIED), within(0.3));
        double elsewhere = spectrum.powerBetween(-rate, low - 10e3) + spectrum.powerBetween(high + 10e3, rate);
        assertThat(Decibels.of(elsewhere / power(neighbour))).isLessThan(-55);
    }

    @Test
    void aNeighbourRepeatsItsGuard() throws IOException {
        float[] neighbour = added(ChannelSettings.builder(NATIVE_RATE).neighbour(1500e3, 0), 200_000);
        assertThat(MultipathTest.correlation(neighbour, neighbour, 2048)).isCloseTo(1 / 9.0, within(0.015));
        assertThat(MultipathTest.correlation(neighbour, neighbour, 2304)).isCloseTo(0, within(0.015));
    }

    @Test
    void neighboursAreIndependentAndThereFromTheFirstSample() throws IOException {
        float[] both =
                added(ChannelSettings.builder(NATIVE_RATE).neighbour(0, 0).neighbour(0, 0), 50_000);
        assertThat(power(both)).isCloseTo(2, withinPercentage(3));
        assertThat(power(slice(both, 0, 500))).isCloseTo(2, withinPercentage(20));
    }

    @ParameterizedTest
    @CsvSource({"400e3, 1", "4e6, 1", "9e6, 2", "20e6, 5"})
    void impulsesHaveTheirDutyAndEnergyAtAnyRate(double rate, int samplesInAPulse) throws IOException {
        float[] noise = slice(added(ChannelSettings.builder(rate).impulses(30, 20, 12, 500), 101_000), 1000, 101_000);
        double duty = 20 * 250e-9 / (500 / rate);
        assertThat(struck(noise)).hasSize(200 * 20 * samplesInAPulse);
        assertThat(power(noise) * OCCUPIED / NATIVE_RATE).isCloseTo(1000 * duty, withinPercentage(5));
    }

    @Test
    void burstsKeepTheirPeriodAndPulsesTheirMeanSpacing() throws IOException {
        int[] struck = struck(added(ChannelSettings.builder(1e6).impulses(30, 2, 40, 200), 100_000));
        int[] spacings = IntStream.range(0, 490)
                .map(burst -> struck[2 * burst + 1] - struck[2 * burst])
                .toArray();
        assertThat(IntStream.range(0, 490).map(burst -> struck[2 * burst] - 200 * burst))
                .containsOnly(struck[0]);
        assertThat(IntStream.of(spacings)).contains(20, 60).allMatch(spacing -> spacing >= 20 && spacing <= 60);
        assertThat(IntStream.of(spacings).average().orElseThrow()).isCloseTo(40, within(1.5));
    }

    @Test
    void interferenceLeavesTheNoiseAndItsOtherKindsAsTheyWere() throws IOException {
        float[] noise = added(ChannelSettings.builder(1e6).cn(0), 20_000);
        float[] impulses = added(ChannelSettings.builder(1e6).impulses(30, 4, 9, 100), 20_000);
        float[] neighbour = added(ChannelSettings.builder(1e6).neighbour(5e5, 0), 20_000);
        float[] all =
                added(ChannelSettings.builder(1e6).cn(0).impulses(30, 4, 9, 100).neighbour(5e5, 0), 20_000);
        assertThat(Signals.merDb(difference(difference(all, impulses), neighbour), noise, 0))
                .isGreaterThan(100);
    }

    private static int[] struck(float[] noise) {
        return IntStream.range(0, noise.length / 2)
                .filter(n -> noise[2 * n + 1] != 0)
                .toArray();
    }
}
