package org.nucast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.dsp.Signals.difference;
import static org.nucast.dsp.Signals.levelDb;
import static org.nucast.dsp.Signals.merDb;
import static org.nucast.dsp.Signals.power;
import static org.nucast.dsp.Signals.slice;
import static org.nucast.dsp.Signals.tones;
import static org.nucast.dsp.channel.ChannelTest.through;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.Signals;
import org.nucast.dsp.channel.Antennas.Gain;

class AntennasTest {
    private static final double RATE = 1e6;
    private static final int SAMPLES = 100_000;
    private static final double FOR_EVER = Double.POSITIVE_INFINITY;
    private static final Antennas ONE_TO_TWO = Antennas.of(1, 2);
    private static final Antennas TWO_TO_TWO = Antennas.of(2, 2);

    private final float[] first = Signals.uniform(2 * SAMPLES, 1);
    private final float[] second = Signals.uniform(2 * SAMPLES, 2);

    /** The carriers fill the band, so that C/N is the plain ratio of powers. */
    private static ChannelSettings.Builder between(Antennas antennas) {
        return ChannelSettings.builder(RATE).occupiedHz(RATE).antennas(antennas);
    }

    @Test
    void byDefaultEachAntennaHearsTheOnlyOneOrItsOwn() throws IOException {
        assertThat(through(between(ONE_TO_TWO), first)).isEqualTo(pair(first, first));
        assertThat(through(between(TWO_TO_TWO), pair(first, second))).isEqualTo(pair(first, second));
        assertThat(power(through(between(Antennas.of(2, 1)), pair(first, second))) / power(first))
                .isCloseTo(1, within(0.02));
    }

    @Test
    void pathsGoRowByRowAndAreScaledToTheStrongestAntenna() throws IOException {
        Antennas paths = TWO_TO_TWO.withPaths(List.of(new Gain(1, 0), new Gain(0, 2), new Gain(-3, 0), new Gain(0, 4)));
        float[] out = through(between(paths), new float[] {1, 0, 0, 0, 0, 0, 1, 0});
        assertThat(out).containsExactly(new float[] {0.2f, 0, -0.6f, 0, 0, 0.4f, 0, 0.8f}, within(1e-6f));
    }

    @Test
    void leakageLiesXpdDownAtItsPhase() throws IOException {
        float[] out = through(between(TWO_TO_TWO.crossPolar(10, 90)), new float[] {1, 0, 0, 0});
        float[] expected = {(float) Math.sqrt(10.0 / 11), 0, 0, (float) Math.sqrt(1.0 / 11)};
        assertThat(out).containsExactly(expected, within(1e-6f));
    }

    @Test
    void bothAntennasGetIndependentNoiseSetAgainstTheStrongest() throws IOException {
        Antennas uneven =
                TWO_TO_TWO.withPaths(List.of(new Gain(0.1, 0), new Gain(0, 0), new Gain(1, 0), new Gain(0, 1)));
        float[] clean = through(between(uneven), pair(first, second));
        float[] noise = difference(through(between(uneven).cn(12), pair(first, second)), clean);
        for (int antenna = 0; antenna < 2; antenna++) {
            assertThat(Decibels.of(power(channel(clean, 1)) / power(channel(noise, antenna))))
                    .isCloseTo(12, within(0.05));
        }
        assertThat(correlation(channel(noise, 0), channel(noise, 1))).isLessThan(0.01);
    }

