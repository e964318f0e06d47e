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

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.Signals;

class ChannelTest {
    private static final double RATE = 1e6;
    private static final double OCCUPIED_DB = Decibels.of(1705.0 / 2048);

    static float[] through(ChannelSettings.Builder settings, float[] iq) throws IOException {
        return Signals.through(sink -> new Channel(settings.build(), sink), iq);
    }

    private static ChannelSettings.Builder settings() {
        return ChannelSettings.builder(RATE);
    }

    @Test
    void doesNothingUnlessAsked() throws IOException {
        float[] in = Signals.uniform(200_000, 1);
        assertThat(through(settings(), in)).isEqualTo(in);
        assertThat(through(settings().cn(10), new float[0])).isEmpty();
    }

    @Test
    void noiseIsCountedWithinTheCarriersAgainstTheMeasuredPower() throws IOException {
        float[] in = Signals.uniform(600_000, 1);
        assertThat(merDb(through(settings().cn(12), in), in, 0)).isCloseTo(12 + OCCUPIED_DB, within(0.03));
        assertThat(merDb(through(settings().cn(12).occupiedHz(RATE / 10), in), in, 0))
                .isCloseTo(2, within(0.03));
    }

    @Test
    void powerIsMeasuredAfterEchoes() throws IOException {
        float[] in = tones(200_000, 0.04);
        ChannelSettings.Builder nearlyCancelling = settings().echo(new Echo(12, 0));
        float[] clean = through(nearlyCancelling, in);
        assertThat(power(clean)).isLessThan(0.01);
        assertThat(merDb(through(nearlyCancelling.cn(20), in), clean, 0)).isCloseTo(20 + OCCUPIED_DB, within(0.1));
    }

    @Test
    void silenceGetsTheSignalsNoiseAndDoesNotDiluteItsPower() throws IOException {
        float[] in = new float[2 * 400_000];
        System.arraycopy(tones(50_000, 0.1), 0, in, 2 * 100_000, 2 * 50_000);
        float[] out = through(settings().cn(10).delay(30_000), in);
        assertThat(out).hasSize(2 * 430_000);
        assertThat(Decibels.of(power(slice(out, 0, 130_000)))).isCloseTo(-10 - OCCUPIED_DB, within(0.05));
        assertThat(Decibels.of(power(slice(out, 300_000, 430_000)))).isCloseTo(-10 - OCCUPIED_DB, within(0.05));
    }

    @Test
    void cnCanBeSetFromAnotherThread() throws IOException {
        float[] in = tones(100_000, 0.1);
        Signals.Recorder out = new Signals.Recorder();
        try (Channel channel = new Channel(settings().build(), out)) {
            channel.write(in, 0, 100_000);
            CompletableFuture.runAsync(() -> channel.setCn(5)).join();
            channel.write(in, 0, 100_000);
            assertThat(channel.cn()).isEqualTo(5);
        }
        assertThat(slice(out.samples(), 0, 100_000)).isEqualTo(in);
        assertThat(merDb(slice(out.samples(), 100_000, 200_000), in, 0)).isCloseTo(5 + OCCUPIED_DB, within(0.05));
    }

    @Test
    void cnDriftsThereAndBack() throws IOException {
        float[] in = tones(410_000, 0.1);
        float[] noise = difference(through(settings().cn(25).cnDrift(-12, 400_000), in), in);
        double[] expected = {19, 13, 19, 25};
        for (int quarter = 1; quarter <= 4; quarter++) {
            double level = Decibels.of(power(slice(noise, quarter * 100_000 - 5000, quarter * 100_000 + 5000)));
            assertThat(-level - OCCUPIED_DB).isCloseTo(expected[quarter - 1], within(0.2));
        }
    }

    @Test
    void offsetsMoveATone() throws IOException {
        float[] out = through(settings().frequencyOffset(-20e3).clockOffset(100), tones(50_000, 0.4));
        assertThat(out.length / 2).isBetween(50_005, 50_006);
        assertThat(merDb(out, tones(50_005, 0.4 / 1.0001 - 0.02), 100)).isGreaterThan(60);
    }

