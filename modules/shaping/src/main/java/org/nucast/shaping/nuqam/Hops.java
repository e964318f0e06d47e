package org.nucast.shaping.nuqam;

import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.shaping.nuqam.BicmLoss.Scored;

/** Random jumps from one local optimum of the capacity to another. */
final class Hops {
    private static final double TOLERANCE = 2e-6;
    private static final int MELTING_STEPS = 20;
    private static final int NEIGHBOURS = 5;

    /** A walk goes on from an optimum that is worse by about this many bits, shared among the points. */
    private static final double TEMPERATURE = 0.3;

    private final BicmLoss loss;
    private final RandomGenerator random;

    Hops(BicmLoss loss, RandomGenerator random) {
        this.loss = loss;
        this.random = random;
    }

    /** The best of fresh descents from around a start, until the budget is spent. */
    Scored restart(Shape start) {
        Scored best = loss.polish(start.shaken(0.01, random), TOLERANCE);
        while (loss.remaining() > 0) {
            best = best.orBetter(loss.polish(melted(start, 8), TOLERANCE));
        }
        return best;
    }

    /** Basin hopping: the best optimum on a random walk, until the budget is spent. */
    Scored walk(Shape start) {
        Scored best = new Scored(start, loss.of(start.parameters()));
        Scored here = best;
        double temperature = TEMPERATURE / start.layout().points();
        while (loss.remaining() > 0) {
            Scored next = loss.polish(jump(here.shape()), TOLERANCE);
            if (next.loss() < here.loss() - temperature * StrictMath.log(random.nextDouble())) {
                here = next;
            }
            best = best.orBetter(next);
        }
        return best;
    }

    private Shape jump(Shape shape) {
        return switch (random.nextInt(3)) {
            case 0 -> melted(shape, 5);
            case 1 -> relabelled(shape);
            default -> stirred(shape);
        };
    }

    /** The last shake parts points that have condensed, which no gradient would. */
    private Shape melted(Shape shape, double maxLowerDb) {
        Shape shaken = shape.shaken(random.nextDouble(0.02, 0.25), random);
        return loss.melt(shaken, random.nextDouble(maxLowerDb), MELTING_STEPS).shaken(0.02, random);
    }

    /** Swaps the labels of a few pairs of neighbours in one region. */
    private Shape relabelled(Shape shape) {
        Shape result = shape;
        int point = random.nextInt(shape.layout().points());
        for (int swaps = random.nextInt(1, 4); swaps > 0; swaps--) {
            int[] near = nearest(result, point, NEIGHBOURS + 1);
            result = result.swapped(point, near[random.nextInt(1, near.length)]);
            point = near[random.nextInt(near.length)];
        }
        return result.shaken(0.01, random);
    }

    /** Shakes one region hard and leaves the rest, which in a large set is mostly right already. */
    private Shape stirred(Shape shape) {
        int points = shape.layout().points();
        double[] coordinates = shape.coordinates();
        double[] moved = shape.parameters().clone();
        double deviation = random.nextDouble(0.1, 0.4);
        for (int point : nearest(shape, random.nextInt(points), random.nextInt(2, 4 + points / 16))) {
            double i = coordinates[2 * point] + deviation * random.nextGaussian();
            double q = coordinates[2 * point + 1] + deviation * random.nextGaussian();
            shape.layout().place(moved, point, i, q);
        }
        return loss.melt(new Shape(shape.layout(), moved), random.nextDouble(3), MELTING_STEPS)
                .shaken(0.01, random);
    }

    private static int[] nearest(Shape shape, int point, int count) {
        double[] coordinates = shape.coordinates();
        return IntStream.range(0, shape.layout().points())
                .boxed()
                .sorted(Comparator.comparingDouble(n -> {
                    double i = coordinates[2 * n] - coordinates[2 * point];
                    double q = coordinates[2 * n + 1] - coordinates[2 * point + 1];
                    return i * i + q * q;
                }))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
