package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.modem.Paths.mix;
import static org.nucast.modem.Paths.path;
import static org.nucast.modem.Paths.receive;
import static org.nucast.modem.Paths.through;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.math.Statistics;

class TwoAntennasTest {
    private static final int FRAME = 68 * 2176;

    private final Trial two = new Trial(Receiver.builder().antennas(2), Trial.SAMPLE_RATE);

    /** On one antenna it loses no packet from about 11.4 dB. */
    private static Link.Builder link(Mimo mimo) {
        return Link.builder().mimo(mimo);
    }

    private static ChannelSettings.Builder noise(double cn, int seed) {
        return channel().cn(cn).seed(seed).frequencyOffset(9876).clockOffset(11);
    }

    private static Trial onOneAntenna(Link.Builder link, double cn, double[]... paths) throws IOException {
        Trial trial = new Trial();
        float[] heard = through(noise(cn, 1), mix(trial.record(link.build(), 4), 2, paths));
        try (Receiver receiver = trial.receiver) {
            receiver.write(heard, 0, heard.length / 2);
        }
        return trial;
    }

    @ParameterizedTest
    @CsvSource({"TURBO, 8.7", "DVBT, 11", "LDPC, 7.5"})
    void gainsThreeDecibelsWhateverTheGainAndDelay(Mode mode, double cn) throws IOException {
        float[] sent = two.record(Link.builder().mode(mode).build(), 4);
        receive(
                two,
                through(noise(cn, 1), sent),
                through(noise(cn, 2).gain(-20).delay(700.3), Arrays.copyOf(sent, sent.length - 1400)));
        assertThat(two.lost()).isZero();
        List<AntennaStatus> antennas = two.status().antennas();
        assertThat(antennas).allSatisfy(each -> assertThat(each.meanMerDb()).isCloseTo(cn - 0.4, within(0.2)));
        assertThat(two.status().meanMerDb()).isCloseTo(cn - 0.4 + 3, within(0.2));
        assertThat(antennas.get(0).levelDb() - antennas.get(1).levelDb()).isCloseTo(20, within(0.3));
    }

