package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.fec.CodeRate;

class LdpcModeTest {
    private static Link.Builder graded(double bitsPerCell) {
        return Link.builder().mode(Mode.LDPC).bitsPerCell(bitsPerCell);
    }

    private static ChannelSettings.Builder mistuned(double cnDb) {
        return Trial.channel().cn(cnDb).frequencyOffset(14_700).clockOffset(12).delay(30_011);
    }

    @ParameterizedTest
    @CsvSource({"0.5, -1.5", "1, 1.9", "2, 6.4", "3.69, 12.0", "5.32, 17.3", "7, 22.7"})
    void aBlindReceiverLosesNothingAtTheAdvertisedLevels(double bitsPerCell, double cnDb) throws IOException {
        Trial trial = Trial.run(graded(bitsPerCell), mistuned(cnDb), 6);

        assertThat(trial.lost()).isZero();
        assertThat(trial.status().packetsUncorrected()).isZero();
        assertThat(trial.status().link())
                .hasToString(graded(bitsPerCell).build().toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8, 128})
    void aSetOfOnesOwnWithAnOddNumberOfBitsGoesInBand(int points) throws IOException {
        double[] i = IntStream.range(0, points)
                .mapToDouble(n -> n % 16 - Math.min(points, 16) / 2.0 + 0.5)
                .toArray();
        double[] q = IntStream.range(0, points)
                .mapToDouble(n -> Math.floorDiv(n, 16) - (points - 1) / 32.0)
                .toArray();
        Link.Builder link = Link.builder().mode(Mode.LDPC).constellation(Constellation.of("mine", i, q));

        assertThat(Trial.run(link, Trial.channel().cn(27), 4).lost()).isZero();
    }

    @Test
    void blocksStartAfreshWithEachCycleOfFrames() throws IOException {
        Trial trial = Trial.run(graded(0.4), Trial.channel(), 131);

        assertThat(trial.lost()).isZero();
        assertThat(trial.status().packetsUncorrected()).isZero();
    }

    @Test
    void aSinglePacketArrivesIn8k() throws IOException {
        assertThat(Trial.run(graded(8.1).fft(FftSize.K8), Trial.channel(), 0).delivered())
                .containsExactly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void theLinkChangesAtTheNextFrameAndLosesNothing(int depth) throws IOException {
        List<Link.Builder> links = List.of(
                graded(8),
                graded(0.4),
                graded(3).constellation("nuq64-2d").rate(CodeRate.R1_4),
                graded(3).constellation(Constellation.qam(16).withName("mine")),
                graded(3),
                graded(3));
        Trial trial = new Trial();
        try (Transmitter transmitter =
                new Transmitter(graded(1).interleavedFrames(depth).build(), trial.receiver)) {
            trial.sendUntil(transmitter, 2);
            for (Link.Builder builder : links) {
                Link link = builder.interleavedFrames(depth).build();
                transmitter.change(link);
                trial.sendUntil(transmitter, transmitter.frames() + 1);
                assertThat(transmitter.link()).isSameAs(link);
                trial.sendUntil(transmitter, transmitter.frames() + 1);
            }
        }
        assertThat(trial.lost()).isZero();
        assertThat(trial.status().packetsUncorrected()).isZero();
    }

    @Test
    void aroundTheThresholdNothingDamagedPassesAndThreadsChangeNothing() throws IOException {
        Trial trial = new Trial();
        float[] samples = trial.record(graded(3.69).build(), 8);
        ChannelSettings channel = Trial.channel().cn(11.6).build();
        ByteArrayOutputStream alone = new ByteArrayOutputStream();
        for (Receiver receiver :
                List.of(trial.receiver, Receiver.builder().threads(1).build(alone))) {
            try (Channel air = new Channel(channel, receiver)) {
                air.write(samples, 0, samples.length / 2);
            }
        }
        assertThat(trial.delivered()).isNotEmpty();
        assertThat(trial.status().packetsUncorrected()).isGreaterThan(20);
        assertThat(Arrays.equals(alone.toByteArray(), trial.output.toByteArray()))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"ldpc, 11.7e6, 1.003", "ldpc, 1.6e6, 1.01", "ldpc, 27e6, 1.06", "turbo, 11.7e6, 1.3", "dvbt, 9e6, 1.2"})
    void aBitRateIsCarriedWithLittleToSpare(String mode, double bitRate, double most) {
        Link link = Link.builder().mode(Mode.parse(mode)).build().carrying(bitRate, 4e6);

        assertThat(8 * Transmitter.payloadBytesPerFrame(link) / link.frameSeconds(4e6) / bitRate)
                .isBetween(1.0, most);
    }

    @Test
    void whatCannotBeIsRefusedByName() {
        assertThatThrownBy(() -> graded(1).build().carrying(32e6, 4e6)).hasMessageContaining("at most 317");
        assertThatThrownBy(() -> graded(8.2)).hasMessageContaining("up to 8.1 bit/cell");
        assertThatThrownBy(() -> graded(1).mode(Mode.TURBO).build()).hasMessageContaining("only ldpc mode");
        assertThatThrownBy(() -> graded(1).rate(CodeRate.R7_8).build()).hasMessageContaining("not 7/8");
        assertThatThrownBy(() -> Trial.link("qpsk", "1/4").build()).hasMessageContaining("turbo mode has rates");
    }

    @Test
    void theAdapterClimbsToWithinTwoDecibelsOfWhatTheMarginLeaves() {
        for (double merDb = 0; merDb < 26; merDb += 1.7) {
            double bitsPerCell = new RateAdapter(graded(1).build(), 1)
                    .next(merDb)
                    .bitsPerCell()
                    .orElseThrow();
            assertThat(merDb - 1 - Decibels.of(Math.pow(2, bitsPerCell) - 1)).isBetween(0.5, 2.0);
        }
    }
}
