package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nucast.modem.Paths.mix;
import static org.nucast.modem.Paths.path;
import static org.nucast.modem.Paths.through;
import static org.nucast.modem.Trial.channel;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two radios with clocks of their own, each 2.4 dB too weak alone unless a test says otherwise. */
class TwoRadiosTest {
    private static final int FRAME = 68 * 2176;
    private static final int BLOCK = 10_000;
    private static final double WEAK = 9;
    private static final Link LINK = Link.builder().build();

    /** A second is then ten frames. */
    private final Trial trial = new Trial(Receiver.builder().secondRadio(true), 10 * FRAME);

    private static float[] first(float[] sent, double cn) throws IOException {
        return through(channel().cn(cn).seed(1).frequencyOffset(20e3).clockOffset(31), sent);
    }

    private static float[] second(float[] sent, double cn) throws IOException {
        return through(
                channel()
                        .cn(cn)
                        .seed(2)
                        .frequencyOffset(-43e3)
                        .clockOffset(-18)
                        .mirrored(true)
                        .gain(-30),
                sent);
    }

    private static float[] part(float[] samples, double fromFrame, double toFrame) {
        return Arrays.copyOfRange(
                samples, 2 * (int) (fromFrame * FRAME), Math.min(samples.length, 2 * (int) (toFrame * FRAME)));
    }

    private static float[] joined(float[] early, float[] late) {
        return FloatBuffer.allocate(early.length + late.length)
                .put(early)
                .put(late)
                .array();
    }

    /** Reads the one that is behind, as of recordings, or else both in turn. */
    private void receive(boolean recordings, float[] first, float[] second) throws IOException {
        List<FloatBuffer> left = List.of(FloatBuffer.wrap(first), FloatBuffer.wrap(second));
        try (Receiver receiver = trial.receiver) {
            for (int turn = 0; left.stream().anyMatch(FloatBuffer::hasRemaining); turn++) {
                int radio = recordings ? (receiver.lead() > 0 ? 1 : 0) : turn % 2;
                radio = left.get(radio).hasRemaining() ? radio : 1 - radio;
                FloatBuffer samples = left.get(radio);
                int count = Math.min(BLOCK, samples.remaining() / 2);
                receiver.radio(radio).write(samples.array(), samples.position() / 2, count);
                if (!samples.position(samples.position() + 2 * count).hasRemaining()) {
                    receiver.radio(radio).close();
                }
            }
        }
    }

    private int packetsIn(double frames) {
        return (int) (frames * Transmitter.payloadBytesPerFrame(LINK) / 188);
    }

    @ParameterizedTest
    @CsvSource({"true, 0, 9.3", "true, 8, 0", "false, 0, 4", "false, 9.6, 0"})
    void eitherMayHaveTheSignalUpToASecondLater(boolean recordings, double firstLate, double secondLate)
            throws IOException {
        float[] sent = trial.record(LINK, 5);
        receive(
                recordings,
                first(joined(new float[2 * (int) (firstLate * FRAME)], sent), WEAK),
                second(joined(new float[2 * (int) (secondLate * FRAME)], sent), WEAK));
        assertThat(trial.lost()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatOnlyOneHasIsKeptAtBothEnds(boolean swapped) throws IOException {
        float[] sent = trial.record(LINK, 14);
        float[] early = first(part(sent, 0, 11.3), 13);
        float[] late = second(part(sent, 8.4, 99), 13);
        receive(true, swapped ? late : early, swapped ? early : late);
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().impairments()).isEmpty();
    }

    /** The TPS cannot show a loss of four frames, or of eight. */
    @ParameterizedTest
    @CsvSource({"true, 0.01", "true, 4", "false, 8.5"})
    void theyFindEachOtherAgainAfterOneLosesSamples(boolean recordings, double frames) throws IOException {
        float[] sent = trial.record(LINK, 22);
        receive(recordings, first(sent, WEAK), second(joined(part(sent, 0, 4.5), part(sent, 4.5 + frames, 99)), WEAK));
        assertThat(trial.lost()).isLessThan(packetsIn(frames + 1.2));
        assertThat(trial.delivered()).endsWith(trial.sent - 1);
    }

    @Test
    void oneThatStallsIsNotWaitedFor() throws IOException {
        float[] sent = trial.record(LINK, 10);
        float[] running = first(sent, 13);
        float[] stalling = second(part(sent, 0, 3.5), 13);
        for (int at = 0; at + BLOCK < running.length / 2; at += BLOCK) {
            trial.receiver.radio(0).write(running, at, BLOCK);
            if (at + BLOCK < stalling.length / 2) {
                trial.receiver.radio(1).write(stalling, at, BLOCK);
            }
        }
        assertThat(trial.status().frames()).isGreaterThanOrEqualTo(running.length / 2 / FRAME - 1);
        trial.receiver.close();
    }

    @ParameterizedTest
    @CsvSource({"5, 5", "5, 26", "24, 24"})
    void anotherTransmissionIsNamedAndLeftOut(int frames, int otherFrames) throws IOException {
        Trial other = new Trial();
        other.sent = 1_000_000;
        receive(true, first(trial.record(LINK, frames), 13), second(other.record(LINK, otherFrames), 20));
        assertThat(trial.delivered()).hasSize(trial.sent).endsWith(trial.sent - 1);
        assertThat(trial.status().antennas()).extracting(AntennaStatus::foreign).containsExactly(false, true);
        assertThat(trial.status().impairments())
                .singleElement()
                .asString()
                .contains("another transmission on the second");
    }

    @ParameterizedTest
    @CsvSource({"TURBO, 1.4", "LDPC, 8"})
    void eachMayHaveOneOfTwoLayers(Mode mode, double late) throws IOException {
        float[] sent =
                trial.record(Link.builder().mode(mode).mimo(Mimo.MULTIPLEX).build(), 10);
        float[] silence = new float[2 * (int) (late * FRAME)];
        receive(
                true,
                first(mix(sent, 2, path(0, 1, 0, 0)), 13),
                second(joined(silence, mix(sent, 2, path(1, 1, 0, 0))), 13));
        assertThat(trial.lost()).isZero();
    }
}
