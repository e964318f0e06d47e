package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Samples;
import org.nucast.soapy.Simulator;

/** Each real driver's own ways of going wrong. */
@Timeout(120)
class DriverHabitsTest {
    private Simulator simulator;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        simulator = new Simulator(folder);
    }

    private RadioSettings settings(String arguments, double rate) {
        return new RadioSettings(simulator.exact(arguments), rate)
                .frequency(1.28e9)
                .timeoutSeconds(60);
    }

    private RadioSettings inRealTime(String arguments, double rate) {
        return new RadioSettings(simulator.paced(arguments), rate)
                .frequency(1.28e9)
                .timeoutSeconds(60);
    }

    private double last(String entry) throws Exception {
        List<String> lines = simulator.journal().stream()
                .filter(line -> line.startsWith(entry + " "))
                .toList();
        return Double.parseDouble(lines.getLast().substring(entry.length()));
    }

    @ParameterizedTest
    @CsvSource({"1, 32", "4, 8", "8, 4", "16, 1", "50, 1"})
    void aUsrpRunsAtTheNativeRateBothWays(double megahertz, int clockRatio) throws Exception {
        double rate = megahertz * 8e6 / 7;
        try (RadioSink sink = RadioSink.open(settings("model=b200", rate));
                RadioSource source = RadioSource.open(settings("model=b200", rate))) {
            assertThat(sink.tuning().sampleRate()).isCloseTo(rate, within(0.5));
            assertThat(source.tuning().sampleRate()).isCloseTo(rate, within(0.5));
            assertThat(simulator.journal())
                    .containsOnlyOnce("open")
                    .contains("tx clock ratio " + clockRatio, "rx clock ratio " + clockRatio);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'model=b200,master_clock_rate=16e6', 4.5e6,   5333333.3",
        "model=hackrf,                        4571428, 4571428",
        "model=hackrf,                        5e5,     2e6",
        "model=pluto,                         2285714.3, 2285714",
        "model=rtlsdr,                        2285714.3, 2285714",
        "model=rtlsdr,                        5e5,     900001"
    })
    void takesTheRateThatTheRadioReallyRunsAt(String radio, double wanted, double granted) throws Exception {
        try (RadioSource source = RadioSource.open(settings(radio, wanted))) {
            assertThat(source.tuning().sampleRate()).isCloseTo(granted, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"hackrf, 30e6, 20 MHz", "rtlsdr, 4571428, 3.2 MHz"})
    void doesNotBelieveAnEchoOfARateOutOfReach(String model, double wanted, String most) {
        assertThatThrownBy(() -> RadioSource.open(settings("model=" + model, wanted)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("it grants " + most);
    }

    @ParameterizedTest
    @CsvSource({
        "model=b200,                      4e6,  0.1",
        "model=b200,                      4e5,  0.1",
        "model=b200,                      16e6, 0.0327",
        "'model=b200,num_send_frames=20', 4e6,  0.0102",
        "model=lime,                      4e6,  0.104",
        "'model=lime,txBufferLength=2000000', 4e6, 0.504",
        "model=hackrf,                    4e6,  0.131"
    })
    void asksForATenthOfASecondOfBuffers(String radio, double rate, double seconds) throws Exception {
        RadioSink.open(settings(radio, rate)).close();
        assertThat(last("tx buffers") / rate).isCloseTo(seconds, within(0.003));
    }

    @Test
    void aUsrpReceivesIntoLongerBuffersToo() throws Exception {
        RadioSource.open(settings("model=b200", 4e6)).close();
        assertThat(last("rx buffers")).isEqualTo(512 * 2044);
    }

    @ParameterizedTest
    @CsvSource({
        "b200,    1e6, 0.53, 0.83",
        "lime,    1e6, 0.53, 0.64",
        "lime-ng, 1e6, 0.53, 0.93",
        "hackrf,  2e6, 0.89, 1.1",
        "pluto,   1e5, 0.58, 0.89"
    })
    void sendsTheLastSampleAndOwnsUpToTheDriversDelay(String model, double rate, double least, double most)
            throws Exception {
        int count = (int) (0.3 * rate) + 1;
        RadioSink sink = RadioSink.open(inRealTime("model=" + model, rate).bufferSeconds(0.5));
        try (sink) {
            sink.write(Samples.steady(count), 0, count);
        }
        assertThat(sink.counts().samples()).isEqualTo(count);
        assertThat(simulator.journal()).contains("tx deactivate").doesNotContain("tx cut short", "tx left on the air");
        assertThat(sink.delaySeconds()).isBetween(least, most);
    }

    @ParameterizedTest
    @CsvSource({"lime, 1e6, 100000", "hackrf, 2e6, 200000"})
    void aRadioThatStartsAtOnceIsGivenSilenceFirst(String model, double rate, int zeros) throws Exception {
        try (RadioSink sink = RadioSink.open(inRealTime("model=" + model, rate))) {
            sink.write(Samples.steady(100), 0, 100);
        }
        assertThat(last("tx signal after zeros")).isEqualTo(zeros);
    }

    @Test
    void theSilenceBeforeAHackRfsFirstBufferIsNoUnderflow() throws Exception {
        RadioSink sink = RadioSink.open(settings("model=hackrf", 20e6));
        try (sink) {
            sink.write(Samples.steady(200_000), 0, 200_000);
        }
        assertThat(sink.counts().underflows()).isZero();
    }

    /** The driver is made to say nothing, as it does of any gap under 100 ms. */
    @ParameterizedTest
    @ValueSource(strings = {"model=lime,status=false", "model=lime-ng", "model=pluto"})
    void countsAnUnderflowThatTheDriverKeepsToItself(String radio) throws Exception {
        RadioSink sink = RadioSink.open(inRealTime(radio, 1e6).bufferSeconds(0.01));
        try (sink) {
            sink.write(Samples.steady(12_000), 0, 12_000);
            while (sink.counts().samples() < 12_000) {
                Thread.sleep(1);
            }
            Thread.sleep(170);
            sink.write(Samples.steady(12_000), 0, 12_000);
        }
        assertThat(simulator.journal()).anyMatch(line -> line.startsWith("tx underflow"));
        assertThat(sink.counts().underflows()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"timestamps=true", "timestamps=false"})
    void countsOnceTheLossThatLimeSuiteNgRepeatsForEver(String stamps) throws Exception {
        String radio = "model=lime-ng,overflow_every=16320,stall_after=24480," + stamps;
        try (RadioSource source = RadioSource.open(settings(radio, 1e6))) {
            Samples.read(source, 24480);
            for (int poll = 0; poll < 2 || source.counts().overflows() == 0; poll++) {
                source.read(new float[2], 0, 1);
            }
            assertThat(source.counts().overflows()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"pluto, false", "hackrf, true", "rtlsdr, true", "b200, true", "lime, true", "generic, true"})
    void saysWhetherAReceiverCanTellOfLosses(String model, boolean tells) throws Exception {
        try (RadioSource source = RadioSource.open(settings("model=" + model, 2e6))) {
            Samples.read(source, 100);
            assertThat(source.tellsOfLosses()).isEqualTo(tells);
        }
    }

    @ParameterizedTest
    @CsvSource({"pluto, false", "lime-ng, false", "hackrf, true", "b200, true", "lime, true"})
    void saysWhetherATransmitterCanTellOfLosses(String model, boolean tells) throws Exception {
        try (RadioSink sink = RadioSink.open(settings("model=" + model, 2e6))) {
            assertThat(sink.tellsOfLosses()).isEqualTo(tells);
        }
    }

    @Test
    void aLimeSdrsSecondChainHasTheOscillatorWithIt() throws Exception {
        RadioSink.open(settings("model=lime", 4e6).channel(1)).close();
        assertThat(last("tx1 frequency RF")).isEqualTo(1.28e9);
    }

    @ParameterizedTest
    @CsvSource({"b200, 6e5", "lime, 6e5", "lime, -6e5", "lime-ng, 6e5", "hackrf, 6e5", "pluto, -6e5", "rtlsdr, 6e5"})
    void anOffsetMovesTheOscillatorAndNotTheSignal(String model, double offset) throws Exception {
        RadioSettings sender = settings("frequency_error=100000", 1e6).gain(Gain.parse("60"));
        try (RadioSource source = RadioSource.open(
                settings("model=" + model, 1e6).loOffset(offset).gain(Gain.parse("40")))) {
            FutureTask<Void> sending = new FutureTask<>(() -> {
                try (RadioSink sink = RadioSink.open(sender)) {
                    sink.write(Samples.steady(20_000), 0, 20_000);
                }
                return null;
            });
            new Thread(sending).start();
            while (Math.abs(Samples.read(source, 1)[0]) < 0.1) {
                // The carrier has not begun.
            }
            Samples.read(source, 1000);
            assertThat(1e6 * Samples.frequency(Samples.read(source, 10_000), 0, 1))
                    .isCloseTo(1e5, within(20.0));
            assertThat(source.tuning().frequency()).isEqualTo(1.28e9);
            sending.get();
        }
        assertThat(last("rx frequency RF")).isEqualTo(1.28e9 + offset);
        assertThat(simulator.journal()).noneMatch(line -> line.contains("correction"));
    }

    @ParameterizedTest
    @CsvSource({"rtlsdr, 3e6", "lime, 20e6", "b200, 25e6"})
    void refusesAnOffsetThatTheRadioHasNoRoomFor(String model, double offset) {
        assertThatThrownBy(
                        () -> RadioSource.open(settings("model=" + model, 1e6).loOffset(offset)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("smaller oscillator offset");
    }

    @Test
    void aHackRfsAmplifierComesOnOnlyByName() throws Exception {
        RadioSource.open(settings("model=hackrf", 2e6)).close();
        try (RadioSource source = RadioSource.open(settings("model=hackrf", 2e6).gain(Gain.parse("102")))) {
            assertThat(source.tuning().gain()).isEqualTo(102);
        }
        try (RadioSink sink = RadioSink.open(settings("model=hackrf", 2e6).gain(Gain.parse("40")))) {
            assertThat(sink.tuning().gain()).isEqualTo(40);
        }
        assertThatThrownBy(() -> RadioSink.open(settings("model=hackrf", 2e6).gain(Gain.parse("55"))))
                .hasMessageContaining("AMP=14");
        assertThat(simulator.journal()).contains("rx gain AMP 0").noneMatch(line -> line.endsWith("AMP 14"));

        RadioSink.open(settings("model=hackrf", 2e6).gain(Gain.parse("AMP=14,VGA=20")))
                .close();
        assertThat(last("tx gain AMP")).isEqualTo(14);
    }

    @Test
    void aHalfDuplexRadioIsNotUsedBothWays() throws Exception {
        try (RadioSource _ = RadioSource.open(settings("model=hackrf", 2e6))) {
            assertThatThrownBy(() -> RadioSink.open(settings("model=hackrf", 2e6)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("(HackRF One) is half duplex");
        }
        assertThatThrownBy(() -> RadioSink.open(settings("model=rtlsdr", 2e6))).hasMessageContaining("cannot transmit");
    }
}
