package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nucast.modem.Trial.channel;
import static org.nucast.modem.Trial.link;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Profile;
import org.nucast.fec.CodeRate;

class LinkTest {
    @ParameterizedTest
    @CsvSource({
        "TURBO, qpsk, 1/3, 4800, K2, G1_32", "TURBO, nuq256-2d, 3/4, 1632, K2, G1_4",
                "TURBO, nuq64-1d, 2/5, 576, K8, G1_8",
        "DVBT, qpsk, 7/8, 576, K2, G1_8", "DVBT, qam16, 5/6, 576, K8, G1_4", "DVBT, qam64, 2/3, 576, K2, G1_16"
    })
    void theReceiverFindsTheParametersAndEveryPacket(
            Mode mode, String name, String rate, int block, FftSize fft, Guard guard) throws IOException {
        Link.Builder link = link(name, rate)
                .mode(mode)
                .blockBits(block)
                .fft(fft)
                .guard(guard)
                .cellId(mode == Mode.DVBT ? 0xBEEF : 0);
        Trial trial = Trial.run(link, channel(), 2);

        assertThat(trial.lost()).isZero();
        assertThat(trial.status().link()).hasToString(link.build().toString());
        assertThat(trial.status().link().cellId()).isEqualTo(link.build().cellId());
        assertThat(trial.status().meanMerDb()).isGreaterThan(50);
    }

    @Test
    void aSinglePacketArrives() throws IOException {
        assertThat(Trial.run(Link.builder(), channel().cn(14).delay(200_001).frequencyOffset(9000), 0)
                        .delivered())
                .containsExactly(0);
    }

    @Test
    void samplesLeaveAtTheStatedLevelWithoutAPeak() throws IOException {
        float[] iq = new Trial().record(link("qam64", "2/3").mode(Mode.DVBT).build(), 2);
        DoubleSummaryStatistics power = IntStream.range(0, iq.length / 2)
                .mapToDouble(n -> Math.pow(Math.hypot(iq[2 * n], iq[2 * n + 1]), 2))
                .summaryStatistics();
        assertThat(Math.sqrt(power.getAverage())).isCloseTo(Link.RMS, within(0.003));
        assertThat(Decibels.of(power.getMax() / power.getAverage())).isLessThan(13);
    }

    @Property(seed = "1", tries = 4)
    void theTransmitterDoesNotCareHowItsInputIsCut(@ForAll long seed) throws IOException {
        Trial whole = new Trial();
        float[] expected = whole.record(Link.builder().build(), 2);
        ByteBuffer stream = ByteBuffer.allocate(188 * whole.sent);
        IntStream.range(0, whole.sent).forEach(n -> stream.put(Trial.packet(n)));

        FloatBuffer actual = FloatBuffer.allocate(expected.length);
        Random random = new Random(seed);
        try (Transmitter transmitter =
                new Transmitter(Link.builder().build(), (iq, at, count) -> actual.put(iq, 2 * at, 2 * count))) {
            for (int at = 0, length; at < stream.capacity(); at += length) {
                length = Math.min(random.nextInt(700), stream.capacity() - at);
                transmitter.write(stream.array(), at, length);
            }
        }
        assertThat(Arrays.mismatch(actual.array(), expected)).isEqualTo(-1);
    }

    /** So noisy that some packets fail, whose bytes show any difference. */
    @Property(seed = "2", tries = 6)
    void theReceiverDoesNotCareHowItsInputIsCutOrHowManyThreadsItHas(@ForAll long seed) throws IOException {
        Trial whole = new Trial();
        float[] iq = whole.record(link("qam64", "1/2").build(), 3);
        new GaussianNoise(seed).add(iq, 0, iq.length, 0.0445);
        whole.receiver.write(iq, 0, iq.length / 2);
        whole.receiver.close();

        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Random random = new Random(seed);
        try (Receiver receiver =
                Receiver.builder().threads(seed % 2 == 0 ? 1 : 5).recorded(true).build(output)) {
            for (int at = 0, count; at < iq.length / 2; at += count) {
                count = Math.min(random.nextInt(1 << random.nextInt(17)), iq.length / 2 - at);
                receiver.write(iq, at, count);
            }
        }
        assertThat(whole.lost()).isBetween(1, whole.sent - 1);
        assertThat(output.toByteArray()).isEqualTo(whole.output.toByteArray());
    }

