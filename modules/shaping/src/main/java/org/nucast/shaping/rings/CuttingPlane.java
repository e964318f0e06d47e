package org.nucast.shaping.rings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.util.MathArrays;
import org.nucast.shaping.rings.RingChannel.Ring;

/**
 * The cutting-plane algorithm (Ozaydin 2022, algorithm 3). Mutual information is concave in the probabilities, and the
 * sensitivities at any distribution give a plane that lies above it. A linear programme finds the highest point under
 * all planes so far, which bounds the capacity and shows where to cut next.
 */
final class CuttingPlane {
    /** The gap between the bound and the best distribution at which the search ends, in nats. */
    private static final double TOLERANCE = 1e-6;

    private static final int MAX_CUTS = 1000;

    /**
     * Each cut is made this share of the way from the best distribution to the programme's. The programme's own leaves
     * rings empty, and at high SNR an empty ring's sensitivity is so large that the plane cuts off next to nothing.
     */
    private static final double STRIDE = 0.2;

    private final double[] radii;
    private final List<double[]> planes = new ArrayList<>();

    private CuttingPlane(double[] radii) {
        this.radii = radii;
    }

    static RingDistribution solve(RingLimits limits, double[] radii) {
        RingChannel channel = new RingChannel(limits);
        List<Ring> rings = channel.rings(radii);
        CuttingPlane programme = new CuttingPlane(radii);
        double[] best = PowerLimit.evenest(radii);
        double[] trial = best;
        double most = Double.NEGATIVE_INFINITY;
        for (int cut = 0; cut < MAX_CUTS; cut++) {
            double[] plane = channel.sensitivities(rings, trial);
            double information = MathArrays.linearCombination(plane, trial);
            if (information > most) {
                most = information;
                best = trial;
            }
            PointValuePair top = programme.cut(plane, most);
            if (top.getValue() < TOLERANCE) {
                break;
            }
            trial = MathArrays.ebeAdd(MathArrays.scale(1 - STRIDE, best), MathArrays.scale(STRIDE, top.getPoint()));
        }
        return new RingDistribution(limits, radii, best, most / Math.log(2));
    }

    /** Adds a plane, and returns the highest distribution under all of them with its height over {@code floor}. */
    private PointValuePair cut(double[] plane, double floor) {
        planes.add(plane);
        int count = radii.length;
        // The unknowns are the probabilities and then the height.
        List<LinearConstraint> constraints = new ArrayList<>();
        constraints.add(new LinearConstraint(row(k -> 1, 0), Relationship.EQ, 1));
        constraints.add(new LinearConstraint(row(k -> radii[k] * radii[k], 0), Relationship.LEQ, 1));
        for (double[] each : planes) {
            constraints.add(new LinearConstraint(row(k -> floor - each[k], 1), Relationship.LEQ, 1));
        }
        PointValuePair top = new SimplexSolver(1e-10, 10, 1e-12)
                .optimize(
                        new MaxIter(100_000),
                        new LinearObjectiveFunction(row(k -> 0, 1), -1),
                        new LinearConstraintSet(constraints),
                        GoalType.MAXIMIZE,
                        new NonNegativeConstraint(true));
        double[] probability =
                Arrays.stream(top.getPoint(), 0, count).map(p -> Math.max(p, 0)).toArray();
        forgetSlackPlanes(probability);
        return new PointValuePair(probability, top.getValue());
    }

    /** Planes far above the top only slow the programme down. */
    private void forgetSlackPlanes(double[] top) {
        if (planes.size() > 3 * radii.length) {
            planes.sort(Comparator.comparingDouble(plane -> MathArrays.linearCombination(plane, top)));
            planes.removeLast();
        }
    }

    private double[] row(IntToDoubleFunction ofRing, double ofHeight) {
        return IntStream.rangeClosed(0, radii.length)
                .mapToDouble(k -> k < radii.length ? ofRing.applyAsDouble(k) : ofHeight)
                .toArray();
    }
}
