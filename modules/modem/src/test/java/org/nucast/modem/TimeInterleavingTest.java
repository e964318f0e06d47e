package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.dsp.channel.Channel;

class TimeInterleavingTest {
    private static final int DEPTH = 8;

    private static Link link(Mode mode) {
        Link.Builder link = Link.builder().mode(mode).interleavedFrames(DEPTH);
        return (mode == Mode.LDPC ? link.bitsPerCell(2) : link.constellation("qam16")).build();
    }

    private static void receive(Trial trial, float[] samples, int from, int to) throws IOException {
        try (Channel air = new Channel(Trial.channel().cn(13).build(), trial.receiver)) {
            air.write(samples, from, to - from);
        }
    }

    private static void silence(float[] samples, Link link, double fromFrame, double toFrame) {
        Arrays.fill(
                samples,
                2 * (int) (fromFrame * link.samplesPerFrame()),
                2 * (int) (toFrame * link.samplesPerFrame()),
                0);
    }

    @ParameterizedTest
    @CsvSource({"LDPC, 0, 0", "TURBO, 0, 0", "LDPC, 7.9, 9.1", "TURBO, 7.9, 9.1", "LDPC, 0, 1.3", "LDPC, 7.2, 7.5"})
    void aBlackoutShortBesideTheDepthCostsNothing(Mode mode, double from, double to) throws IOException {
        Trial trial = new Trial();
        float[] samples = trial.record(link(mode), 6);
        silence(samples, link(mode), from, to);

        receive(trial, samples, 0, samples.length / 2);

        assertThat(trial.lost()).isZero();
        assertThat(trial.status().packetsUncorrected()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"TURBO", "LDPC"})
    void aReceiverThatJoinsLateAndLeavesEarlyGetsAnUnbrokenRun(Mode mode) throws IOException {
        Trial trial = new Trial();
        Link link = link(mode);
        float[] samples = trial.record(link, 12);

        receive(trial, samples, (int) (4.4 * link.samplesPerFrame()), (int) (16.6 * link.samplesPerFrame()));

        double packetsPerFrame = Transmitter.payloadBytesPerFrame(link) / 188;
        List<Integer> numbers = trial.delivered();
        assertThat(numbers)
                .containsAll(IntStream.range((int) (4 * packetsPerFrame), (int) (8 * packetsPerFrame))
                        .boxed()
                        .toList());
        assertThat(trial.status().packetsUncorrected()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"TURBO", "LDPC"})
    void afterABlackoutLongerThanTheDepthItStartsAgain(Mode mode) throws IOException {
        Trial trial = new Trial();
        float[] samples = trial.record(link(mode), 24);
        silence(samples, link(mode), 10.5, 20.3);

        receive(trial, samples, 0, samples.length / 2);

        assertThat(trial.delivered()).startsWith(0).endsWith(trial.sent - 1);
        assertThat(trial.lost()).isLessThan(trial.sent * 3 / 4);
    }

    @ParameterizedTest
    @EnumSource(names = {"TURBO", "LDPC"})
    void theDelayAddedIsTheDepth(Mode mode) throws IOException {
        assertThat(framesToFirstPacket(link(mode))
                        - framesToFirstPacket(
                                link(mode).toBuilder().interleavedFrames(0).build()))
                .isEqualTo(DEPTH);
    }

    private static long framesToFirstPacket(Link link) throws IOException {
        AtomicBoolean arrived = new AtomicBoolean();
        ReceiverListener listener = new ReceiverListener() {
            @Override
            public void packet(byte[] packet, byte[] beforeReedSolomon, boolean intact) {
                // This one goes out in the third frame, when the receiver is sure to be locked.
                if (Arrays.equals(packet, Trial.packet(250))) {
                    arrived.set(true);
                }
            }
        };
        Receiver receiver = Receiver.builder().threads(1).listener(listener).build(OutputStream.nullOutputStream());
        try (Transmitter transmitter = new Transmitter(link, receiver)) {
            for (int number = 0; !arrived.get() && transmitter.frames() < 40; number++) {
                transmitter.write(Trial.packet(number));
            }
            return transmitter.frames();
        }
    }

    @Test
    void oneTpsThatClaimsAnotherDepthIsNotBelieved() throws IOException {
        Link link = link(Mode.LDPC);
        Trial trial = new Trial();
        float[] samples = trial.record(link, 6);
        float[] deeper =
                new Trial().record(link.toBuilder().interleavedFrames(DEPTH + 1).build(), 6);
        System.arraycopy(
                deeper,
                2 * 7 * link.samplesPerFrame(),
                samples,
                2 * 7 * link.samplesPerFrame(),
                2 * link.samplesPerFrame());
        // The frame's cells are wrong too, which weak cells can afford to be.
        for (int n = 2 * 7 * link.samplesPerFrame(); n < 2 * 8 * link.samplesPerFrame(); n++) {
            samples[n] *= 0.25f;
        }

        receive(trial, samples, 0, samples.length / 2);

        assertThat(trial.lost()).isZero();
    }

    @Test
    void transmissionsOfOtherDepthsAndModesMayFollowEachOther() throws IOException {
        Trial trial = new Trial();
        for (Link link : List.of(link(Mode.LDPC), Link.builder().build(), link(Mode.TURBO), link(Mode.LDPC))) {
            float[] samples = trial.record(link, 2);
            trial.receiver.write(samples, 0, samples.length / 2);
            trial.receiver.write(new float[100_000], 0, 50_000);
        }
        trial.receiver.close();

        assertThat(trial.lost()).isZero();
    }

    @Test
    void aDepthThatWouldNotFitIsRefused() {
        assertThatThrownBy(() -> Link.builder().interleavedFrames(164).build()).hasMessageContaining("memory", "163");
        assertThatThrownBy(() ->
                        Link.builder().fft(FftSize.K8).interleavedFrames(41).build())
                .hasMessageContaining("40");
        assertThatThrownBy(() ->
                        Link.builder().mode(Mode.DVBT).interleavedFrames(1).build())
                .hasMessageContaining("only turbo or ldpc");
    }
}
