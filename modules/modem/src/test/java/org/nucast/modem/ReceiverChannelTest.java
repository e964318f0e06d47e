package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.nucast.modem.Trial.channel;
import static org.nucast.modem.Trial.link;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Modulator;

class ReceiverChannelTest {
    private static final double SPACING = Trial.SAMPLE_RATE / 2048;
    private static final int FRAME = 68 * 2176;
    private static final int PACKETS_PER_FRAME = 252;

    /** Needs 16.7 dB on a Gaussian channel, by EN 300 744 table A.1. */
    private static Link.Builder dvbt() {
        return link("qam64", "2/3").mode(Mode.DVBT);
    }

    static Stream<Arguments> channels() {
        return Stream.of(
                argumentSet("the standard's C/N", dvbt(), channel().cn(16.7)),
                argumentSet(
                        "turbo 64-QAM near threshold",
                        link("qam64", "1/2"),
                        channel().cn(12.1).delay(30011)),
                argumentSet(
                        "turbo QPSK near threshold",
                        link("qpsk", "1/3"),
                        channel().cn(0.6).clockOffset(50).frequencyOffset(3.5 * SPACING)),
                argumentSet(
                        "far off tune",
                        dvbt(),
                        channel().cn(17.5).frequencyOffset(-150 * SPACING).clockOffset(100)),
                argumentSet(
                        "8K with a slow clock",
                        dvbt().fft(FftSize.K8),
                        channel().cn(17.5).clockOffset(-100).frequencyOffset(31.7 * SPACING)),
                argumentSet(
                        "mirrored", dvbt(), channel().cn(17.5).mirrored(true).frequencyOffset(20.2 * SPACING)),
                argumentSet(
                        "DC and IQ imbalance",
                        dvbt(),
                        channel().cn(17.5).dc(0.5).iqImbalance(1.5, 8).frequencyOffset(2.4 * SPACING)),
                argumentSet("very faint", dvbt(), channel().cn(17.5).gain(-120)),
                argumentSet(
                        "gain steps",
                        dvbt(),
                        channel().cn(18).gainStep(200_000, 9).gainStep(400_700, -12)),
                argumentSet("a tone between carriers", dvbt(), channel().cn(19).interferer(100.3 * SPACING, -10)),
                argumentSet("a tone on a TPS carrier", dvbt(), channel().cn(18).interferer(49 * SPACING, -10)),
                argumentSet(
                        "a tone on a continual pilot", dvbt(), channel().cn(18).interferer(21 * SPACING, -10)),
                argumentSet("phase noise", dvbt(), channel().cn(18.5).phaseNoise(3, 500)),
                argumentSet(
                        "an equal echo at 95%",
                        dvbt().guard(Guard.G1_4), channel().cn(24).echo(new Echo(486, 0))),
                argumentSet(
                        "a pre-echo at 95%",
                        dvbt().guard(Guard.G1_4), channel().cn(20).echo(new Echo(-486, -10))),
                argumentSet(
                        "a stronger echo at 95%",
                        dvbt().guard(Guard.G1_32), channel().cn(21).echo(new Echo(60.5, 6))),
                argumentSet("F1", dvbt(), channel().cn(17.8).profile(Profile.F1)),
                argumentSet("P1", dvbt(), channel().cn(21.3).profile(Profile.P1)),
                // The fading cases lie 1 dB above the least C/N that these very fades allow.
                argumentSet(
                        "TU6",
                        link("qam16", "1/2"),
                        channel().cn(14).profile(Profile.TU6).doppler(0.01 * SPACING)),
                argumentSet(
                        "two paths",
                        link("qam16", "1/2"),
                        channel().cn(15).profile(Profile.TWO_PATH).doppler(0.01 * SPACING)));
    }

    @ParameterizedTest
    @MethodSource("channels")
    void noPacketIsLost(Link.Builder link, ChannelSettings.Builder channel) throws IOException {
        assertThat(Trial.run(link, channel, link.build().fft() == FftSize.K2 ? 6 : 2)
                        .lost())
                .isZero();
    }

    @Test
    void louderDataIsNotTakenForAGainStep() throws IOException {
        Trial trial = new Trial();
        Link link = dvbt().build();
        Modulator modulator = new Modulator(link.fft(), link.guard(), Mimo.NONE, trial.receiver);
        for (int frame = 0; frame < 2; frame++) {
            modulator.startFrame(Modes.of(link).signal(link, frame, 0));
            Random data = new Random(frame);
            for (int n = 0; n < modulator.cells().capacity(); n++) {
                modulator.cells().i()[n] = (data.nextBoolean() ? 1 : -1) * (n < 10 * 1512 + 700 ? 1.6f : 1);
            }
            modulator.send(modulator.cells().capacity());
        }
        trial.receiver.close();
        assertThat(trial.status().meanMerDb()).isGreaterThan(50);
    }

