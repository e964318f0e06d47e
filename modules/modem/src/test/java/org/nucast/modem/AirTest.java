package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.nucast.modem.Trial.channel;
import static org.nucast.modem.Trial.link;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.ofdm.Modulator;

/** What the air and real radios do to a signal. All in 8 MHz, where 2K carriers lie 4464 Hz apart. */
class AirTest {
    private static final double RATE = Trial.SAMPLE_RATE;
    private static final int SYMBOL = 2176;
    private static final int FRAME = 68 * SYMBOL;

    /** The Forney interleaver spreads any damage over this many packets more. */
    private static final int SPREAD = 12;

    private static Link.Builder turbo() {
        return Link.builder();
    }

    private static Link.Builder broadcast() {
        return link("qam64", "2/3").mode(Mode.DVBT).fft(FftSize.K8).guard(Guard.G1_8);
    }

    private static Trial run(Link.Builder link, ChannelSettings.Builder channel) throws IOException {
        return Trial.run(link, channel, link.build().fft() == FftSize.K2 ? 6 : 2);
    }

    private static ChannelSettings.Builder ignition(ChannelSettings.Builder channel) {
        return channel.impulses(30, 12, 100, 40_000);
    }

    private static Echo moving(double delay, double levelDb, double hertz) {
        return new Echo(delay, levelDb, 0, hertz);
    }

    static Stream<Arguments> survivable() {
        return Stream.of(
                argumentSet(
                        "FM beside the channel",
                        turbo(),
                        channel().cn(13).interferer(3.9e6, 35, 5e3),
                        "carrier at +3900"),
                argumentSet(
                        "FM in the channel", turbo(), channel().cn(13).interferer(-1e6, 10, 5e3), "carrier at -1000"),
                argumentSet(
                        "CW in the channel", broadcast(), channel().cn(17.5).interferer(1.0003e6, 15), "and +15 dB"),
                argumentSet(
                        "DC far above the signal",
                        turbo(),
                        channel().cn(13).dc(10).frequencyOffset(5e3),
                        "receiving"),
                argumentSet(
                        "neighbours",
                        broadcast(),
                        channel().cn(17).neighbour(8e6, 35).neighbour(-8e6, 30),
                        "neighbouring"),
                argumentSet("impulses", broadcast(), ignition(channel().cn(20)), "impulses"),
                argumentSet(
                        "impulses under a neighbour",
                        turbo(),
                        ignition(channel().cn(16).neighbour(8e6, 35)),
                        "impulses"),
                argumentSet(
                        "an equal echo that moves",
                        broadcast(),
                        channel().cn(24).echo(moving(183, 0, 20)),
                        "Doppler"),
                argumentSet(
                        "an echo beyond the guard",
                        broadcast(),
                        channel().cn(25).echo(new Echo(1829, -13)),
                        "over 200 us"),
                argumentSet(
                        "a pre-echo beyond it",
                        broadcast(),
                        channel().cn(25).echo(new Echo(-2377, -15)),
                        "over 260 us"),
                argumentSet(
                        "an echo beyond a third of the symbol",
                        turbo(),
                        channel().cn(20).echo(new Echo(914, -13)),
                        "over 100 us"),
                argumentSet(
                        "an echo that the pilots show beside the main path",
                        broadcast(),
                        channel().cn(30).echo(new Echo(-2651, -15)),
                        "over 290 us"),
                argumentSet(
                        "fast fading",
                        link("qam16", "1/2").mode(Mode.DVBT).fft(FftSize.K8).guard(Guard.G1_4),
                        channel().cn(22).profile(Profile.TU6).doppler(80),
                        "Doppler"),
                argumentSet("slips", turbo(), channel().cn(14).drops(4, FRAME), "gaps in the samples"),
                argumentSet(
                        "slips of one sample",
                        broadcast(),
                        channel().cn(20).drops(1, 3 * FRAME),
                        "gaps in the samples"),
                argumentSet(
                        "a gain that ramps", broadcast(), channel().cn(18).gainRamp(6, 18_000, 2 * FRAME), "receiving"),
                argumentSet("clipping", turbo(), channel().cn(16).clip(3), "clipping"));
    }

