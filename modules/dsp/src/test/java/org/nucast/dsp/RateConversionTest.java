package org.nucast.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateConversionTest {
    private static final double NATIVE = 32e6 / 7;
    private static final double OCCUPIED = NATIVE * 1705 / 2048;
    private static final double[] TONES_HZ = {-0.499 * OCCUPIED, -1e6, 12_345, 0.7e6, 0.499 * OCCUPIED};

    @ParameterizedTest
    @CsvSource({"3.83e6, 0", "4e6, 0", "4571500, 0", "4571428.6, 3e5", "5e6, -5e5", "10e6, 2.5e6", "61.44e6, -20e6"})
    void tonesArriveWhereTheyShouldBothWays(double rate, double offset) throws IOException {
        RateConversion conversion = new RateConversion(NATIVE, OCCUPIED, rate, offset);
        int samples = 6000;
        int endpointSamples = (int) (samples * rate / NATIVE);
        float[] centred = tones(samples, NATIVE, 0);
        float[] atEndpoint = tones(endpointSamples, rate, offset);
        assertThat(Signals.merDb(Signals.through(conversion::to, centred), atEndpoint, endpointSamples / 8))
                .isGreaterThan(60);
        assertThat(Signals.merDb(readAll(conversion.from(source(atEndpoint, 1))), centred, samples / 8))
                .isGreaterThan(60);
    }

    @Test
    void aNeighbouringChannelDoesNotAliasIntoTheBand() throws IOException {
        float[] neighbour = Signals.tones(20_000, (NATIVE - OCCUPIED / 2) / 10e6);
        float[] out = readAll(new RateConversion(NATIVE, OCCUPIED, 10e6, 0).from(source(neighbour, 1)));
        assertThat(Decibels.of(Signals.power(Signals.slice(out, 100, 8000)))).isLessThan(-70);
    }

    @Property(tries = 15, seed = "1")
    void outputHasItsLengthAndIgnoresHowInputIsCut(
            @ForAll @DoubleRange(min = 0.1, max = 8) double ratio, @ForAll long seed) throws IOException {
        float[] in = Signals.uniform(2 * 9001, seed);
        double rate = 1e6 * ratio + 1.234;
        float[] whole = Signals.through(new Resampler(1e6, rate, 5e4)::into, in);
        assertThat(whole).hasSize(2 * (int) Math.ceil(9001 * rate / 1e6));
        assertThat(Signals.throughInPieces(new Resampler(1e6, rate, 5e4)::into, in, seed))
                .isEqualTo(whole);
        assertThat(readAll(new RateConversion(rate, 5e4, 1e6, 0).from(source(in, seed))))
                .isEqualTo(whole);
    }

    @Test
    void oscillatorHoldsItsPhase() {
        float[] iq = Signals.tones(500_000, 0);
        new Oscillator(-0.123456789).mix(iq, 0, iq, 0, 500_000);
        assertThat(Signals.merDb(iq, Signals.tones(500_000, -0.123456789), 0)).isGreaterThan(130);
    }

    @Test
    void aRoundedNativeRateCostsNothing() {
        SampleSource endpoint = source(new float[0], 1);
        assertThat(new RateConversion(NATIVE, OCCUPIED, 4571429, 0).from(endpoint))
                .isSameAs(endpoint);
    }

    @Test
    void tooLowARateIsRefusedWithTheRateNeeded() {
        assertThatThrownBy(() -> new RateConversion(NATIVE, OCCUPIED, 4e6, 1e5))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("at least 4005804");
        assertThatThrownBy(() -> new Resampler(1e12, NATIVE, OCCUPIED)).isInstanceOf(InvalidInputException.class);
    }

    private static float[] tones(int samples, double rate, double offset) {
        return Signals.tones(
                samples, Arrays.stream(TONES_HZ).map(hz -> (hz + offset) / rate).toArray());
    }

    /** Gives its samples in random pieces, some of them empty as a live source's are. */
    private static SampleSource source(float[] samples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new SampleSource() {
            private int at;

            @Override
            public int read(float[] iq, int offset, int count) {
                if (2 * at == samples.length) {
                    return -1;
                }
                int piece = Math.min(Math.min(count, samples.length / 2 - at), random.nextInt(2 << random.nextInt(14)));
                System.arraycopy(samples, 2 * at, iq, 2 * offset, 2 * piece);
                at += piece;
                return piece;
            }
        };
    }

    private static float[] readAll(SampleSource source) throws IOException {
        Signals.Recorder recorder = new Signals.Recorder();
        float[] block = new float[2 * 1001];
        for (int got = source.read(block, 1, 1000); got >= 0; got = source.read(block, 1, 1000)) {
            recorder.write(block, 1, got);
        }
        return recorder.samples();
    }
}
