package org.nucast.shaping.nuqam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.Geometry;
import org.nucast.shaping.nuqam.NuqamDesigner.Method;

class NuqamDesignerTest {
    private static final NuqamDesigner QUICK = new NuqamDesigner(Method.GRADIENT, 1, 0.02);

    private static double bicm(Design design, Goal goal) {
        return Capacity.of(design.constellation(), goal.snrDb(), goal.fading()).bicm();
    }

    /** Table 4.1 of Karimian's thesis. The optimum is flat: these levels lie 0.00006 bit below it. */
    @ParameterizedTest
    @EnumSource
    void findsTheLevelsOfTheThesis(Method method) {
        Goal goal = new Goal(64, Symmetry.AXES, 9, Fading.NONE);
        AtomicInteger steps = new AtomicInteger();
        Design design = new NuqamDesigner(method, 1, 0.1).design(goal, steps::incrementAndGet);
        double[] levels = design.shape().parameters();
        assertThat(new double[] {levels[1] / levels[0], levels[2] / levels[0], levels[3] / levels[0]})
                .containsExactly(new double[] {1.45, 3.69, 5.42}, within(0.025));
        Constellation printed = Constellation.ofLevels("printed", 1, 1.45, 3.69, 5.42);
        assertThat(bicm(design, goal))
                .isGreaterThan(Capacity.of(printed, 9, Fading.NONE).bicm());
        assertThat(bicm(design, goal)).isCloseTo(2.971, within(6e-4));
        assertThat(steps).hasValue(NuqamDesigner.STEPS);
    }

    /** The targets are the BICM capacities of the best ATSC 3.0 constellation of each size at that Es/N0. */
    @ParameterizedTest
    @CsvSource({"64, 9, 3.0375, 0.01", "64, 18, 5.5251, 0.15", "256, 15, 4.9110, 0.02", "256, 21, 6.7546, 0.02"})
    void beatsAtsc3(int points, double snrDb, double target, double effort) {
        Goal goal = new Goal(points, Symmetry.QUADRANT, snrDb, Fading.NONE);
        assertThat(bicm(new NuqamDesigner(Method.GRADIENT, 1, effort).design(goal), goal))
                .isGreaterThan(target);
    }

    @Test
    void aSeedGivesTheSamePointsOnAnyNumberOfThreads() {
        Goal goal = new Goal(32, Symmetry.QUADRANT, 13, Fading.NONE);
        try (ForkJoinPool one = new ForkJoinPool(1);
                ForkJoinPool five = new ForkJoinPool(5)) {
            assertThat(one.submit(() -> QUICK.design(goal)).join().shape().parameters())
                    .isEqualTo(
                            five.submit(() -> QUICK.design(goal)).join().shape().parameters());
        }
    }

    @ParameterizedTest
    @CsvSource({"32", "64"})
    void anOctantDesignIsItsOwnImageInTheDiagonal(int points) {
        Constellation set =
                QUICK.design(new Goal(points, Symmetry.OCTANT, 14, Fading.NONE)).constellation();
        assertThat(IntStream.range(0, points))
                .allMatch(n -> IntStream.range(0, points).anyMatch(k -> set.i(n) == set.q(k) && set.q(n) == set.i(k)));
    }

    @Test
    void moreFreedomGivesMoreCapacity() {
        List<Double> capacities = List.of(Symmetry.AXES, Symmetry.QUADRANT, Symmetry.NONE).stream()
                .map(symmetry -> new Goal(16, symmetry, 7, Fading.NONE))
                .map(goal -> bicm(QUICK.design(goal), goal))
                .toList();
        assertThat(capacities.get(1)).isGreaterThan(capacities.get(0) + 0.01);
        assertThat(capacities.get(2)).isGreaterThan(capacities.get(1) - 1e-5);
    }

    @Test
    void eachDesignIsBestOnItsOwnChannel() {
        Goal still = new Goal(256, Symmetry.AXES, 20, Fading.NONE);
        Goal faded = new Goal(256, Symmetry.AXES, 20, Fading.RAYLEIGH);
        Design forStill = QUICK.design(still);
        Design forFaded = QUICK.design(faded);
        assertThat(bicm(forStill, still)).isGreaterThan(bicm(forFaded, still) + 1e-3);
        assertThat(bicm(forFaded, faded)).isGreaterThan(bicm(forStill, faded) + 1e-3);
    }

    @Test
    void aFamilyCondensesTowardsLowSnr() {
        Goal goal = new Goal(64, Symmetry.AXES, 0, Fading.NONE);
        List<Design> family = QUICK.family(goal, List.of(0.0, 6.0, 12.0), () -> {});
        assertThat(family)
                .extracting(member -> Geometry.positions(member.constellation()).size())
                .containsExactly(4, 16, 64);
    }

    @Test
    void favouringTheSignBitsTradesCapacityForTheirs() {
        Goal goal = new Goal(64, Symmetry.AXES, 12, Fading.NONE);
        Design best = QUICK.design(goal);
        Capacity before = Capacity.of(best.constellation(), 12, Fading.NONE);
        Constellation favoured =
                best.favouring(List.of(2.0, 2.0, 1.0, 1.0, 1.0, 1.0)).constellation();
        Capacity after = Capacity.of(favoured, 12, Fading.NONE);
        assertThat(after.bits().getFirst()).isGreaterThan(before.bits().getFirst() + 0.01);
        assertThat(after.bicm()).isLessThan(before.bicm());
    }

    @Test
    void staysUniformWhereThereIsNothingToGain() {
        Constellation set =
                QUICK.design(new Goal(16, Symmetry.AXES, 45, Fading.NONE)).constellation();
        assertThat(Geometry.paprDb(set)).isCloseTo(Geometry.paprDb(Constellation.qam(16)), within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"32, AXES, 10", "8, QUADRANT, 10", "4096, QUADRANT, 10", "100, NONE, 10", "64, AXES, NaN"})
    void refusesGoalsOutOfRange(int points, Symmetry symmetry, double snrDb) {
        assertThatThrownBy(() -> new Goal(points, symmetry, snrDb, Fading.NONE))
                .isInstanceOf(InvalidInputException.class);
    }
}
