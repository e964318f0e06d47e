package org.nucast.lab.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nucast.lab.internal.sweep.Crossing.Level;

class CrossingTest {
    private static final double TARGET = 2e-4;
    private static final int BLOCK_BITS = 576;

    private static Level level(double decibels, double ber) {
        return Level.of(decibels, Math.round(ber * 1e9), 1_000_000_000, BLOCK_BITS);
    }

    private static Level clean(double decibels, long blocks) {
        return Level.of(decibels, 0, blocks * BLOCK_BITS, BLOCK_BITS);
    }

    @Test
    void interpolatesTheLogarithmAtTheLastFall() {
        List<Level> curve = List.of(level(8, 2e-2), level(9, 1e-4), level(10, 2e-3), level(12, 2e-7), level(13, 1e-8));
        Crossing crossing = Crossing.of(curve, TARGET).orElseThrow();
        assertThat(crossing.above()).isEqualTo(2);
        assertThat(crossing.share()).isCloseTo(0.25, within(1e-12));
        assertThat(crossing.decibels()).isCloseTo(10.5, within(1e-12));
    }

    @Test
    void aCurveOnOneSideHasNone() {
        assertThat(Crossing.of(List.of(level(8, 2e-2), level(9, 3e-4)), TARGET)).isEmpty();
        assertThat(Crossing.of(List.of(level(8, 1e-4), level(9, 1e-6)), TARGET)).isEmpty();
        assertThat(Crossing.of(List.of(), TARGET)).isEmpty();
    }

    @Test
    void noErrorsStandInWithThreeBlocksHalfWrong() {
        assertThat(clean(11, 75_000).berOrBound()).isCloseTo(2e-5, within(1e-7));
        assertThat(Crossing.of(List.of(level(10, 2e-3), clean(11, 75_000)), TARGET)
                        .orElseThrow()
                        .decibels())
                .isCloseTo(10.5, within(1e-3));
    }

    @Test
    void tooFewCleanBlocksShowNeitherSide() {
        assertThat(Crossing.of(List.of(level(10, 2e-3), clean(11, 7400)), TARGET))
                .isEmpty();
        assertThat(Crossing.of(List.of(level(10, 2e-3), clean(11, 7500)), TARGET))
                .isPresent();
        assertThat(Crossing.of(List.of(clean(10, 100), level(11, 1e-6)), TARGET))
                .isEmpty();
    }
}