    @Test
    void delayNeedNotBeWhole() throws IOException {
        double[] gain = Signals.amplitude(through(settings().delay(100.25), tones(2000, 0.4)), 0.4, 200, 1800);
        assertThat(gain[0]).isCloseTo(Math.cos(Math.TAU * 0.4 * 100.25), within(1e-3));
        assertThat(gain[1]).isCloseTo(-Math.sin(Math.TAU * 0.4 * 100.25), within(1e-3));
    }

    @Test
    void mirrorNegatesFrequencies() throws IOException {
        assertThat(merDb(through(settings().mirrored(true), tones(1000, 0.1)), tones(1000, -0.1), 0))
                .isGreaterThan(120);
    }

    @Test
    void iqImbalanceLeavesItsImage() throws IOException {
        float[] out = through(settings().iqImbalance(1, 5), tones(1000, 0.1));
        double gain = Math.pow(10, 1 / 20.0);
        double cross = 2 * gain * Math.cos(Math.toRadians(5));
        double rejection = Decibels.of((1 + cross + gain * gain) / (1 - cross + gain * gain));
        assertThat(levelDb(out, 0.1) - levelDb(out, -0.1)).isCloseTo(rejection, within(0.001));
    }

    @Test
    void dcAndInterfererFollowTheSignalsLevel() throws IOException {
        float[] out = through(settings().dc(0.1).interferer(-250e3, -6).gain(-10), tones(1000, 0.1, 0.2));
        double signalDb = Decibels.of(2) - 10;
        assertThat(levelDb(out, 0.1)).isCloseTo(-10, within(0.001));
        assertThat(levelDb(out, 0)).isCloseTo(signalDb - 20, within(0.001));
        assertThat(levelDb(out, -0.25)).isCloseTo(signalDb - 6, within(0.001));
    }

    @Test
    void phaseNoiseHasItsRmsAndCorner() throws IOException {
        float[] out = through(settings().phaseNoise(3, 10e3), tones(300_000, 0));
        int lag = 16;
        double variance = 0;
        double covariance = 0;
        for (int n = lag; n < 300_000; n++) {
            variance += Math.pow(Math.asin(out[2 * n + 1]), 2);
            covariance += Math.asin(out[2 * n + 1]) * Math.asin(out[2 * (n - lag) + 1]);
        }
        assertThat(Math.toDegrees(Math.sqrt(variance / 300_000))).isCloseTo(3, within(0.06));
        assertThat(covariance / variance).isCloseTo(Math.exp(-Math.TAU * 0.01 * lag), within(0.02));
    }

    @Test
    void eventsFallOnTheirSamples() throws IOException {
        ChannelSettings.Builder events =
                settings().delay(1).fade(2, 1, Double.POSITIVE_INFINITY).fade(3, 1, 20);
        events.gainStep(8, 20).gainStep(9, -20).drop(6, 1).drop(5, 2);
        float[] out = through(events, new float[] {1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0, 8, 0, 9, 0});
        assertThat(out)
                .containsExactly(new float[] {0, 0, 1, 0, 0, 0, 0.3f, 0, 4, 0, 7, 0, 80, 0, 9, 0}, within(1e-5f));
    }

    @Test
    void aFadeLeavesTheNoise() throws IOException {
        float[] out = through(settings().cn(10).fade(0, 200_000, Double.POSITIVE_INFINITY), tones(200_000, 0.1));
        assertThat(Decibels.of(power(out))).isCloseTo(-10 - OCCUPIED_DB, within(0.05));
    }

