package org.nucast.shaping.nuqam;

import java.util.Arrays;
import java.util.List;
import org.nucast.shaping.Fading.Gain;
import org.nucast.shaping.internal.EntropyGrid;
import org.nucast.shaping.internal.EntropyGrid.Domain;
import org.nucast.shaping.internal.EntropyGrid.Resolution;
import org.nucast.shaping.internal.Lbfgs;

/** The label's length less the BICM capacity at unit power, as a function of a layout's parameters. Not thread-safe. */
final class BicmLoss {
    /** A shape and its loss in bits. */
    record Scored(Shape shape, double loss) {
        /** A gain of less than a millionth of a bit is rounding, and no reason to change. */
        Scored orBetter(Scored other) {
            return other.loss < loss - 1e-6 ? other : this;
        }
    }

    private static final int MAX_STEPS = 500;
    private static final int MIN_STEPS = 10;

    private final Layout layout;
    private final EntropyGrid grid;
    private final List<Gain> gains;
    private final double snrDb;
    private final long budget;
    private final double[] coordinates;
    private final double[] slope;

    /** The budget is in the units of {@link EntropyGrid#work}. A descent is cut short where it would overspend. */
    BicmLoss(Goal goal, Layout layout, Resolution resolution, long budget) {
        this.layout = layout;
        this.budget = budget;
        double[] prior = new double[layout.points()];
        Arrays.fill(prior, 1.0 / prior.length);
        grid = new EntropyGrid(prior, Integer.numberOfTrailingZeros(prior.length), layout.domain(), resolution);
        gains = resolution == Resolution.FINE
                ? goal.fading().gains(0.5, 1e-3)
                : goal.fading().gains(0.8, 0.02);
        snrDb = goal.snrDb();
        coordinates = new double[2 * prior.length];
        slope = new double[2 * prior.length];
    }

    /** Sets what each label bit counts for. The bits of a 1D set come in pairs, one for each axis, that move as one. */
    void weigh(List<Double> weights) {
        int tied = layout.domain() == Domain.HALF_AXIS ? 2 : 1;
        for (int bit = 0; bit < weights.size(); bit += tied) {
            grid.weigh(bit / tied, (weights.get(bit) + weights.get(bit + tied - 1)) / 2);
        }
    }

    /** The budget less the work done. */
    long remaining() {
        return budget - grid.work();
    }

    double of(double[] parameters) {
        return evaluate(parameters, new double[parameters.length], snrDb);
    }

    /** Descends to the nearest optimum. */
    Scored polish(Shape start, double tolerance) {
        return descend(start, snrDb, MAX_STEPS, tolerance);
    }

    /** Descends a little in more noise, where the shallow optima are smoothed away. */
    Shape melt(Shape start, double lowerDb, int steps) {
        return descend(start, snrDb - lowerDb, steps, 1e-6).shape();
    }

    private Scored descend(Shape start, double atDb, int maxSteps, double tolerance) {
        double[] parameters = start.parameters().clone();
        long before = grid.work();
        of(parameters);
        int steps = Math.clamp(remaining() / (grid.work() - before), MIN_STEPS, maxSteps);
        double loss = Lbfgs.minimise((x, gradient) -> evaluate(x, gradient, atDb), parameters, steps, tolerance);
        return new Scored(new Shape(layout, parameters).tidied(), loss);
    }

    double evaluate(double[] parameters, double[] gradient, double atDb) {
        layout.expand(parameters, coordinates);
        double energy = dot(coordinates, coordinates);
        int axes = layout.domain() == Domain.HALF_AXIS ? 1 : 2;
        double squaredScale = StrictMath.pow(10, atDb / 10) * axes * layout.points() / energy;
        Arrays.fill(slope, 0);
        double loss = 0;
        for (Gain gain : gains) {
            double scale = Math.sqrt(squaredScale * gain.power());
            loss += gain.probability() * grid.differentiate(coordinates, scale, gain.probability(), slope);
        }
        // Scaling to unit power undoes any move along the shape itself.
        double outward = dot(slope, coordinates) / energy;
        for (int n = 0; n < slope.length; n++) {
            slope[n] -= outward * coordinates[n];
        }
        layout.collect(slope, gradient);
        return loss;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
