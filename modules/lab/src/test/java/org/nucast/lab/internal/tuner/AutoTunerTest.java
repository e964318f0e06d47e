package org.nucast.lab.internal.tuner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.ts.Packets;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Receiver;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;

class AutoTunerTest {
    private static final Wish ANY = new Wish(OptionalDouble.empty(), OptionalDouble.empty());
    private static final int PACKETS = 150;

    /** A band of noise, at -50 dBFS, to which transmissions are added. */
    private static final class Band {
        final double rate;
        float[] iq = {};

        Band(double rate) {
            this.rate = rate;
        }

        /** Its packets have the PID of its number. */
        Band with(int number, Link.Builder link, double bandwidth, double offset, double db, double startSeconds)
                throws IOException {
            int[] next = {2 * (int) (startSeconds * rate)};
            float gain = (float) Math.pow(10, db / 20);
            SampleSink adder = (samples, from, count) -> {
                iq = next[0] + 2 * count > iq.length ? Arrays.copyOf(iq, 3 * (next[0] + 2 * count) / 4 * 2) : iq;
                for (int n = 0; n < 2 * count; n++) {
                    iq[next[0]++] += gain * samples[2 * from + n];
                }
            };
            try (Transmitter transmitter = new Transmitter(
                    link.build(), new Place(offset, bandwidth).conversion(rate).to(adder))) {
                byte[] packet = new byte[Packets.SIZE];
                for (int n = 0; n < PACKETS; n++) {
                    transmitter.write(ByteBuffer.wrap(packet)
                            .putInt(0x47000010 | number << 8 | n % 16)
                            .array());
                }
            }
            return this;
        }

        Band with(int number, double bandwidth, double offset, double db) throws IOException {
            return with(number, Link.builder().constellation("qpsk"), bandwidth, offset, db, 0);
        }

        SampleSource source() {
            FloatBuffer left = FloatBuffer.wrap(iq);
            SplittableRandom random = new SplittableRandom(1);
            return (target, offset, count) -> {
                int taken = Math.min(count, left.remaining() / 2);
                for (int n = 0; n < 2 * taken; n++) {
                    target[2 * offset + n] = left.get() + 0.0022f * (float) random.nextGaussian();
                }
                return taken == 0 ? -1 : taken;
            };
        }

        /** Checks that all of one transmission arrives. */
        AutoTuner.State receive(Wish wish, int number) throws IOException {
            AutoTuner tuner = new AutoTuner(source(), 1, rate, wish, true);
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            try (Receiver receiver = Receiver.builder().build(output)) {
                tuner.serve(() -> receiver.status().locked(), state -> {});
                float[] block = new float[2 * 5000];
                for (int count = 0; count >= 0; count = tuner.read(block, 0, 5000)) {
                    receiver.write(block, 0, count);
                }
            }
            ByteBuffer stream = ByteBuffer.wrap(output.toByteArray());
            assertThat(IntStream.range(0, output.size() / Packets.SIZE)
                            .filter(n -> stream.getShort(n * Packets.SIZE + 1) == number))
                    .as("packets of %d, with %s", number, tuner.state())
                    .hasSize(PACKETS);
            return tuner.state();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10e6, 8e6, 0, 8k, 1/32, 0",
        "10e6, 7e6, -1.2e6, 2k, 1/4, 0",
        "8e6, 8e6, 0, 2k, 1/32, 0",
        "10e6, 1e6, 100e3, 2k, 1/16, 0",
        "2.4e6, 150e3, -1.1e6, 2k, 1/8, 0",
        "2e6, 333e3, 65e3, 8k, 1/4, 0",
        "20e6, 16e6, 1.5e6, 8k, 1/16, 0",
        "6e6, 1.7e6, 1e6, 2k, 1/32, -37"
    })
    void findsAnyWidthAnywhere(double rate, double bandwidth, double offset, String fft, String guard, double db)
            throws IOException {
        Link.Builder link =
                Link.builder().constellation("qpsk").fft(FftSize.parse(fft)).guard(Guard.parse(guard));
        assertThat(new Band(rate)
                        .with(1, link, bandwidth, offset, db, 0)
                        .receive(ANY, 1)
                        .place())
                .isEqualTo(new Place(offset, bandwidth));
    }

