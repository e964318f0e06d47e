package org.nucast.shaping.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.Decibels;

class PackingSearchTest {
    private static Constellation search(int points, double bits, double peakDb) {
        return new PackingSearch(points, bits, peakDb, 1).run(() -> {});
    }

    @Test
    void gradientMatchesDifferences() {
        Packing packing = HexagonalStart.of(20, 3.8, new SplittableRandom(1));
        PointDescent descent = new PointDescent(packing, ErrorModel.at(1e-4, packing), 2);
        double[] at = MathArrays.scale(1.7, MathArrays.concatenate(packing.i(), packing.q()));
        double[] gradient = new double[at.length];
        double[] unused = new double[at.length];
        double cost = descent.cost(at, gradient);
        for (int k = 0; k < at.length; k++) {
            double[] moved = at.clone();
            moved[k] += 1e-7;
            assertThat((descent.cost(moved, unused) - cost) / 1e-7).isCloseTo(gradient[k], within(1e-3));
        }
    }

    @Test
    void annealingFindsTheGrayLabelsOfASquare() {
        Constellation qam = Constellation.qam(16);
        List<String> labels = IntStream.range(0, 16).mapToObj(qam::label).toList();
        double[] i = IntStream.range(0, 16).mapToDouble(qam::i).toArray();
        double[] q = IntStream.range(0, 16).mapToDouble(qam::q).toArray();
        Packing gray = Packing.of(i, q, labels);
        ErrorModel model = ErrorModel.at(1e-4, gray);
        List<String> shuffled = new ArrayList<>(labels);
        Collections.shuffle(shuffled, new Random(1));
        Packing packing = Packing.of(i, q, shuffled);
        SplittableRandom random = new SplittableRandom(1);
        for (double temperature : new double[] {0.6, 0.4, 0.3, 0.2, 0.1, 0.01}) {
            new LabelAnnealing(packing, model).run(temperature, 2000, random);
        }
        assertThat(model.bitErrorRate(model.sums(packing))).isCloseTo(1e-4, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"4, 1.33, 9.5", "23, 4, 9.5", "32, 4.5, 3", "16, 4, 1"})
    void keepsToTheRateAndThePeakLimit(int points, double bits, double peakDb) {
        Constellation set = search(points, bits, peakDb);
        assertThat(set.size()).isEqualTo(points);
        assertThat(new ShapingTree(set).bitsPerCell()).isBetween(bits, bits + 0.45);
        for (int n = 0; n < points; n++) {
            assertThat(Decibels.of(set.i(n) * set.i(n) + set.q(n) * set.q(n))).isLessThan(peakDb + 1e-3);
        }
    }

    @Test
    void isRepeatable() {
        assertThat(search(12, 3, 9).sameAs(search(12, 3, 9))).isTrue();
    }

    @Test
    void refusesARateThatNoTreeHas() {
        assertThatThrownBy(() -> new PackingSearch(64, 6.1, 9, 1)).hasMessageContaining("4.00 to 6.00 bits");
        assertThatThrownBy(() -> new PackingSearch(100, 6.63, 9, 1)).hasMessageContaining("to 6.56 bits");
    }
}
