package org.nucast.shaping.nuqam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.internal.EntropyGrid.Resolution;

class BicmLossTest {
    @ParameterizedTest
    @CsvSource({"AXES, 14", "OCTANT, 14", "QUADRANT, 8", "QUADRANT, 22", "NONE, 14"})
    void hasTheValueOfTheWholeSetAndTheSlopeOfFiniteDifferences(Symmetry symmetry, double snrDb) {
        Goal goal = new Goal(64, symmetry, snrDb, Fading.rice(10));
        for (Shape start : Starts.of(goal)) {
            Shape shape = (symmetry == Symmetry.NONE ? start.freed() : start).shaken(0.1, new SplittableRandom(1));
            BicmLoss loss = new BicmLoss(goal, shape.layout(), Resolution.FINE, Long.MAX_VALUE);
            double bicm = Capacity.of(shape.toConstellation("shaken"), snrDb, goal.fading())
                    .bicm();
            assertThat(6 - loss.of(shape.parameters())).isCloseTo(bicm, within(2e-4));

            loss.weigh(List.of(2.0, 2.0, 1.0, 1.0, 0.5, 0.5));
            double[] gradient = new double[shape.parameters().length];
            loss.evaluate(shape.parameters(), gradient, snrDb);
            for (int n = 0; n < gradient.length; n += 1 + gradient.length / 8) {
                double rise = loss.of(moved(shape, n, 1e-4)) - loss.of(moved(shape, n, -1e-4));
                assertThat(gradient[n]).isCloseTo(rise / 2e-4, within(2e-5));
            }
        }
    }

    private static double[] moved(Shape shape, int parameter, double by) {
        double[] moved = shape.parameters().clone();
        moved[parameter] += by;
        return moved;
    }
}