    @Property(tries = 3, seed = "1")
    void outputDependsOnTheSeedAndNotOnHowInputIsCut(@ForAll long seed) throws IOException {
        ChannelSettings.Builder all = settings()
                .seed(seed)
                .cn(15)
                .cnDrift(-3, 50_000)
                .frequencyOffset(1234)
                .clockOffset(-77);
        all.delay(10.5).gain(3).gainStep(70_000, -4).mirrored(true).dc(0.2).iqImbalance(0.5, 2);
        all.interferer(1e5, -10)
                .phaseNoise(2, 1e3)
                .echo(new Echo(-30.2, -3, 40, 10))
                .profile(Profile.TU6);
        all.fade(5000, 9000, 30).drop(100_000, 5003);
        all.interferer(-2e5, 0, 5e3)
                .neighbour(7e5, 10)
                .impulses(30, 5, 20, 3000)
                .frequencyStep(80_000, 300);
        all.gainRamp(6, 500, 9000).clip(12);
        float[] in = Signals.uniform(2 * 140_000, seed);
        float[] whole = through(all, in);
        assertThat(Signals.throughInPieces(sink -> new Channel(all.build(), sink), in, seed))
                .isEqualTo(whole);
        assertThat(through(all.build().toBuilder().seed(seed + 1), in))
                .hasSameSizeAs(whole)
                .isNotEqualTo(whole);
    }

    @Property(tries = 3, seed = "1")
    void dropsLongPulsesAndAResampledNeighbourDoNotDependOnHowInputIsCut(@ForAll long seed) throws IOException {
        ChannelSettings.Builder wide =
                ChannelSettings.builder(4e7).occupiedHz(7e6).seed(seed);
        wide.neighbour(8e6, 20).impulses(30, 9, 15, 250).drops(100, 700);
        float[] in = Signals.uniform(2 * 100_000, seed);
        assertThat(Signals.throughInPieces(sink -> new Channel(wide.build(), sink), in, seed))
                .isEqualTo(through(wide, in));
    }

    @Test
    void settingsSurviveSerialisation() throws IOException, ClassNotFoundException {
        ChannelSettings.Builder all =
                settings().interferer(1e5, 3, 5e3).neighbour(7e5, 3).impulses(30, 2, 9, 100);
        all.frequencyStep(10, 100).gainRamp(6, 10, 100).clip(9).drops(1, 100);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(all.build());
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).hasToString(all.build().toString());
        }
    }

    @Test
    void whatCannotFitItsBandOrPeriodIsRefused() {
        assertThatThrownBy(() -> settings().interferer(-490e3, 0, 11e3))
                .hasMessageContaining("deviation must lie between 0 and 10000 Hz");
        assertThatThrownBy(() -> settings().neighbour(7e5, 0).occupiedHz(2e5).build())
                .hasMessageContaining("offset must lie between -600000 and 600000 Hz");
        assertThatThrownBy(() -> settings().impulses(30, 11, 20, 300))
                .hasMessageContaining("period must lie between 301 and");
        assertThatThrownBy(() -> settings().impulses(30, 0, 20, 300)).hasMessageContaining("1 and 10000 pulses");
        assertThatThrownBy(() -> settings().gainRamp(6, 51, 101)).hasMessageContaining("0 and 50 samples");
        assertThatThrownBy(() -> settings().drops(0, 100)).hasMessageContaining("1 and 50 samples");
        assertThatThrownBy(() -> settings().drops(1, 0)).hasMessageContaining("period");
        assertThatThrownBy(() -> settings().frequencyStep(-1, 0)).hasMessageContaining("instant");
        assertThatThrownBy(() -> settings().clip(Double.NaN)).hasMessageContaining("clipping level");
    }

    @Test
    void nonsenseIsRefused() {
        assertThatThrownBy(() -> settings().cn(Double.NaN)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> settings().frequencyOffset(6e5))
                .hasMessage("the frequency offset must lie between -500000 and 500000 Hz, not 600000");
        assertThatThrownBy(() -> through(settings(), new float[] {1, Float.NaN}))
                .hasMessageContaining("NaN");
    }
}
