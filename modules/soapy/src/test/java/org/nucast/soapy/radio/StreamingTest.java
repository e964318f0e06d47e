package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.soapy.Simulator;

@Timeout(120)
class StreamingTest {
    private static final double RATE = 1e6;
    private static final int LENGTH = 60_000;

    private Simulator simulator;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        simulator = new Simulator(folder);
    }

    private static String[] offTheAir(int zeros) {
        return new String[] {"tx end of burst after zeros " + zeros, "tx deactivate", "tx close", "release"};
    }

    /** With these gains the generic radio's path has a gain of one. */
    private RadioSettings settings(String arguments, int gain) {
        return new RadioSettings(arguments, RATE)
                .frequency(1e9)
                .gain(new Gain.Overall(gain))
                .bufferSeconds(0.01)
                .timeoutSeconds(60);
    }

    private RadioSink sink(String arguments) throws IOException {
        return RadioSink.open(settings(arguments, 60));
    }

    private RadioSource source(String arguments) throws IOException {
        return RadioSource.open(settings(arguments, 40));
    }

    /** Sends samples from one radio to another, and returns as many from the first loud one on. */
    private float[] carry(float[] sent, String transmitter, String receiver) throws Exception {
        try (RadioSource source = source(simulator.exact("serial=rx," + receiver))) {
            FutureTask<Void> sending = new FutureTask<>(() -> {
                try (RadioSink sink = sink(simulator.exact("serial=tx," + transmitter))) {
                    sink.write(sent, 0, 777);
                    sink.write(sent, 777, sent.length / 2 - 777);
                }
                return null;
            });
            new Thread(sending).start();
            float[] received = new float[sent.length];
            while (Math.hypot(received[0], received[1]) < 0.1) {
                source.read(received, 0, 1);
            }
            read(source, received, 1);
            sending.get();
            return received;
        }
    }

    private static void read(RadioSource source, float[] iq, int from) throws IOException {
        int done = from;
        while (done < iq.length / 2) {
            done += source.read(iq, done, iq.length / 2 - done);
        }
    }

    /** No two samples alike, and all of them exact in twelve bits. */
    private static float[] counting() {
        float[] iq = new float[2 * LENGTH];
        for (int n = 0; n < LENGTH; n++) {
            iq[2 * n] = (512 + n % 512) / 2048f;
            iq[2 * n + 1] = -(n / 512) / 2048f;
        }
        return iq;
    }

    private static float[] tone(double hertz) {
        float[] iq = new float[2 * LENGTH];
        for (int n = 0; n < LENGTH; n++) {
            iq[2 * n] = (float) (0.5 * Math.cos(2 * Math.PI * hertz / RATE * n));
            iq[2 * n + 1] = (float) (0.5 * Math.sin(2 * Math.PI * hertz / RATE * n));
        }
        return iq;
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "max_transfer=300,timeout_every=7", "format=CS16,max_transfer=999", "status=false"})
    void losesAndRepeatsNothing(String habits) throws Exception {
        float[] sent = counting();
        assertThat(Arrays.mismatch(carry(sent, habits, habits), sent)).isEqualTo(-1);
        assertThat(simulator.journal()).containsSubsequence(offTheAir(4097));
    }

    @ParameterizedTest
    @CsvSource({
        "rate_step=1.3e6,      '',              300000",
        "'',                   rate_step=1.1e6, 300000",
        "frequency_error=2000, '',              302000",
        "clock_ppm=100,        '',              300030"
    })
    void aToneArrivesAtTheFrequencyThatItShould(String transmitter, String receiver, double hertz) throws Exception {
        float[] iq = carry(tone(300e3), transmitter, receiver);
        var turns = IntStream.range(1000, LENGTH - 1000)
                .mapToDouble(n -> Math.atan2(iq[2 * n + 3], iq[2 * n + 2]) - Math.atan2(iq[2 * n + 1], iq[2 * n]))
                .map(turn -> Math.IEEEremainder(turn, 2 * Math.PI) * RATE / (2 * Math.PI))
                .summaryStatistics();
        assertThat(turns.getAverage()).isCloseTo(hertz, within(0.5));
        assertThat(turns.getMax() - turns.getMin())
                .as("a slip would show as a jump")
                .isLessThan(2e3);
        assertThat(Math.hypot(iq[LENGTH], iq[LENGTH + 1])).isCloseTo(0.5, within(0.005));
    }

    @Test
    void limitsSamplesBeforeTheDriverSeesThem() throws Exception {
        float[] sent = counting();
        System.arraycopy(new float[] {3, -4, Float.NaN, 0, 0, Float.NEGATIVE_INFINITY}, 0, sent, 2, 6);
        float[] received = carry(sent, "", "");
        assertThat(Arrays.copyOfRange(received, 2, 8))
                .containsExactly(
                        new float[] {0.6f * Limiter.CEILING, -0.8f * Limiter.CEILING, 0, 0, 0, 0}, within(1e-6f));
        assertThat(simulator.journal()).doesNotContain("tx beyond full scale");
    }

    @ParameterizedTest
    @CsvSource({
        "model=b200,                    1020",
        "'model=b200,timestamps=false', 0",
        "'model=lime,status=false',     1020",
        "'model=lime,timestamps=false', 0",
        "model=lime,                    1020"
    })
    void countsEachOverflowOnceHoweverTheDriverTellsOfIt(String habits, int knownLoss) throws Exception {
        int length = 10 * 2040;
        try (RadioSource source = source(simulator.exact(habits + ",overflow_every=6120,stall_after=" + length))) {
            read(source, new float[2 * length], 0);
            while (source.counts().overflows() < 3) {
                source.read(new float[2], 0, 1);
            }
            assertThat(source.counts()).isEqualTo(new RadioCounts(length, 3, 0, 3L * knownLoss, 0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"model=b200", "model=lime", "status=false"})
    void countsAnUnderflowAndSendsTheBurstToItsEnd(String habits) throws Exception {
        RadioSink sink = sink(simulator.paced(habits));
        try (sink) {
            sink.write(counting(), 0, LENGTH);
            while (sink.counts().samples() < LENGTH) {
                Thread.sleep(10);
            }
            Thread.sleep(400);
            sink.write(counting(), 0, LENGTH);
        }
        assertThat(sink.counts().underflows()).isPositive();
        assertThat(simulator.journal())
                .anyMatch(line -> line.startsWith("tx underflow"))
                .endsWith(offTheAir(habits.startsWith("model") ? 2041 : 4097));
    }

    @ParameterizedTest
    @CsvSource({"unplug_after, LIBUSB_ERROR_NO_DEVICE", "fail_after,   keeps failing", "stall_after,  has stalled"})
    void reportsALostReceiverAfterItsLastSamples(String fault, String message) throws Exception {
        RadioSettings settings = settings(simulator.exact(fault + "=8192"), 40);
        try (RadioSource source = RadioSource.open(settings)) {
            read(source, new float[2 * 8192], 0);
            settings.timeoutSeconds(fault.equals("stall_after") ? 0.3 : 60);
            assertThatThrownBy(() -> read(source, new float[2], 0))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(message);
        }
        assertThat(simulator.journal()).endsWith("rx deactivate", "rx close", "release");
    }

    @ParameterizedTest
    @CsvSource({
        "unplug_after, 60,  LIBUSB_ERROR_NO_DEVICE",
        "fail_after,   60,  keeps failing",
        "stall_after,  0.3, has stalled"
    })
    void reportsALostTransmitterAndStillReleasesIt(String fault, double timeout, String message) throws Exception {
        try (RadioSink sink =
                RadioSink.open(settings(simulator.exact(fault + "=8192"), 60).timeoutSeconds(timeout))) {
            assertThatThrownBy(() -> sink.write(counting(), 0, LENGTH))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(message);
        }
        assertThat(simulator.journal()).endsWith("tx deactivate", "tx close", "release");
    }

    @Test
    void aFailureAfterTheLastWriteIsThrownByClose() throws Exception {
        RadioSink sink = sink(simulator.exact("unplug_after=1"));
        sink.write(counting(), 0, 5000);
        assertThatThrownBy(sink::close).hasMessageContaining("LIBUSB_ERROR_NO_DEVICE");
        sink.close();
    }
}
