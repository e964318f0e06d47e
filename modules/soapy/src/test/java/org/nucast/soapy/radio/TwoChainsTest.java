package org.nucast.soapy.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SampleFormat;
import org.nucast.soapy.Samples;
import org.nucast.soapy.Simulator;
import org.nucast.soapy.Soapy;

@Timeout(120)
class TwoChainsTest {
    private static final double RATE = 1e6;
    private static final int INSTANTS = 30_000;

    private Simulator simulator;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        simulator = new Simulator(folder);
    }

    private static RadioSettings settings(String arguments) {
        return new RadioSettings(arguments, RATE).frequency(1.28e9).chains(2).timeoutSeconds(60);
    }

    /** Returns {@code instants} from the first loud one on. The path has a gain of one, and no leakage. */
    private float[] carry(float[] sent, String transmitter, String receiver, int instants) throws Exception {
        RadioSettings to =
                settings(simulator.exact("serial=rx,cross=-inf," + receiver)).gain(Gain.parse("40"));
        RadioSettings from = settings(simulator.exact("serial=tx," + transmitter))
                .gain(Gain.parse(transmitter.contains("lime") ? "64" : "89.75"));
        try (RadioSource source = RadioSource.open(to)) {
            FutureTask<Void> sending = new FutureTask<>(() -> {
                try (RadioSink sink = RadioSink.open(from)) {
                    sink.write(sent, 0, 777);
                    sink.write(sent, 777, sent.length / 2 - 777);
                }
                return null;
            });
            new Thread(sending).start();
            float[] first;
            do {
                first = Samples.read(source, 2);
            } while (Math.hypot(first[0], first[1]) < 0.1);
            float[] received = Arrays.copyOf(first, 4 * instants);
            System.arraycopy(Samples.read(source, 2 * instants - 2), 0, received, 4, received.length - 4);
            sending.get();
            return received;
        }
    }

    /** Chain 0 is positive and chain 1 negative, and both count the instants in twelve bits. */
    private static float[] counting() {
        float[] iq = new float[4 * INSTANTS];
        for (int n = 0; n < INSTANTS; n++) {
            iq[4 * n] = (512 + n % 512) / 2048f;
            iq[4 * n + 1] = Math.floorDiv(n, 512) / 2048f;
            iq[4 * n + 2] = -iq[4 * n];
            iq[4 * n + 3] = iq[4 * n + 1];
        }
        return iq;
    }

    @ParameterizedTest
    @ValueSource(strings = {"model=b210", "model=lime", "model=b210,format=CS16,max_transfer=333,timeout_every=7"})
    void bothChainsArriveWholeAndInStep(String radio) throws Exception {
        float[] sent = counting();
        assertThat(Arrays.mismatch(carry(sent, radio, radio, INSTANTS), sent)).isEqualTo(-1);
        assertThat(simulator.journal())
                .contains("tx1 gain " + (radio.contains("lime") ? "64" : "89.75"), "rx1 gain 40");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model=b210", "model=lime"})
    void aGapNeverSwapsTheChains(String radio) throws Exception {
        float[] iq = carry(counting(), radio, radio + ",overflow_every=3001,max_transfer=555", INSTANTS / 2);
        assertThat(simulator.journal()).contains("rx overflow");
        for (int at = 0; at < iq.length; at += 4) {
            assertThat(iq[at] > 0 && iq[at + 2] == -iq[at] && iq[at + 3] == iq[at + 1])
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"',rate_step=1.3e6', ''", "'', ',rate_step=1.1e6'"})
    void eachChainIsResampledByItself(String transmitter, String receiver) throws Exception {
        float[] tones = new float[4 * INSTANTS];
        for (int n = 0; n < 2 * INSTANTS; n++) {
            double phase = 2 * Math.PI * (n % 2 == 0 ? 0.1 : -0.3) * Math.floorDiv(n, 2);
            tones[2 * n] = (float) (0.5 * Math.cos(phase));
            tones[2 * n + 1] = (float) (0.5 * Math.sin(phase));
        }
        float[] iq = carry(tones, "model=lime" + transmitter, "model=lime" + receiver, INSTANTS / 2);
        assertThat(Samples.frequency(iq, 200, 2)).isCloseTo(0.1, within(1e-5));
        assertThat(Samples.frequency(iq, 201, 2)).isCloseTo(-0.3, within(1e-5));
    }

    @Test
    void countsTheLossOfBothChainsAsOneOverflow() throws Exception {
        try (RadioSource source =
                RadioSource.open(settings(simulator.exact("model=b210,overflow_every=4080,stall_after=6120")))) {
            Samples.read(source, 2 * 6120);
            assertThat(source.counts()).isEqualTo(new RadioCounts(2 * 6120, 1, 0, 2 * 1020, 0));
        }
    }

    @Test
    void aUsrpThatRanDryStartsANewBurstToGetItsChainsInStep() throws Exception {
        RadioSink sink = RadioSink.open(settings(simulator.paced("model=b210")).bufferSeconds(0.01));
        try (sink) {
            while (sink.counts().underflows() == 0) {
                sink.write(Samples.steady(24_000), 0, 24_000);
                Thread.sleep(50);
            }
            sink.write(Samples.steady(24_000), 0, 24_000);
        }
        assertThat(simulator.journal().stream().map(line -> line.replaceAll(" after.*", "")))
                .containsSubsequence("tx underflow", "tx chains out of step", "tx end of burst", "tx end of burst");
    }

    @Test
    void keepsToTheB210sRules() throws Exception {
        String b210 = simulator.exact("model=b210");
        assertThatThrownBy(() -> RadioSource.open(new RadioSettings(b210, 40e6).chains(2)))
                .hasMessageContaining("on two chains (it grants 30.72 MHz)");
        assertThatThrownBy(() -> RadioSource.open(settings(b210).channel(1))).hasMessageContaining("chains 0 and 1");
        try (RadioSource _ = RadioSource.open(settings(b210))) {
            assertThatThrownBy(() -> RadioSink.open(settings(b210).chains(1))).hasMessageContaining("three active");
        }
        try (Device device = Soapy.load().open(b210)) {
            RadioStream stream = device.channel(Direction.RX, 0).openStream(SampleFormat.CF32, 2, Map.of());
            assertThatThrownBy(stream::activate).hasMessageContaining("without a time");
        }
    }

    /** Setting up the stream halves the clock, and so the digital tuner's reach. */
    @Test
    void anOffsetThatSuitsOneChainIsNotUsedForTwo() throws Exception {
        RadioSettings wide = new RadioSettings(simulator.exact("model=b210"), 64e6 / 7)
                .frequency(1.28e9)
                .chains(2);
        try (RadioSource source = RadioSource.open(wide)) {
            assertThat(source.tuning().frequency()).isEqualTo(1.28e9);
        }
        assertThatThrownBy(() -> RadioSource.open(wide.loOffset(6e6)))
                .hasMessageContaining("smaller oscillator offset");
    }
}