    @Test
    void aWidthNearARoundOneIsTakenAsThatAndAnyOtherAsItIs() throws IOException {
        assertThat(new Band(5e6)
                        .with(1, 2e6 * (1 + 120e-6), 0, 0)
                        .receive(ANY, 1)
                        .place()
                        .bandwidthHz())
                .isEqualTo(2e6);
        assertThat(new Band(5e6)
                        .with(1, 1_234_567, 0, 0)
                        .receive(ANY, 1)
                        .place()
                        .bandwidthHz())
                .isCloseTo(1_234_567, within(100.0));
    }

    @Test
    void losesNothingOfASignalThatBeginsLate() throws IOException {
        for (double start : new double[] {0.02, 0.101, 0.33}) {
            new Band(6e6).with(1, Link.builder(), 2e6, 1.5e6, 0, start).receive(ANY, 1);
        }
    }

    @Test
    void takesTheStrongestUnlessItIsToldOtherwise() throws IOException {
        Band band = new Band(10e6).with(1, 2e6, -3e6, -10).with(2, 2e6, -1e6, 0).with(3, 1e6, 3e6, -20);
        assertThat(band.receive(ANY, 2).others())
                .extracting(Sighting::place)
                .containsExactly(new Place(-3e6, 2e6), new Place(3e6, 1e6));
        band.receive(new Wish(OptionalDouble.of(-2.9e6), OptionalDouble.empty()), 1);
        band.receive(new Wish(OptionalDouble.empty(), OptionalDouble.of(1e6)), 3);
    }

    @Test
    void keepsToTheAssumedChannelWhereThatHasASignal() throws IOException {
        Band band = new Band(12e6).with(1, 4e6, 50e3, -15).with(2, 2e6, 4e6, 0);
        assertThat(band.receive(ANY, 1).place()).isEqualTo(new Place(0, 4e6));
    }

    @Test
    void findsANarrowSignalThatIsFarFromWhereItShouldBe() throws IOException {
        new Band(1e6).with(1, 250e3, 60e3, 0).receive(new Wish(OptionalDouble.of(0), OptionalDouble.of(250e3)), 1);
    }

    @Test
    void aScanListsEverySignalHoweverLateAndNothingElse() throws IOException {
        Band band = new Band(8e6)
                .with(1, 2e6, -2.5e6, 0)
                .with(2, 2e6, -0.5e6, -15)
                .with(3, Link.builder().mode(Mode.DVBT), 1e6, 2e6, -5, 0.25);
        Scan scan =
                new BandScanner(band.source(), 1, band.rate, List.of()).run(Double.POSITIVE_INFINITY, seconds -> {});
        assertThat(scan.signals())
                .extracting(
                        found -> found.sighting().place(),
                        found -> found.status().link().mode())
                .containsExactly(
                        tuple(new Place(-2.5e6, 2e6), Mode.TURBO),
                        tuple(new Place(-0.5e6, 2e6), Mode.TURBO),
                        tuple(new Place(2e6, 1e6), Mode.DVBT));
        assertThat(scan.others()).isEmpty();
    }

    @Test
    void noiseHoldsNoSignalAndABlockOfItHasNoPilots() throws IOException {
        Band band = new Band(5e6);
        band.iq = new float[4 << 20];
        assertThat(new BandScanner(band.source(), 1, band.rate, List.of()).run(1, seconds -> {}))
                .isEqualTo(new Scan(List.of(), List.of()));

        FloatBuffer block = FloatBuffer.wrap(band.iq);
        SampleSink sink = new Place(1e6, 1e6)
                .conversion(band.rate)
                .to((iq, from, count) -> block.put(iq, 2 * from, Math.min(2 * count, block.remaining())));
        SplittableRandom random = new SplittableRandom(2);
        while (block.hasRemaining()) {
            sink.write(new float[] {0.1f * (float) random.nextGaussian(), 0.1f * (float) random.nextGaussian()}, 0, 1);
        }
        Scan scan = new BandScanner(band.source(), 1, band.rate, List.of()).run(1, seconds -> {});
        assertThat(scan.signals()).isEmpty();
        assertThat(scan.others()).hasSize(1);
        assertThat(scan.others().getFirst().place().offsetHz()).isCloseTo(1e6, within(5e4));
    }
}
