package org.nucast.shaping.biased;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.biased.MapDesign.Method;

class MapDesignTest {
    private static Constellation design(Shape shape, Method method, Objective objective, DesignTarget target) {
        return new MapDesign(shape, method, objective, false).design(target, 1);
    }

    /** Takahara's section IV.B: anticlockwise 000 111 001 011 010 110 100 101, for SER and BER alike. */
    @ParameterizedTest
    @CsvSource({"EXHAUSTIVE, SER", "EXHAUSTIVE, BER", "M1, SER", "BEST, SER"})
    void findsTheOptimalMapOf8Psk(Method method, Objective objective) {
        DesignTarget target = new DesignTarget(8, 0.9, 9);
        double[] angle = IntStream.of(0, 2, 4, 3, 6, 7, 5, 1)
                .mapToDouble(position -> position * Math.PI / 4)
                .toArray();
        Constellation optimal = Constellation.of(
                        "optimal",
                        Arrays.stream(angle).map(Math::cos).toArray(),
                        Arrays.stream(angle).map(Math::sin).toArray())
                .withBitBias(0.9);
        Constellation found = design(Shape.PSK, method, objective, target);
        for (Objective rate : Objective.values()) {
            assertThat(Papers.rate(found, rate, target) / Papers.rate(optimal, rate, target))
                    .isCloseTo(1, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"GRAY, 16", "M1, 16", "GRAY, 64", "M1, 64"})
    void theHeuristicsEqualThePapersQamMaps(Method method, int points) {
        Constellation found = design(Shape.QAM, method, Objective.SER, new DesignTarget(points, 0.9, 6));
        Constellation printed = Papers.set("takahara-" + method + "-qam" + points);
        assertThat(Papers.needs(found, Objective.SER)).isCloseTo(Papers.needs(printed, Objective.SER), within(0.01));
        assertThat(Papers.needs(found, Objective.BER)).isCloseTo(Papers.needs(printed, Objective.BER), within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"16, 1", "32, 1.5"})
    void m1GainsOverGrayPskAsPrinted(int points, double gainDb) {
        DesignTarget target = new DesignTarget(points, 0.9, 12);
        for (Objective rate : Objective.values()) {
            double gray = Papers.needs(design(Shape.PSK, Method.GRAY, rate, target), rate);
            double m1 = Papers.needs(design(Shape.PSK, Method.M1, rate, target), rate);
            assertThat(gray - m1).isBetween(gainDb, gainDb + 0.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"QAM, 16, 3.11", "QAM, 64, 1.65", "PSK, 8, 4.05", "PSK, 16, 3.65", "PSK, 32, 3.43"})
    void zeroMeanSavesWhatSectionVSays(Shape shape, int points, double savingDb) {
        DesignTarget target = new DesignTarget(points, 0.9, 6);
        Constellation fixed = design(shape, Method.GRAY, Objective.SER, target);
        Constellation shifted = new MapDesign(shape, Method.GRAY, Objective.SER, true).design(target, 1);
        assertThat(Papers.meanDistanceFromOrigin(shifted)).isLessThan(1e-9);
        assertThat(Papers.needs(fixed, Objective.SER) - Papers.needs(shifted, Objective.SER))
                .isCloseTo(savingDb, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"DESCENT, SER, 16", "DESCENT, BER, 32", "BEST, SER, 32"})
    void searchesImproveOnM1(Method method, Objective objective, int points) {
        DesignTarget target = new DesignTarget(points, 0.9, 13);
        assertThat(Papers.rate(design(Shape.PSK, method, objective, target), objective, target))
                .isLessThan(0.98 * Papers.rate(design(Shape.PSK, Method.M1, objective, target), objective, target));
    }

    @ParameterizedTest
    @EnumSource(Objective.class)
    void descentEndsBelowM1WhereNoSwapHelps(Objective objective) {
        DesignTarget target = new DesignTarget(16, 0.9, 13);
        Constellation found = design(Shape.PSK, Method.DESCENT, objective, target);
        double rate = Papers.rate(found, objective, target);
        assertThat(rate).isLessThan(Papers.rate(design(Shape.PSK, Method.M1, objective, target), objective, target));
        for (int a = 0; a < 16; a++) {
            for (int b = 0; b < a; b++) {
                Layout swapped = Layout.of(found);
                swapped.swap(a, b);
                assertThat(Papers.rate(target.constellation("swapped", swapped), objective, target))
                        .isGreaterThan(rate * (1 - 1e-6));
            }
        }
    }

    @Test
    void anUnbiasedSourceKeepsTheGrayMap() {
        DesignTarget target = new DesignTarget(32, 0.5, 14);
        Constellation best = design(Shape.PSK, Method.BEST, Objective.SER, target);
        assertThat(best.sameAs(design(Shape.PSK, Method.GRAY, Objective.SER, target)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "8, 6", "32, 20", "128, 82", "256, 170"})
    void everyQamSizeHasItsUsualPoints(int points, double power) {
        Layout gray = Shape.QAM.gray(new DesignTarget(points, 0.5, 0));
        assertThat(gray.power(false)).isCloseTo(power, within(1e-9));
        assertThat(IntStream.range(0, points).mapToObj(n -> List.of(gray.i()[n], gray.q()[n])))
                .doesNotHaveDuplicates();
    }

    @Test
    void refusesAnExhaustiveSearchThatWouldNotEnd() {
        assertThatThrownBy(() -> design(Shape.QAM, Method.EXHAUSTIVE, Objective.SER, new DesignTarget(16, 0.9, 6)))
                .hasMessageContaining("at most 8 points");
    }
}
