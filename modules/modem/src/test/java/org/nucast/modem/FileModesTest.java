package org.nucast.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.internal.file.FileFramingTest;

/** The file modes through the whole modem. */
class FileModesTest {
    private static final Link QAM16 =
            Link.builder().mode(Mode.UNCODED).constellation("qam16").build();

    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final Receiver receiver = Receiver.builder().threads(2).build(received);

    private static float[] transmit(Link link, byte[] file) throws IOException {
        FloatBuffer samples = FloatBuffer.allocate(2 * 8 * link.samplesPerFrame());
        try (Transmitter transmitter =
                new Transmitter(link, (iq, offset, count) -> samples.put(iq, 2 * offset, 2 * count))) {
            transmitter.announceLength(file.length);
            transmitter.write(file);
        }
        return Arrays.copyOf(samples.array(), samples.position());
    }

    private SampleSink channel(double cn) {
        return new Channel(
                ChannelSettings.builder(Link.sampleRate(Link.DEFAULT_BANDWIDTH_HZ))
                        .cn(cn)
                        .frequencyOffset(2900)
                        .clockOffset(10)
                        .build(),
                receiver);
    }

    @ParameterizedTest
    @CsvSource({"UNCODED, K2", "UNCODED, K8", "SHAPED, K2"})
    void aFileArrivesWhole(Mode mode, FftSize fft) throws IOException {
        byte[] file = FileFramingTest.biased(130_001, 0.8);
        float[] iq = transmit(Link.builder().mode(mode).fft(fft).build(), file);
        try (SampleSink sink = channel(32)) {
            sink.write(iq, 0, iq.length / 2);
        }
        assertThat(received.toByteArray()).isEqualTo(file);
        ReceiverStatus status = receiver.status();
        assertThat(status.stage()).isEqualTo(LockStage.PAYLOAD);
        assertThat(status.link().toString()).isEqualTo(mode + " qam64, " + fft + ", guard 1/16");
        assertThat(status.payloadBytes()).isEqualTo(file.length);
        assertThat(status.file().bytesMissing()).isZero();
    }

    @Test
    void aGapCostsOnlyTheCellsAroundIt() throws IOException {
        byte[] file = FileFramingTest.biased(200_000, 0.9);
        float[] iq = transmit(QAM16, file);
        int cut = 5 * QAM16.samplesPerFrame() / 2;
        try (SampleSink sink = channel(25)) {
            sink.write(iq, 0, cut);
            sink.write(iq, cut + 10_007, iq.length / 2 - cut - 10_007);
        }
        // A whole frame lost would leave a tenth of its bits wrong: 2.5e-2 of the file.
        assertThat(FileFramingTest.ber(file, received.toByteArray())).isStrictlyBetween(0.0, 6e-3);
        assertThat(receiver.status().file().cellsErased()).isPositive();
    }

    @Test
    void aRecordingThatStartsLateAndEndsEarlyKeepsTheLength() throws IOException {
        byte[] file = FileFramingTest.biased(250_000, 0.9);
        float[] iq = transmit(QAM16, file);
        try (SampleSink sink = channel(25)) {
            sink.write(iq, 2 * QAM16.samplesPerFrame() - 5000, 2 * QAM16.samplesPerFrame() + 10_000);
        }
        int frame =
                (int) Transmitter.payloadBytesPerFrame(QAM16.toBuilder().p0(0.9).build());
        Arrays.fill(file, 0, frame, (byte) 0);
        Arrays.fill(file, 3 * frame, file.length, (byte) 0);
        assertThat(received.toByteArray()).isEqualTo(file);
        assertThat(receiver.status().file().bytesMissing()).isEqualTo(file.length - 2 * frame);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0xFF})
    void aConstantFileMakesNoPeak(int value) throws IOException {
        byte[] file = new byte[100_000];
        Arrays.fill(file, (byte) value);
        float[] iq = transmit(QAM16.toBuilder().p0(0.9).build(), file);
        DoubleSummaryStatistics power = IntStream.range(0, iq.length / 2)
                .mapToDouble(n -> iq[2 * n] * iq[2 * n] + iq[2 * n + 1] * iq[2 * n + 1])
                .summaryStatistics();
        assertThat(Math.sqrt(power.getAverage())).isCloseTo(Link.RMS, within(0.003));
        assertThat(Decibels.of(power.getMax() / power.getAverage())).isLessThan(13);
    }
}