    @ParameterizedTest
    @MethodSource("survivable")
    void noPacketIsLostAndTheCauseIsNamed(Link.Builder link, ChannelSettings.Builder channel, String named)
            throws IOException {
        Trial trial = run(link, channel);
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().diagnosis()).contains(named);
        assertThat(trial.status().relocks()).isZero();
    }

    static Stream<Arguments> harmless() {
        return Stream.of(
                argumentSet("no noise", broadcast(), channel()),
                argumentSet("much noise", link("qpsk", "1/3"), channel().cn(0.5).clockOffset(30)),
                argumentSet("far off tune", turbo(), channel().cn(30).frequencyOffset(700e3)),
                argumentSet("still echoes", broadcast(), channel().cn(25).profile(Profile.P1)),
                argumentSet(
                        "a restless gain",
                        turbo(),
                        channel().cn(20).gainRamp(6, 9000, FRAME).gainStep(300_000, 20)),
                argumentSet("phase noise", turbo(), channel().cn(20).phaseNoise(3, 500)));
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void nothingIsNamedThatIsNotThere(Link.Builder link, ChannelSettings.Builder channel) throws IOException {
        ReceiverStatus status = run(link, channel).status();
        assertThat(status.stage()).isEqualTo(LockStage.PAYLOAD);
        assertThat(status.impairments()).isEmpty();
        assertThat(status.impulses() + status.symbolsErased()).isZero();
    }

    static Stream<ChannelSettings.Builder> noSignal() {
        return Stream.of(
                channel().cn(-30).interferer(1e6, 50, 5e3),
                channel().cn(-30).neighbour(8e6, 65),
                channel().cn(-30).impulses(60, 12, 100, 10_240));
    }

    @ParameterizedTest
    @MethodSource("noSignal")
    void interferenceAloneIsNoSignalOfAnyFormat(ChannelSettings.Builder channel) throws IOException {
        ReceiverStatus status = run(turbo(), channel).status();
        assertThat(status.furthestStage()).isEqualTo(LockStage.NONE);
        assertThat(status.guard()).isNull();
        assertThat(status.diagnosis()).contains("it met").doesNotContain("weak", "short");
    }

    @Test
    void theFiguresAreTrue() throws IOException {
        ReceiverStatus carrier = run(
                        turbo(),
                        channel()
                                .cn(20)
                                .interferer(-1.234e6, 12)
                                .impulses(30, 1, 100, 50_000)
                                .echo(new Echo(64, -10)))
                .status();
        assertThat(carrier.interferers()).singleElement().satisfies(found -> {
            assertThat(found.offsetHz()).isCloseTo(-1.234e6, within(1e3));
            assertThat(found.levelDb()).isCloseTo(12, within(1.0));
        });
        assertThat(carrier.impulses()).isCloseTo(6L * FRAME / 50_000, within(1L));
        assertThat(carrier.echoSpreadSeconds() * RATE).isCloseTo(64, within(1.5));
        // Beyond two standard deviations of I or Q.
        assertThat(run(turbo(), channel().clip(Decibels.of(2))).status().clippedFraction())
                .isCloseTo(0.0455, within(0.005));
        assertThat(Trial.run(turbo(), channel().cn(25).profile(Profile.TU6).doppler(150), 12)
                        .status()
                        .dopplerHz())
                .isCloseTo(150, withinPercentage(15));
    }

    /** From a few samples to most of a superframe, and the lengths that look like none to one check or another. */
    @ParameterizedTest
    @ValueSource(ints = {3, 171, 683, 1000, SYMBOL, 3 * SYMBOL - 5, 16_384, 100_000, 3 * FRAME + 777})
    void aGapCostsOnlyTheSymbolsThatItTouches(int count) throws IOException {
        for (Link.Builder link : List.of(turbo(), link("qam16", "3/4").mode(Mode.DVBT))) {
            // Early in a frame, on its last symbol, and across its end.
            ChannelSettings.Builder channel =
                    channel().cn(16).frequencyOffset(7e3).clockOffset(20);
            int stride = (Math.ceilDiv(count, FRAME) + 1) * FRAME;
            channel.drop(FRAME + 5000, count)
                    .drop(2 * FRAME + stride - 900, count)
                    .drop(2 * FRAME + 2 * stride - count / 2, count);
            Trial trial = Trial.run(link, channel, 2 + 3 * stride / FRAME);
            double packetsASymbol = Transmitter.payloadBytesPerFrame(link.build()) / 188 / 68;
            assertThat(trial.lost())
                    .isLessThanOrEqualTo(3
                            * ((int) Math.ceil((Math.ceilDiv(count, SYMBOL) + 1) * packetsASymbol) + SPREAD));
            // No pilot changes when a third of the symbol is lost, so between two frames that can pass for a new echo.
            assertThat(trial.status().slips()).isBetween(count == 683 ? 2L : 3L, 3L);
            assertThat(trial.status().relocks()).isZero();
        }
    }

    /** An interleaver that starts full of zeros, as gr-dtv's does, puts most cells of the first symbols on one point. */
    @Test
    void theSignalsOwnPeaksAreNotLeftBlanked() throws IOException {
        Trial trial = new Trial();
        Link link = link("qpsk", "1/2").mode(Mode.DVBT).build();
        try (Channel channel = new Channel(channel().cn(30).build(), trial.receiver)) {
            Modulator modulator = new Modulator(link.fft(), link.guard(), Mimo.NONE, channel);
            Random data = new Random(1);
            for (int frame = 0; frame < 2; frame++) {
                modulator.startFrame(Modes.of(link).signal(link, frame, 0));
                for (int n = 0; n < modulator.cells().capacity(); n++) {
                    boolean zero = frame == 0 && data.nextInt(12 * 1512) > n;
                    // On I and Q by turns, or the peaks would also look like an imbalance between them.
                    float value = zero || data.nextBoolean() ? 1 : -1;
                    modulator.cells().i()[n] = n / 1512 % 2 == 0 ? value : 0;
                    modulator.cells().q()[n] = n / 1512 % 2 == 0 ? 0 : value;
                }
                modulator.send(modulator.cells().capacity());
            }
        }
        assertThat(trial.status().meanMerDb()).isCloseTo(30 - Link.PILOT_OVERHEAD_DB, within(0.3));
        assertThat(trial.status().impairments()).isEmpty();
    }

    @Test
    void itLocksAlthoughNoFrameIsWhole() throws IOException {
        Trial trial = Trial.run(turbo(), channel().cn(16).drops(700, 30 * SYMBOL), 6);
        assertThat(trial.lost()).isBetween(13, 14 * (6 + SPREAD));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.54, -2.3, 40})
    void aJumpInFrequencyCostsASymbolOrTwo(double carriers) throws IOException {
        Trial trial = run(turbo(), channel().cn(16).frequencyStep(2 * FRAME + 50_000, carriers * RATE / 2048));
        assertThat(trial.lost()).isLessThanOrEqualTo(6 + SPREAD);
        assertThat(trial.status().slips()).isZero();
    }

    @Test
    void slipsAreToldFromFastFading() throws IOException {
        ChannelSettings.Builder channel = channel().cn(25).profile(Profile.TU6).doppler(240);
        assertThat(run(link("qam16", "1/2"), channel).status().slips()).isZero();
        Trial trial = run(link("qam16", "1/2"), channel.drop(FRAME + 30_000, 2).drop(3 * FRAME + 99_000, 2));
        assertThat(trial.status().slips()).isEqualTo(2);
        assertThat(trial.lost()).isLessThanOrEqualTo(2 * (6 + SPREAD));
    }

    @Test
    void aFileKeepsItsPlaceThroughAnInterfererAndASlip() throws IOException {
        byte[] file = new byte[100_000];
        new Random(1).nextBytes(file);
        Trial trial = new Trial();
        Link link = Link.builder().mode(Mode.UNCODED).constellation("qpsk").build();
        ChannelSettings channel =
                channel().cn(20).interferer(1e6, 15).drop(2 * FRAME + 30_000, 4).build();
        try (Transmitter transmitter = new Transmitter(link, new Channel(channel, trial.receiver))) {
            transmitter.write(file);
        }
        byte[] received = trial.output.toByteArray();
        long wrongBits = IntStream.range(0, file.length)
                .map(n -> Integer.bitCount((file[n] ^ received[n]) & 0xFF))
                .sum();
        // With no code, the few carriers in the notch are lost.
        assertThat(wrongBits / (8.0 * file.length)).isLessThan(0.004);
    }
}