    /** The pattern repeats with the symbols, so the rare, loud point stays on the same few carriers. */
    @Test
    void unscrambledDataIsNotTakenForAnInterferer() throws IOException {
        byte[] file = new byte[30_000];
        for (int at = 0; at < file.length; at += 378 / 6) {
            file[at] = (byte) 0xFF;
        }
        Constellation onOff = Constellation.of("on-off", new double[] {0.1, 1, -1, 3}, new double[] {0, 1, 1, -3});
        Trial trial = new Trial();
        Link link = Link.builder().mode(Mode.UNCODED).constellation(onOff).build();
        try (Transmitter transmitter =
                new Transmitter(link, new Channel(channel().cn(30).build(), trial.receiver))) {
            transmitter.write(file);
        }
        assertThat(trial.status().impairments()).isEmpty();
        assertThat(Arrays.mismatch(trial.output.toByteArray(), file)).isEqualTo(-1);
        assertThat(trial.status().meanMerDb()).isGreaterThan(28);
    }

    @Test
    void offsetsAreReported() throws IOException {
        ReceiverStatus status = Trial.run(
                        dvbt(),
                        channel().cn(20).frequencyOffset(-54321).clockOffset(37).mirrored(true),
                        4)
                .status();
        assertThat(status.cfoHz()).isCloseTo(-54321, within(5.0));
        assertThat(status.clockPpm()).isCloseTo(37, within(0.1));
        assertThat(status.mirrored()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30})
    void merIsTrue(int cn) throws IOException {
        ReceiverStatus status = Trial.run(link("qpsk", "1/2"), channel().cn(cn).clockOffset(20), 3)
                .status();
        assertThat(status.meanMerDb()).isCloseTo(cn - Link.PILOT_OVERHEAD_DB, within(0.2));
    }

    @Test
    void theChannelBerIsThatOfQpsk() throws IOException {
        // Q(2) at an Es/N0 of 4.
        ReceiverStatus status = Trial.run(
                        link("qpsk", "1/2"), channel().cn(Decibels.of(4) + Link.PILOT_OVERHEAD_DB), 10)
                .status();
        assertThat(status.channelBer()).isCloseTo(0.02275, within(0.003));
    }

    /** Lengths that hide from one check or another: a sample, a twelfth of a symbol, whole symbols, a superframe. */
    @ParameterizedTest
    @ValueSource(ints = {1, 171, 683, 2176, 4 * 2176, 10007, 4 * FRAME})
    void lostSamplesCostLessThanAFrame(int count) throws IOException {
        for (Mode mode : List.of(Mode.DVBT, Mode.TURBO)) {
            Trial trial =
                    Trial.run(dvbt().mode(mode), channel().cn(20).drop(2 * FRAME + 50_000, count), 5 + count / FRAME);
            assertThat(trial.lost()).isLessThan(PACKETS_PER_FRAME + count / FRAME * PACKETS_PER_FRAME);
            assertThat(trial.delivered()).contains(0, trial.sent - 1);
        }
    }

    @Test
    void aLongFadeCostsLittleMoreThanItsLength() throws IOException {
        Trial trial =
                Trial.run(dvbt(), channel().cn(20).fade(2 * FRAME + 777, 6L * FRAME, Double.POSITIVE_INFINITY), 11);
        assertThat(trial.lost()).isBetween(6 * PACKETS_PER_FRAME, 6 * PACKETS_PER_FRAME + 40);
        assertThat(trial.status().relocks()).isOne();
    }

    @Test
    void itFollowsOneTransmissionAfterAnother() throws IOException {
        Trial trial = new Trial();
        for (Link.Builder link :
                List.of(dvbt(), link("qam16", "1/2"), link("qpsk", "1/2").fft(FftSize.K8), dvbt().guard(Guard.G1_4))) {
            float[] iq = trial.record(link.build(), 2);
            trial.receiver.write(iq, 0, iq.length / 2);
        }
        trial.receiver.close();
        assertThat(trial.lost()).isZero();
    }

    @Test
    void itOutlivesSamplesThatAreNoNumbers() throws IOException {
        Trial trial = new Trial();
        float[] iq = trial.record(dvbt().build(), 5);
        Arrays.fill(iq, 4 * FRAME, 4 * FRAME + 9000, Float.NaN);
        iq[6 * FRAME + 9000] = 1e12f;
        trial.receiver.write(iq, 0, iq.length / 2);
        trial.receiver.close();
        assertThat(trial.delivered()).contains(0, trial.sent - 1);
    }

    @Test
    void packetsBeyondRepairAreStillDescrambled() throws IOException {
        Trial weak = Trial.run(dvbt(), channel().cn(13.5).drop(0, FRAME / 2 + 9000), 3);
        byte[] bytes = weak.output.toByteArray();
        long recognisable = IntStream.range(0, bytes.length / 188)
                .filter(n -> bytes[188 * n + 3] == 0x10)
                .count();
        assertThat(weak.delivered()).isEmpty();
        assertThat(recognisable).isGreaterThan(bytes.length / 188 / 2);
    }

    @Test
    void itSaysHowFarItCame() throws IOException {
        Trial weak = Trial.run(dvbt(), channel().cn(10), 3);
        assertThat(weak.delivered()).isEmpty();
        assertThat(weak.status().diagnosis()).contains("parameters locked", "qam64 2/3", "MER 9.");

        Trial cut = Trial.run(dvbt(), channel().cn(20).drop(FRAME / 2, 10L * FRAME), 1);
        assertThat(cut.status().diagnosis()).contains("carriers locked (2k, guard 1/16)");

        Trial noise = Trial.run(dvbt(), channel().cn(-30), 3);
        assertThat(noise.status().stage()).isEqualTo(LockStage.NONE);
        assertThat(noise.output.size()).isZero();
    }
}
