package org.nucast.shaping.biased;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;

class PairwiseDesignTest {
    private static Constellation best(DesignTarget target, long seed) {
        return PairwiseDesign.best(target, List.of(Start.CONCENTRIC, Start.GRID), seed, () -> {});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9, 0.01})
    void twoPointsReachTheClosedFormOptimum(double p0) {
        DesignTarget target = new DesignTarget(2, p0, 0);
        for (Constellation set : List.of(best(target, 1), PairwiseDesign.moore(target, Start.GRID, 1))) {
            assertThat(Math.hypot(set.i(0), set.q(0))).isCloseTo(Math.sqrt((1 - p0) / p0), within(1e-9));
            assertThat(Math.hypot(set.i(1), set.q(1))).isCloseTo(Math.sqrt(p0 / (1 - p0)), within(1e-9));
            assertThat(Papers.meanDistanceFromOrigin(set)).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource(Start.class)
    void mooresAlgorithmMatchesHisTableFromAnyStart(Start start) {
        Constellation set = PairwiseDesign.moore(new DesignTarget(16, 0.9, 1), start, 1);
        assertThat(Papers.meanDistanceFromOrigin(set)).isLessThan(1e-9);
        for (Objective rate : Objective.values()) {
            assertThat(Papers.needs(set, rate)).isLessThan(Papers.needs(Papers.set("moore-po16"), rate));
        }
    }

    @ParameterizedTest
    @CsvSource({"16, 4, 3.60", "64, 5.5, 5.56"})
    void theDefaultBeatsMoore(int points, double ebn0Db, double needsAtMost) {
        Constellation set = best(new DesignTarget(points, 0.9, ebn0Db), 7);
        assertThat(Papers.needs(set, Objective.SER)).isLessThan(needsAtMost);
        assertThat(Papers.needs(set, Objective.BER))
                .isLessThan(Papers.needs(Papers.set("moore-po" + points), Objective.BER) - 0.1);
    }

    @Test
    void theSeedDecidesTheDesign() {
        DesignTarget target = new DesignTarget(8, 0.8, 4);
        assertThat(best(target, 5).sameAs(best(target, 5))).isTrue();
        assertThat(best(target, 5).sameAs(best(target, 6))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.9, -20", "0.9999, 0", "0.6, 50"})
    void everyLabelArrivesOnAGoodChannelWhateverTheTarget(double p0, double ebn0Db) {
        Constellation set = best(new DesignTarget(8, p0, ebn0Db), 1);
        ErrorRates rates = new ErrorRates(set, Detection.MAP);
        assertThat(rates.pointsNeverDecided(40)).isZero();
        assertThat(rates.exact(Objective.SER, 40)).isLessThan(1e-12);
    }

    @Test
    void bothRelabellersLowerTheBerAndKeepTheSer() {
        Constellation table = Papers.set("moore-po64");
        Layout printed = new DesignTarget(64, 0.9, 0).emptyLayout();
        Arrays.setAll(printed.i(), table::i);
        Arrays.setAll(printed.q(), table::q);
        Random random = new Random(1);
        for (int[] layer : printed.layers()) {
            Arrays.stream(layer).forEach(label -> printed.swap(label, layer[random.nextInt(layer.length)]));
        }
        DecisionRegions shuffled = new DecisionRegions(printed, 0.17, Detection.MAP);
        DecisionRegions byScore = new DecisionRegions(HammingScoreMap.improve(printed, random), 0.17, Detection.MAP);
        DecisionRegions byBer = new DecisionRegions(
                Relabeller.forBer(printed, 0.17).anneal(random).result(), 0.17, Detection.MAP);
        assertThat(byScore.ber()).isStrictlyBetween(byBer.ber(), 0.9 * shuffled.ber());
        assertThat(List.of(byScore.ser(), byBer.ser()))
                .allSatisfy(ser -> assertThat(ser).isCloseTo(shuffled.ser(), within(1e-12)));
    }
}
