package org.nucast.constellation.huffman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

class MessageLengthTest {
    /** The short label lies opposite the two long ones, which coincide. */
    private static final ShapingTree TWO_PLACES = new ShapingTree(
            Constellation.of("two", List.of("0", "10", "11"), new double[] {1, -1, -1}, new double[3], null));

    private static double moreThanOne(int n, double p) {
        return 1 - Math.pow(1 - p, n) - n * p * Math.pow(1 - p, n - 1);
    }

    @ParameterizedTest
    @CsvSource({"1e-2, 0.1", "1e-3, 0.01", "1e-4, 0.05", "1e-5, 0.1"})
    void takesTheMostCellsThatEquation46Allows(double p, double margin) {
        int cells = MessageLength.cells(p, margin);
        assertThat(moreThanOne(cells, p)).isLessThanOrEqualTo(margin * p);
        assertThat(moreThanOne(cells + 1, p)).isGreaterThan(margin * p);
    }

    @Test
    void indelProbabilityIsTheSumOfPairwiseTails() {
        // At 6.02 dB the places are 4 sqrt(2) sigma apart: Q(2.9510) + Q(2.7059) / 2 from a table of Q.
        assertThat(MessageLength.indelProbability(TWO_PLACES, Decibels.of(4)))
                .isCloseTo(1.5838e-3 + 3.4060e-3 / 2, within(1e-5));
    }

    @Test
    void lengthGrowsWithSnrBetweenItsLimits() {
        int[] lengths = IntStream.rangeClosed(-20, 60)
                .map(db -> MessageLength.forSnr(TWO_PLACES.constellation(), db))
                .toArray();
        assertThat(lengths).isSorted().startsWith(MessageLength.MIN_BITS).endsWith(256 * 3 / 2);
        assertThat(MessageLength.forUnknownSnr(TWO_PLACES)).isEqualTo(64 * 3 / 2);
    }

    @Test
    void refusesWhatIsNoLength() {
        assertThatThrownBy(() -> MessageLength.require(7)).hasMessageContaining("8 to 16384");
        assertThatThrownBy(() -> MessageLength.forSnr(TWO_PLACES, 10, 0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> MessageLength.forSnr(TWO_PLACES, Double.NaN, 0.1))
                .isInstanceOf(InvalidInputException.class);
    }
}