    private static Constellation custom(int points, long seed) {
        Constellation qam = Constellation.qam(points);
        Random random = new Random(seed);
        double shake = 0.1 / Math.sqrt(points);
        return Constellation.of(
                "mine\u001b.csv",
                IntStream.range(0, points)
                        .mapToDouble(n -> qam.i(n) + shake * random.nextGaussian())
                        .toArray(),
                IntStream.range(0, points)
                        .mapToDouble(n -> qam.q(n) + shake * random.nextGaussian())
                        .toArray());
    }

    @Test
    void parametersChangeWithNoPacketLost() throws IOException {
        Trial trial = new Trial();
        try (Transmitter transmitter = new Transmitter(
                link("qam16", "2/3").build(), new Channel(channel().cn(25).build(), trial.receiver))) {
            for (Link.Builder next : List.of(
                    link("qam256", "5/6").blockBits(4800),
                    Link.builder().constellation(custom(64, 1)),
                    Link.builder().constellation(custom(64, 2)),
                    link("qpsk", "1/3").rotated(true),
                    Link.builder().constellation(custom(64, 1)))) {
                trial.sendUntil(transmitter, transmitter.frames() + 1);
                Link wanted = next.build();
                transmitter.change(wanted);
                while (!transmitter.link().equals(wanted)) {
                    trial.sendUntil(transmitter, 0);
                }
            }
        }
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().relocks()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"4, R1_3, 0.8", "1024, R1_3, 15.5"})
    void aLateReceiverLearnsACustomSetAndDecodesWhatCameMeanwhile(int points, CodeRate rate, double cn)
            throws IOException {
        Link.Builder link = Link.builder().constellation(custom(points, 3)).rate(rate);
        int frame = link.build().samplesPerFrame();
        Trial trial = Trial.run(link, channel().cn(cn).drop(0, 2L * frame + frame / 2), 2 + 8);

        assertThat(trial.delivered()).contains(trial.sent - 1);
        assertThat(trial.lost()).isLessThan((int) (2.2 * Transmitter.payloadBytesPerFrame(link.build()) / 188) + 12);
        assertThat(trial.status().link().constellation().name()).isEqualTo("mine?.csv");
    }

    @Test
    void signallingCostsLittle() {
        for (CodeRate rate : Catalogue.rates()) {
            double nominal = 68 * 1512 * rate.value() * 188 / 204;
            Link.Builder link = link("nuq256-2d", rate.toString());
            assertThat(Transmitter.payloadBytesPerFrame(link.build()) / nominal).isBetween(0.99, 1.0);
            assertThat(Transmitter.payloadBytesPerFrame(
                                    link.constellation(custom(256, 1)).build())
                            / nominal)
                    .isBetween(0.97, 1.0);
        }
    }

    @Test
    void whatIsNoTransportStreamIsRefused() {
        Transmitter transmitter = new Transmitter(Link.builder().build(), (iq, offset, count) -> {});
        assertThatThrownBy(() -> transmitter.write(new byte[188])).hasMessageContaining("no transport stream");
    }

    /** One frame of 64-QAM at rate 1/2 as 8-bit samples, holding packets 0 to 59. */
    @Test
    void aRecordingOfWaveformVersionOneOpens() throws IOException {
        byte[] bytes;
        try (InputStream in = new GZIPInputStream(LinkTest.class.getResourceAsStream("/waveform-v1.cs8.gz"))) {
            bytes = in.readAllBytes();
        }
        float[] iq = new float[bytes.length];
        for (int n = 0; n < iq.length; n++) {
            iq[n] = bytes[n];
        }
        Trial trial = new Trial();
        trial.receiver.write(iq, 0, iq.length / 2);
        trial.receiver.close();
        assertThat(trial.delivered()).isEqualTo(IntStream.range(0, 60).boxed().toList());
    }

    /** Fading, so that the channel differs from symbol to symbol, and a clock error, so that each is resampled. */
    @ParameterizedTest
    @EnumSource(Mimo.class)
    void aFrontEndThatSharesItsSymbolsOutGivesTheVerySameCells(Mimo mimo) throws IOException {
        List<List<Integer>> digests = new ArrayList<>();
        for (int threads : new int[] {1, 6}) {
            List<Integer> frames = new ArrayList<>();
            ReceiverListener listener = new ReceiverListener() {
                @Override
                public void frame(FrameView frame) {
                    frames.add(Arrays.deepHashCode(new float[][] {
                        frame.cells().i(), frame.cells().q(), frame.cells().weight()
                    }));
                }
            };
            Receiver receiver = Receiver.builder()
                    .antennas(2)
                    .threads(threads)
                    .listener(listener)
                    .build(OutputStream.nullOutputStream());
            ChannelSettings air = Trial.channel()
                    .antennas(Antennas.of(mimo.antennas(), 2))
                    .profile(Profile.TU6)
                    .doppler(60)
                    .clockOffset(30)
                    .cn(25)
                    .build();
            try (Transmitter transmitter =
                    new Transmitter(Link.builder().mimo(mimo).build(), new Channel(air, receiver))) {
                new Trial().sendUntil(transmitter, 6);
            }
            digests.add(frames);
        }
        assertThat(digests.getFirst()).hasSizeGreaterThan(4).isEqualTo(digests.getLast());
    }

    @ParameterizedTest
    @CsvSource({"dvbt, 0", "turbo, 2", "ldpc, 0", "uncoded, 0"})
    void aSecondThreadChangesNoSample(String mode, int interleavedFrames) throws IOException {
        Link link = Link.builder()
                .mode(Mode.parse(mode))
                .interleavedFrames(interleavedFrames)
                .build();
        List<List<Integer>> digests = List.of(new ArrayList<>(), new ArrayList<>());
        for (int threads = 1; threads <= 2; threads++) {
            List<Integer> symbols = digests.get(threads - 1);
            try (Transmitter transmitter =
                    new Transmitter(link, (iq, offset, count) -> symbols.add(Arrays.hashCode(iq)))) {
                for (int n = 0; n < 900; n++) {
                    transmitter.write(Trial.packet(n));
                    if (n == 5 && threads == 2) {
                        transmitter.useSecondThread();
                    }
                }
            }
        }
        assertThat(digests.getFirst())
                .hasSizeGreaterThan(2 * Link.SYMBOLS_PER_FRAME)
                .isEqualTo(digests.getLast());
    }

    @Test
    void aSinkThatFailsOnTheSecondThreadFailsTheCaller() {
        Transmitter transmitter = new Transmitter(Link.builder().build(), (iq, offset, count) -> {
            throw new IOException("full");
        });
        transmitter.useSecondThread();
        assertThatThrownBy(transmitter::close).isInstanceOf(IOException.class).hasMessage("full");
    }

    /** Thrown again on closing, it would give way to "Self-suppression not permitted". */
    @Test
    void aFaultOnTheModulatorsThreadReachesTheCallerAsItself() throws IOException {
        RuntimeException fault = new ArithmeticException();
        Transmitter transmitter = new Transmitter(Link.builder().build(), (iq, offset, count) -> {
            throw fault;
        });
        transmitter.useSecondThread();
        // Short of a frame, so that both the frames that hold it are sent on closing.
        for (int n = 0; n < 180; n++) {
            transmitter.write(Trial.packet(n));
        }
        assertThatThrownBy(transmitter::close).isSameAs(fault);
    }
}
