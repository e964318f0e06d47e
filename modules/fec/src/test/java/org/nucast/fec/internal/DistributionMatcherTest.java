package org.nucast.fec.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionMatcherTest {
    @ParameterizedTest
    @CsvSource({
        "1100, 2, 31680",
        "3900, 2, 31680",
        "4201, 4, 21120",
        "1500, 4, 21120",
        "3500, 8, 15840",
        "6300, 16, 12672"
    })
    void anyBytesBecomeTheCompositionAndComeBack(int bytes, int amplitudes, int length) {
        Composition composition = Composition.carrying(bytes, amplitudes, length);
        DistributionMatcher matcher = new DistributionMatcher(composition, bytes);
        int labelBits = Integer.numberOfTrailingZeros(amplitudes);
        byte[] labels = new byte[labelBits * length];
        byte[] back = new byte[bytes];
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            byte[] data = new byte[bytes];
            random.nextBytes(data);
            // Long runs at either end of the interval make the longest carries.
            Arrays.fill(data, trial < 2 ? 0 : random.nextInt(bytes), bytes, (byte) (trial % 2 - 1));

            matcher.match(data, 0, labels);

            int[] counts = new int[amplitudes];
            for (int n = 0; n < length; n++) {
                int fromOutermost = 0;
                for (int bit = labelBits - 1; bit >= 0; bit--) {
                    fromOutermost = fromOutermost << 1 | fromOutermost & 1 ^ labels[bit * length + n];
                }
                counts[amplitudes - 1 - fromOutermost]++;
            }
            assertThat(counts)
                    .isEqualTo(IntStream.range(0, amplitudes)
                            .map(composition::count)
                            .toArray());
            assertThat(matcher.unmatch(labels, back, 0)).isTrue();
            assertThat(Arrays.equals(back, data)).isTrue();

            labels[random.nextInt(labels.length)] ^= 1;
            assertThat(matcher.unmatch(labels, back, 0)).isFalse();
        }
    }

    @Test
    void aBlockCarriesAllButTwoBitsOfTheMultinomial() {
        Composition composition = Composition.carrying(300, 8, 1000);
        BigInteger sequences = factorial(1000);
        for (int k = 0; k < 8; k++) {
            sequences = sequences.divide(factorial(composition.count(k)));
        }
        assertThat(composition.bits()).isEqualTo(sequences.bitLength() - 2).isBetween(2400, 2410);
    }

    private static BigInteger factorial(int n) {
        return IntStream.rangeClosed(1, n).mapToObj(BigInteger::valueOf).reduce(BigInteger.ONE, BigInteger::multiply);
    }

    @Test
    void theCountsAreMaxwellBoltzmannAndLittleRateIsLost() {
        int length = 15_840;
        Composition composition = Composition.carrying(4600, 8, length);
        double[] weights = IntStream.range(0, 8)
                .mapToDouble(k -> Math.exp(-composition.narrowness() * (2 * k + 1) * (2 * k + 1)))
                .toArray();
        double entropy = 0;
        for (int k = 0; k < 8; k++) {
            double probability = weights[k] / Arrays.stream(weights).sum();
            assertThat((double) composition.count(k)).isCloseTo(probability * length, within(3.0));
            entropy -= probability * Math.log(probability) / Math.log(2);
        }
        assertThat(entropy - 8.0 * 4600 / length).isBetween(0.0, 0.004);
    }

    @Test
    void moreThanTheAmplitudesCanHoldIsRefused() {
        assertThatThrownBy(() -> Composition.carrying(250, 4, 1000)).hasMessageContaining("250 bytes");
    }
}
