package org.nucast.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.nucast.dsp.InvalidInputException;

class HuffmanCodeTest {
    @Test
    void fourthOrderCodeHasTheMeanLengthOfMooresTable51() {
        double[] weights = IntStream.range(0, 16)
                .mapToDouble(word -> Math.pow(0.1, Integer.bitCount(word)) * Math.pow(0.9, 4 - Integer.bitCount(word)))
                .toArray();
        HuffmanCode code = HuffmanCode.of(weights);
        assertThat(code.meanLength() / 4).isCloseTo(0.49255, within(1e-9));
        assertThat(IntStream.range(0, 16).map(code::length).sorted())
                .containsExactly(1, 3, 3, 3, 4, 6, 7, 7, 7, 7, 7, 9, 9, 9, 10, 10);
    }

    @Test
    void codewordsAreCanonical() {
        assertThat(HuffmanCode.of(1, 4, 1, 2).codewords()).containsExactly("110", "0", "111", "10");
    }

    @Property(seed = "1", tries = 50)
    void anyCodeIsCompleteAndDecodesItself(@ForAll @IntRange(min = 2, max = 200) int size, @ForAll long seed) {
        Random random = new Random(seed);
        double[] weights =
                random.doubles(size).map(x -> x < 0.1 ? 0 : x * x * x).toArray();
        weights[0] = 1;
        HuffmanCode code = HuffmanCode.of(weights);
        int[] symbols = random.ints(100, 0, size).toArray();
        byte[] bits = new byte[100 * size];
        int[] decoded = new int[100];

        assertThat(code.decode(bits, code.encode(symbols, 100, bits), decoded)).isEqualTo(100);
        assertThat(decoded).isEqualTo(symbols);
        assertThat(IntStream.range(0, size)
                        .mapToDouble(n -> Math.scalb(1.0, -code.length(n)))
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void refusesWeightsThatMakeNoCode() {
        for (double[] weights : new double[][] {{1}, {0, 0}, {1, -1}, {1, Double.NaN}}) {
            assertThatThrownBy(() -> HuffmanCode.of(weights)).isInstanceOf(InvalidInputException.class);
        }
    }
}
