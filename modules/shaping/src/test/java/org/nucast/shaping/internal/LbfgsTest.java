package org.nucast.shaping.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LbfgsTest {
    private static double rosenbrock(double[] x, double[] gradient) {
        double valley = x[1] - x[0] * x[0];
        gradient[0] = -400 * valley * x[0] - 2 * (1 - x[0]);
        gradient[1] = 200 * valley;
        return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
    }

    @Test
    void followsRosenbrocksValleyInFewSteps() {
        double[] x = {-1.2, 1};
        assertThat(Lbfgs.minimise(LbfgsTest::rosenbrock, x, 80, 1e-16)).isLessThan(1e-12);
        assertThat(x).containsExactly(new double[] {1, 1}, within(1e-5));
    }

    @Test
    void staysAtAMinimum() {
        double[] x = {1, 1};
        assertThat(Lbfgs.minimise(LbfgsTest::rosenbrock, x, 80, 0)).isZero();
        assertThat(x).containsExactly(1, 1);
    }
}
