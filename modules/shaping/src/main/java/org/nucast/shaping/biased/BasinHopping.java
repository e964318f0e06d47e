package org.nucast.shaping.biased;

import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Leaves local optima of the union bound: disturbs a layout, polishes it, and keeps the result if it is better. */
final class BasinHopping {
    private static final int STEPS = 120;
    private static final int HOLES_TRIED = 30;

    private final double sigma;
    private final RandomGenerator random;

    BasinHopping(double sigma, RandomGenerator random) {
        this.sigma = sigma;
        this.random = random;
    }

    Layout improve(Layout start, int hops) {
        Layout best = start.copy();
        double least = Polisher.onUnionBound(best, sigma, 3 * STEPS);
        for (int hop = 0; hop < hops; hop++) {
            Layout tried = best.copy();
            switch (hop % 4) {
                case 0 -> new PairRotation(tried, sigma, random).turnRandomPairs(4 * tried.size());
                case 1 -> moveToHole(tried);
                case 2 -> exchangeLayers(tried);
                default -> shake(tried);
            }
            double bound = Polisher.onUnionBound(tried, sigma, STEPS);
            if (bound < least) {
                least = bound;
                best = tried;
            }
        }
        return best;
    }

    /** A label, chosen so that the likely ones, which matter more, come up more often. */
    private int pick(Layout layout) {
        return layout.likeliestFirst()[random.nextInt(1 + random.nextInt(layout.size()))];
    }

    private void moveToHole(Layout layout) {
        int label = pick(layout);
        double radius = Math.sqrt(layout.squaredDistance(label, 0, 0)) * random.nextDouble(0.8, 1.2);
        UnionBound bound = new UnionBound(layout, sigma);
        double least = 1;
        for (int n = 0; n < HOLES_TRIED; n++) {
            double angle = random.nextDouble(2 * Math.PI);
            double i = radius * Math.cos(angle);
            double q = radius * Math.sin(angle);
            double cost = bound.around(label, label, i, q, least);
            if (cost < least) {
                least = cost;
                layout.place(label, i, q);
            }
        }
    }

    /** Exchanges a point with one of another layer at about the same radius. */
    private void exchangeLayers(Layout layout) {
        int label = pick(layout);
        double squared = layout.squaredDistance(label, 0, 0) * random.nextDouble(0.7, 1.4);
        IntStream.range(0, layout.size())
                .filter(other -> !layout.sameLayer(label, other))
                .boxed()
                .min(Comparator.comparingDouble(other -> Math.abs(layout.squaredDistance(other, 0, 0) - squared)))
                .ifPresentOrElse(other -> layout.swap(label, other), () -> moveToHole(layout));
    }

    private void shake(Layout layout) {
        double deviation = random.nextDouble(0.3, 1.5) / Math.sqrt(layout.size());
        for (int label = 0; label < layout.size(); label++) {
            layout.place(
                    label,
                    random.nextGaussian(layout.i()[label], deviation),
                    random.nextGaussian(layout.q()[label], deviation));
        }
    }
}