    @Test
    void unequalAntennasAddTheirRatios() throws IOException {
        float[] sent = two.record(link(Mimo.NONE).build(), 3);
        receive(two, through(noise(4, 1), sent), through(noise(10.9, 2).interferer(1e6, 10), sent));
        double sum = two.status().antennas().stream()
                .mapToDouble(each -> Decibels.toPower(each.meanMerDb()))
                .sum();
        assertThat(two.status().meanMerDb()).isBetween(Decibels.of(sum) - 0.1, Decibels.of(sum) + 0.5);
        assertThat(two.status().interferers()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aDeadAntennaCostsNothing(int dead) throws IOException {
        float[] alive = through(noise(11.7, 1), two.record(link(Mimo.NONE).build(), 4));
        float[] silence = new float[alive.length];
        receive(two, dead == 0 ? silence : alive, dead == 0 ? alive : silence);
        assertThat(two.lost()).isZero();
        assertThat(two.status().antennas().get(dead).meanMerDb()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void theAntennasCanTakeTurns(int interleavedFrames) throws IOException {
        float[] sent =
                two.record(link(Mimo.NONE).interleavedFrames(interleavedFrames).build(), 14);
        double gone = Double.POSITIVE_INFINITY;
        receive(
                two,
                through(noise(13, 1).fade(FRAME * 37 / 10, 6 * FRAME, gone), sent),
                through(noise(13, 2).fade(0, FRAME * 23 / 10, gone).fade(FRAME * 102 / 10, 9 * FRAME, gone), sent));
        assertThat(two.lost()).isZero();
        assertThat(two.status().relocks()).isZero();
    }

    @Test
    void aFileModeIsCombinedToo() throws IOException {
        byte[] file = new byte[60_000];
        new Random(1).nextBytes(file);
        FloatBuffer sent = FloatBuffer.allocate(12 * FRAME);
        Link link = Link.builder().mode(Mode.UNCODED).constellation("qpsk").build();
        try (Transmitter transmitter =
                new Transmitter(link, (iq, offset, count) -> sent.put(iq, 2 * offset, 2 * count))) {
            transmitter.write(file);
        }
        float[] samples = Arrays.copyOf(sent.array(), sent.position());
        receive(two, through(noise(12.5, 1), samples), through(noise(12.5, 2), samples));
        assertThat(two.output.toByteArray()).isEqualTo(file);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0, 1, 0", "1, 1, 0", "1, -1, 0", "1, 0, 1", "1, 0.5, -0.866", "1, -0.5, 0.866"})
    void diversityHoldsWhateverThePathsDo(double first, double re, double im) throws IOException {
        Trial trial = onOneAntenna(link(Mimo.DIVERSITY), 11.9, path(0, first, 0, 0), path(1, re, im, 0));
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().link().mimo()).isEqualTo(Mimo.DIVERSITY);
        assertThat(trial.status().impairments()).isEmpty();
    }

    @Test
    void pilotsThatAddUpAreNotTakenForInterferers() throws IOException {
        List<Float> least = new ArrayList<>();
        ReceiverListener listener = new ReceiverListener() {
            @Override
            public void frame(FrameView frame) {
                least.add(Statistics.quantile(frame.carrierSnr(), 0, 1705, 0));
            }
        };
        Trial trial = new Trial(Receiver.builder().listener(listener), Trial.SAMPLE_RATE);
        float[] heard = through(
                noise(20, 1),
                mix(trial.record(link(Mimo.DIVERSITY).build(), 2), 2, path(0, 1, 0, 0), path(1, 1, 0, 0)));
        try (Receiver receiver = trial.receiver) {
            receiver.write(heard, 0, heard.length / 2);
        }
        assertThat(least.get(1)).isGreaterThan(50);
    }

    @ParameterizedTest
    @CsvSource({"1, -1", "1, 1", "0, 1"})
    void diversityLocksOnTheWeakestLink(double first, double second) throws IOException {
        Link.Builder link = link(Mimo.DIVERSITY).mode(Mode.LDPC).bitsPerCell(0.5);
        assertThat(onOneAntenna(link, -1.2, path(0, first, 0, 0), path(1, second, 0, 0))
                        .lost())
                .isZero();
    }

    /** The pilots alone would put these echoes on the other antenna. */
    @ParameterizedTest
    @CsvSource({"K2, G1_4, 0, 300", "K2, G1_8, 1, 230", "K8, G1_8, 1, 950"})
    void echoesMayLastNearlyASixthOfTheSymbol(FftSize fft, Guard guard, int antenna, int delay) throws IOException {
        Link.Builder link = link(Mimo.DIVERSITY).fft(fft).guard(guard);
        Trial trial = onOneAntenna(link, 14, path(0, 1, 0, 0), path(1, 0, 0.7, 3), path(antenna, 0.4, 0.3, delay));
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().echoSpreadSeconds() * Trial.SAMPLE_RATE).isCloseTo(delay, within(4.0));
    }

    private void multiplex(Link.Builder link, double cn, double leak, double leakIm) throws IOException {
        float[] sent = two.record(link.build(), 4);
        receive(
                two,
                through(noise(cn, 1), mix(sent, 2, path(0, 1, 0, 0), path(1, leak, leakIm, 0))),
                through(noise(cn, 2).gain(7), mix(sent, 2, path(0, leak, leakIm, 20), path(1, 1, 0, 20))));
    }

    static Stream<Link.Builder> twoLayers() {
        return Stream.of(
                link(Mimo.MULTIPLEX),
                link(Mimo.MULTIPLEX).rotated(true).blockBits(1632).constellation("qam16"),
                link(Mimo.MULTIPLEX).constellation(Catalogue.get("nuq64-2d", CodeRate.R1_2)),
                link(Mimo.MULTIPLEX).mode(Mode.LDPC).bitsPerCell(3.6).interleavedFrames(2));
    }

    @ParameterizedTest
    @MethodSource
    void twoLayers(Link.Builder link) throws IOException {
        multiplex(link, 12.2, 0, 0.58);
        assertThat(two.lost()).isZero();
        assertThat(two.status().layerMerDb())
                .hasSize(2)
                .allSatisfy(mer -> assertThat(mer).isCloseTo(11.8, within(0.2)));
        double oneLayer = Transmitter.payloadBytesPerFrame(link.mimo(Mimo.NONE).build());
        assertThat(Transmitter.payloadBytesPerFrame(link.mimo(Mimo.MULTIPLEX).build()) / oneLayer)
                .isBetween(1.999, 2.03);
    }

    /** Each layer has 1 / [(I + Hᴴ H / N₀)⁻¹]₁₁ − 1. */
    @Test
    void coupledLayersHaveTheRatioOfTheClosedForm() throws IOException {
        multiplex(link(Mimo.MULTIPLEX), 16.5, 0.5, 0);
        double own = Decibels.toPower(16.5 - Link.PILOT_OVERHEAD_DB);
        double cross = own / 1.25;
        assertThat(two.status().meanMerDb()).isCloseTo(Decibels.of(own - cross * cross / (own + 1)), within(0.2));
        assertThat(two.lost()).isZero();
    }

    @Test
    void pathsThatAreTooAlikeAreNamed() throws IOException {
        multiplex(link(Mimo.MULTIPLEX), 25, 0.97, 0);
        assertThat(two.delivered()).isEmpty();
        assertThat(two.status().diagnosis()).contains("too alike").doesNotContain("too weak");
    }

    @Test
    void twoLayersOnOneAntennaAreNamed() throws IOException {
        Trial trial = onOneAntenna(link(Mimo.MULTIPLEX), 25, path(0, 1, 0, 0), path(1, 0, 1, 0));
        assertThat(trial.delivered()).isEmpty();
        assertThat(trial.status().diagnosis())
                .contains("takes two receiving antennas")
                .doesNotContain("too weak");
    }

    @Test
    void onlyTheModesThatSignalItSendOnTwoAntennas() {
        assertThatThrownBy(() -> link(Mimo.DIVERSITY).mode(Mode.DVBT).build())
                .hasMessageContaining("turbo or ldpc mode");
        assertThatThrownBy(() -> link(Mimo.MULTIPLEX).interleavedFrames(82).build())
                .hasMessageContaining("1 to 81 frames");
    }
}
