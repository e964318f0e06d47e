package org.nucast.modem.internal.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Profile;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.Link;
import org.nucast.modem.internal.Scene;

class ConditionerTest {
    private static final int FROM = 20_000;
    private static final int TO = 270_000;

    private static Conditioner clean(SampleHistory history) {
        Conditioner conditioner = new Conditioner(history);
        while (conditioner.needs() <= history.end()) {
            conditioner.step();
        }
        return conditioner;
    }

    /** What is left of all that is not the signal, relative to it. */
    private static double errorDb(ChannelSettings.Builder channel) throws IOException {
        Planar sent = Scene.of(channel()).history().samples();
        SampleHistory history = Scene.of(channel).history();
        clean(history);
        double error = 0;
        for (int n = history.index(FROM); n < history.index(TO); n++) {
            error += Math.pow(
                    Math.hypot(
                            history.samples().re()[n] - sent.re()[n],
                            history.samples().im()[n] - sent.im()[n]),
                    2);
        }
        return Decibels.of(error / (TO - FROM) / (Link.RMS * Link.RMS));
    }

    /** Thirty million samples hold about 27 over 14 times the mean power, which a blanker must let through. */
    @Test
    void gaussianPeaksAreNotBitten() {
        SampleHistory history = new SampleHistory();
        Conditioner conditioner = new Conditioner(history);
        GaussianNoise noise = new GaussianNoise(1);
        float[] iq = new float[1 << 17];
        int zeros = 0;
        while (history.end() < 30_000_000) {
            Arrays.fill(iq, 0);
            noise.add(iq, 0, iq.length, 1);
            history.append(iq, 0, iq.length / 2);
            long from = Math.max(0, conditioner.done());
            while (conditioner.needs() <= history.end()) {
                conditioner.step();
            }
            for (int n = history.index(from); n < history.index(conditioner.done()); n++) {
                zeros += history.samples().power(n) == 0 ? 1 : 0;
            }
            history.discardBefore(conditioner.keeps());
        }
        assertThat(zeros).isZero();
        assertThat(conditioner.interferers()).isEmpty();
    }

    @Test
    void aSignalWithEchoesStaysAsItCame() throws IOException {
        SampleHistory history = Scene.of(channel()
                        .cn(25)
                        .profile(Profile.P1)
                        .frequencyOffset(400e3)
                        .dc(0.3))
                .history();
        float[] before = history.samples().re().clone();
        clean(history);
        assertThat(Arrays.mismatch(history.samples().re(), before)).isEqualTo(-1);
    }

    @Test
    void aCarrierBesideTheChannelGoesWithoutATrace() throws IOException {
        assertThat(errorDb(channel().interferer(4.3e6, 40, 5e3))).isLessThan(-30);
    }

    /** Twelve bins of the 3410 that the signal fills would be -24.5 dB. */
    @Test
    void aNotchIsAFewCarriersWide() throws IOException {
        assertThat(errorDb(channel().interferer(1e6, 15))).isLessThan(-24.5);
    }

    /** A pulse of 250 ns touches 3.3 samples, and those are all that is lost. */
    @Test
    void anImpulseCostsOnlyItsSamples() throws IOException {
        assertThat(errorDb(channel().impulses(35, 10, 100, 10_000))).isCloseTo(Decibels.of(33 / 10_000.0), within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"2, false", "8, false", "30, true"})
    void aCoarseConverterIsNotTakenToClip(double stepsPerRms, boolean clips) {
        float[] iq = new float[1 << 20];
        new GaussianNoise(2).add(iq, 0, iq.length, stepsPerRms);
        for (int n = 0; n < iq.length; n++) {
            iq[n] = Math.clamp(Math.round(iq[n]), -64, 63);
        }
        ClipMeter meter = new ClipMeter();
        meter.add(iq, 0, iq.length / 2);
        assertThat(meter.fraction()).isCloseTo(clips ? 0.036 : 0, within(clips ? 0.004 : 0.0005));
    }
}
