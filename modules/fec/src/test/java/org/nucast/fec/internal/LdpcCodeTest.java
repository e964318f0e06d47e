package org.nucast.fec.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nucast.dsp.Decibels;
import org.nucast.fec.CodeRate;
import org.nucast.fec.Llr;
import org.nucast.fec.internal.LdpcCode.Edge;

class LdpcCodeTest {
    private static final int Z = LdpcCode.CIRCULANT;

    static List<CodeRate> rates() {
        return LdpcCode.rates();
    }

    static byte[] randomWord(LdpcCode code, Random random) {
        byte[] word = new byte[LdpcCode.BITS];
        for (int n = 0; n < code.informationBits(); n++) {
            word[n] = (byte) random.nextInt(2);
        }
        code.encode(word);
        return word;
    }

    /** BPSK at an Eb/N0. */
    static short[] received(byte[] word, CodeRate rate, double ebN0Db, Random random) {
        double variance = 1 / (2 * rate.value() * Decibels.toPower(ebN0Db));
        short[] soft = new short[word.length];
        for (int n = 0; n < soft.length; n++) {
            soft[n] = Llr.quantise(2 * (1 - 2 * word[n] + Math.sqrt(variance) * random.nextGaussian()) / variance);
        }
        return soft;
    }

    @Test
    void theSequenceIsSplitMix64() {
        SplittableRandom reference = new SplittableRandom(0);
        for (int n = 0; n < 5; n++) {
            assertThat(SplitMix.word(n)).isEqualTo(reference.nextLong());
        }
    }

    @ParameterizedTest
    @MethodSource("rates")
    void aWordMeetsEveryCheck(CodeRate rate) {
        LdpcCode code = LdpcCode.of(rate);
        byte[] word = randomWord(code, new Random(1));

        int failed = 0;
        for (List<Edge> row : code.rows()) {
            for (int check = 0; check < Z; check++) {
                int sum = 0;
                for (Edge edge : row) {
                    sum ^= word[edge.column() * Z + (check + edge.shift()) % Z];
                }
                failed += sum;
            }
        }
        assertThat(failed).isZero();
        assertThat(1 - (double) code.rows().size() / LdpcCode.COLUMNS).isCloseTo(rate.value(), within(1e-12));
    }

    @Test
    void theMatricesHaveTheSumsThatTheManualGives() {
        assertThat(rates().stream()
                        .map(rate -> LdpcCode.of(rate).rows().stream()
                                .flatMap(List::stream)
                                .mapToInt(edge -> (edge.row() + 1) * (edge.column() + 1) * (edge.shift() + 1))
                                .sum()))
                .containsExactly(
                        60_000_966,
                        87_224_475,
                        108_669_597,
                        135_311_043,
                        184_571_067,
                        121_288_141,
                        104_100_173,
                        112_138_389);
    }

    @ParameterizedTest
    @MethodSource("rates")
    void noTwoChecksShareTwoBits(CodeRate rate) {
        List<List<Integer>> differences = new ArrayList<>();
        for (List<Edge> row : LdpcCode.of(rate).rows()) {
            for (Edge first : row) {
                for (Edge second : row) {
                    if (first.column() < second.column()) {
                        differences.add(List.of(
                                first.column(), second.column(), Math.floorMod(first.shift() - second.shift(), Z)));
                    }
                }
            }
        }
        assertThat(new HashSet<>(differences)).hasSameSizeAs(differences);
    }

    /** The limits are those of BPSK on a Gaussian channel, in Eb/N0. */
    @ParameterizedTest
    @CsvSource({
        "1/4, -0.79",
        "1/3, -0.50",
        "2/5, -0.24",
        "1/2, 0.19",
        "2/3, 1.06",
        "3/4, 1.63",
        "4/5, 2.04",
        "5/6, 2.36"
    })
    void itDecodesWithinADecibelOfTheLimitAndSoonGivesUpUnderIt(String spelled, double limitDb) {
        CodeRate rate = CodeRate.parse(spelled);
        LdpcCode code = LdpcCode.of(rate);
        LdpcDecoder decoder = new LdpcDecoder(code);
        Random random = new Random(2);
        byte[] word = randomWord(code, random);
        byte[] decided = new byte[code.informationBits()];

        decoder.load(received(word, rate, limitDb + 1, random));
        while (decoder.iterate() > 0) {
            assertThat(decoder.isStuck()).isFalse();
        }
        decoder.decide(decided);
        assertThat(Arrays.mismatch(decided, word)).isEqualTo(decided.length);

        decoder.load(received(word, rate, limitDb - 0.5, random));
        while (!decoder.isStuck()) {
            assertThat(decoder.iterate()).isPositive();
        }
        assertThat(decoder.iterations()).isLessThan(20);
    }

    @Test
    void theBoxPlusIsNearTheExactOne() {
        double step = Math.scalb(1.0, -LayerKernel.SCALE_BITS);
        for (int a = 0; a < 400; a++) {
            for (int b = 0; b <= a; b++) {
                double exact = Math.log((1 + Math.exp((a + b) * step)) / (Math.exp(a * step) + Math.exp(b * step)));
                int found = LayerKernel.boxPlus(a, b);
                assertThat(found >= 0 && Math.abs(found * step - exact) < 0.08).isTrue();
            }
        }
    }
}
