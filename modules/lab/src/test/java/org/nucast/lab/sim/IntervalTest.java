package org.nucast.lab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntervalTest {
    @Test
    void independentErrorsGetClopperAndPearsonsInterval() {
        Tally tally = new Tally();
        tally.ber().addIndependent(100, 10);

        assertThat(tally.interval(Measure.BER).low()).isCloseTo(0.04900, within(1e-5));
        assertThat(tally.interval(Measure.BER).high()).isCloseTo(0.17622, within(1e-5));
    }

    @Test
    void rareErrorsGetPoissonsInterval() {
        Interval interval = Interval.ofIndependent(10, 1e14);

        assertThat(interval.low()).isCloseTo(4.7954e-14, withinPercentage(0.1));
        assertThat(interval.high()).isCloseTo(18.390e-14, withinPercentage(0.1));
    }

    @Test
    void manyErrorsGetTheNormalInterval() {
        Interval interval = Interval.ofIndependent(1e11, 1e12);

        assertThat(interval.high() - interval.low()).isCloseTo(2 * 1.96 * 3e-7, withinPercentage(1));
    }

    @Test
    void noErrorsGiveAnUpperBoundThatAllowsForAWholeBlockGoingWrong() {
        Tally tally = new Tally();
        tally.ber().addClean(10_000, 576);

        assertThat(tally.blockInterval().high()).isCloseTo(3e-4, withinPercentage(1));
        assertThat(tally.interval(Measure.BER).low()).isZero();
        assertThat(tally.interval(Measure.BER).high()).isCloseTo(1.5e-4, withinPercentage(1));
    }

    @Test
    void coversTheTruthWhenErrorsComeInBursts() {
        SplittableRandom random = new SplittableRandom(1);
        double truth = 0.02 * 30.5 / 576;
        int trials = 1000;
        int covered = 0;
        int coveredIfBurstsAreIgnored = 0;
        for (int trial = 0; trial < trials; trial++) {
            Tally tally = new Tally();
            for (int block = 0; block < 2000; block++) {
                tally.ber().add(576, random.nextDouble() < 0.02 ? random.nextInt(1, 61) : 0);
            }
            covered += covers(tally.interval(Measure.BER), truth);
            coveredIfBurstsAreIgnored +=
                    covers(Interval.ofIndependent((double) tally.ber().errors(), 2000 * 576), truth);
        }

        assertThat(covered).isBetween(935, 985);
        assertThat(coveredIfBurstsAreIgnored).isLessThan(350);
    }

    private static int covers(Interval interval, double truth) {
        return interval.low() <= truth && truth <= interval.high() ? 1 : 0;
    }
}