    @Test
    void fixedPathsAreMeasuredAsTheyAddAndFadingOnesByTheirMean() throws IOException {
        Antennas opposed = Antennas.of(2, 1).withPaths(List.of(new Gain(0.8, 0), new Gain(-0.6, 0)));
        assertThat(measured(between(opposed), pair(first, first)) / power(first))
                .isCloseTo(0.04, within(0.001));
        assertThat(measured(between(opposed).profile(Profile.FLAT), pair(first, second)) / power(first))
                .isCloseTo(1, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 1})
    void fadingHasItsCorrelationAtEachEndAndTheSquareAtBoth(double rho) throws IOException {
        ChannelSettings.Builder fading =
                between(TWO_TO_TWO.withCorrelation(rho)).profile(Profile.FLAT).doppler(1000);
        float[] steady = tones(5 * SAMPLES, 0);
        float[] silent = new float[steady.length];
        float[] fromFirst = through(fading, pair(steady, silent));
        float[] fromSecond = through(fading, pair(silent, steady));
        for (float[] path : List.of(channel(fromFirst, 0), channel(fromFirst, 1), channel(fromSecond, 1))) {
            assertThat(power(path)).isCloseTo(0.5, within(0.05));
        }
        assertThat(correlation(channel(fromFirst, 0), channel(fromFirst, 1))).isCloseTo(rho, within(0.08));
        assertThat(correlation(channel(fromFirst, 0), channel(fromSecond, 0))).isCloseTo(rho, within(0.08));
        assertThat(correlation(channel(fromFirst, 0), channel(fromSecond, 1))).isCloseTo(rho * rho, within(0.08));
    }

    @Test
    void echoesHavePhasesOfTheirOwnAsFarAsTheAntennasAreUncorrelated() throws IOException {
        float[] impulse = {1, 0};
        float[] apart = through(between(ONE_TO_TWO).echo(new Echo(3, 0)), impulse);
        assertThat(slice(apart, 1, 2)).isEqualTo(slice(apart, 0, 1));
        assertThat(power(slice(apart, 7, 8))).isCloseTo(0.5, within(1e-6));
        assertThat(power(difference(slice(apart, 6, 7), slice(apart, 7, 8)))).isGreaterThan(0.01);
        float[] alike = through(between(ONE_TO_TWO.withCorrelation(1)).profile(Profile.P1), impulse);
        assertThat(channel(alike, 1)).isEqualTo(channel(alike, 0));
    }

    @Test
    void chainsShareOscillatorClockGainAndLosses() throws IOException {
        ChannelSettings.Builder radio = between(Antennas.ONE)
                .frequencyOffset(1234)
                .phaseNoise(5, 1000)
                .clockOffset(80)
                .delay(5000.4)
                .gainRamp(6, 100, 9000)
                .drops(3, 7000)
                .drop(100, 11);
        float[] alone = through(radio, first);
        float[] both = through(radio.antennas(ONE_TO_TWO), first);
        assertThat(both).hasSize(2 * alone.length);
        assertThat(power(difference(both, pair(alone, alone)))).isZero();
    }

    @Test
    void interferersReachBothAtTheirOwnPhaseAndLevel() throws IOException {
        float[] in = tones(SAMPLES, 0.01);
        float[] out = through(between(ONE_TO_TWO).interferer(2e5, -3).antennaInterference(1, -7), in);
        assertThat(levelDb(channel(out, 0), 0.2)).isCloseTo(-3, within(0.05));
        assertThat(levelDb(channel(out, 1), 0.2)).isCloseTo(-10, within(0.05));
        float[] equal = through(between(ONE_TO_TWO).interferer(2e5, 0), in);
        assertThat(power(difference(channel(equal, 0), channel(equal, 1)))).isGreaterThan(0.01);
    }

    @Test
    void anAntennaCanDifferInGainNoiseAndDelay() throws IOException {
        float[] out = through(between(ONE_TO_TWO).cn(20).antennaNoise(0, 6).antennaGain(1, 10), first);
        assertThat(merDb(channel(out, 0), first, 0)).isCloseTo(14, within(0.05));
        assertThat(Decibels.of(power(channel(out, 1)) / power(first))).isCloseTo(10.04, within(0.02));

        float[] late = through(between(ONE_TO_TWO).antennaDelay(1, 9000), first);
        assertThat(channel(late, 0)).isEqualTo(Arrays.copyOf(first, 2 * (SAMPLES + 9000)));
        assertThat(slice(channel(late, 1), 9000, SAMPLES + 9000)).isEqualTo(first);
    }

