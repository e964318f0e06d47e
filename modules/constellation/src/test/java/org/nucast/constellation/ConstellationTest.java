package org.nucast.constellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstellationTest {
    private static Constellation line(String... labels) {
        double[] i = IntStream.range(0, labels.length).mapToDouble(n -> n + 1).toArray();
        return Constellation.of("set", List.of(labels), i, new double[labels.length], null);
    }

    /** EN 300 744, figure 9a. */
    @ParameterizedTest
    @CsvSource({"000000, 7, 7", "000011, 5, 5", "001100, 1, 1", "101011, -3, 5", "110100, -7, -1", "011000, 1, -7"})
    void qamIsLabelledAsInDvbt(String label, int i, int q) {
        Constellation qam = Constellation.qam(64);
        int point = Integer.parseInt(label, 2);
        assertThat(qam.i(point)).isCloseTo(i / Math.sqrt(42), within(1e-12));
        assertThat(qam.q(point)).isCloseTo(q / Math.sqrt(42), within(1e-12));
    }

    @Test
    void powerIsOneUnderThePrior() {
        Constellation biased = line("1", "0").withBitBias(0.9);
        assertThat(biased.probability(0)).isCloseTo(0.9, within(1e-12));
        assertThat(biased.i(0)).isCloseTo(2 / Math.sqrt(0.9 * 4 + 0.1), within(1e-12));
    }

    @Test
    void labelsMustBeACompletePrefixCode() {
        assertThat(line("0", "11", "10").hasFixedLength()).isFalse();
        assertThatThrownBy(() -> line("00", "01", "11")).hasMessageContaining("label 10 is missing");
        assertThatThrownBy(() -> line("00", "01", "10")).hasMessageContaining("label 11 is missing");
        assertThatThrownBy(() -> line("00", "01", "01", "11")).hasMessageContaining("label 01 appears twice");
        assertThatThrownBy(() -> line("0", "01", "1")).hasMessageContaining("label 0 is the start of label 01");
    }
}