    @Test
    void anAntennaThatDiesKeepsItsNoise() throws IOException {
        float[] out = through(between(ONE_TO_TWO).cn(20).antennaFade(0, 50_000, Long.MAX_VALUE, FOR_EVER), first);
        assertThat(merDb(channel(out, 1), first, 0)).isCloseTo(20, within(0.05));
        assertThat(Decibels.of(power(slice(channel(out, 0), 50_000, SAMPLES)) / power(first)))
                .isCloseTo(-20, within(0.1));
    }

    @Test
    void theOutputDoesNotDependOnHowTheInputIsCutUp() throws IOException {
        ChannelSettings settings = between(ONE_TO_TWO.withCorrelation(0.5))
                .cn(10)
                .profile(Profile.TWO_PATH)
                .antennaDelay(1, 30.5)
                .clockOffset(-40)
                .impulses(10, 3, 20, 5000)
                .build();
        float[] in = Signals.uniform(4 * SAMPLES, 3);
        assertThat(Signals.throughInPieces(sink -> new Channel(settings, sink), in, 4))
                .isEqualTo(Signals.through(sink -> new Channel(settings, sink), in));
    }

    @Test
    void theTextNamesAntennasOnlyWhereTheyAreUsed() {
        String plain = between(Antennas.ONE).build().toString();
        assertThat(plain).doesNotContain("Antenna");
        assertThat(between(ONE_TO_TWO.crossPolar(0, 0))
                        .antennaGain(1, 3)
                        .build()
                        .toString())
                .isEqualTo(plain.substring(0, plain.length() - 1)
                        + ", Antennas[transmitting=1, receiving=2, paths=[1.0:0.0, 1.0:0.0], correlation=0.0]"
                        + ", Trim[antenna=1, kind=GAIN, amount=3.0]]");
    }

    @Test
    void refusesWhatCannotBe() {
        assertThatThrownBy(() -> Antennas.of(1, 3)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> TWO_TO_TWO.withPaths(List.of(new Gain(1, 0)))).hasMessageContaining("4 paths");
        assertThatThrownBy(() -> ONE_TO_TWO.withPaths(List.of(new Gain(0, 0), new Gain(0, 0))))
                .hasMessageContaining("other than 0");
        assertThatThrownBy(() -> ONE_TO_TWO.withCorrelation(1.1)).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> between(Antennas.ONE).antennaGain(1, 3).build())
                .hasMessageContaining("no receiving antenna 1");
    }

    private static double measured(ChannelSettings.Builder settings, float[] iq) throws IOException {
        Channel channel = new Channel(settings.build(), new Signals.Recorder());
        channel.write(iq, 0, iq.length / 2);
        return channel.signalPower();
    }

    private static float[] pair(float[] a, float[] b) {
        float[] both = new float[2 * a.length];
        for (int i = 0; i < a.length; i += 2) {
            System.arraycopy(a, i, both, 2 * i, 2);
            System.arraycopy(b, i, both, 2 * i + 2, 2);
        }
        return both;
    }

    private static float[] channel(float[] both, int channel) {
        float[] one = new float[both.length / 2];
        for (int i = 0; i < one.length; i += 2) {
            System.arraycopy(both, 2 * i + 2 * channel, one, i, 2);
        }
        return one;
    }

    /** The magnitude of the correlation coefficient. */
    private static double correlation(float[] a, float[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i += 2) {
            re += a[i] * b[i] + a[i + 1] * b[i + 1];
            im += a[i + 1] * b[i] - a[i] * b[i + 1];
        }
        return Math.hypot(re, im) / (a.length / 2.0) / Math.sqrt(power(a) * power(b));
    }
}
