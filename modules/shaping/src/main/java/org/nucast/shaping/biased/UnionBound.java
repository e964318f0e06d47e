package org.nucast.shaping.biased;

import org.nucast.constellation.Detection;

/** The union bound on an error rate, as a sum over pairs of points (Moore, equation 3.9). */
final class UnionBound {
    /** A pair is left out if it is less than e to minus this of the whole. */
    private static final double NEGLIGIBLE = 19;

    private final Layout layout;
    private final double sigma;
    private final Objective objective;
    private final double[] logPrior;

    /** The slope with distance of the pair that was evaluated last. */
    private double slope;

    /** The SER bound of MAP detection, for noise of deviation {@code sigma} on each axis. */
    UnionBound(Layout layout, double sigma) {
        this(layout, sigma, Objective.SER, Detection.MAP);
    }

    UnionBound(Layout layout, double sigma, Objective objective, Detection rule) {
        this.layout = layout;
        this.sigma = sigma;
        this.objective = objective;
        logPrior = rule == Detection.MAP ? layout.logProbability() : new double[layout.size()];
    }

    double total() {
        return total(new double[layout.size()], new double[layout.size()]);
    }

    /** Also adds the gradient, which holds for MAP detection. */
    double total(double[] towardsI, double[] towardsQ) {
        double sum = 0;
        for (int a = 0; a < layout.size(); a++) {
            double floor = floor(sum);
            for (int b = a + 1; b < layout.size(); b++) {
                double squared = layout.squaredDistance(a, b);
                if (counts(a, b, squared, floor)) {
                    sum += pair(a, b, squared);
                    double push = slope / Math.sqrt(squared + Double.MIN_NORMAL);
                    layout.addPairGradient(a, b, push, towardsI, towardsQ);
                }
            }
        }
        return sum;
    }

    /** The terms of one point if it stood at (i, q), but for that with its partner. Gives up beyond {@code limit}. */
    double around(int point, int partner, double i, double q, double limit) {
        double floor = floor(limit) + NEGLIGIBLE / 2;
        double sum = 0;
        for (int other = 0; other < layout.size() && sum <= limit; other++) {
            double squared = layout.squaredDistance(other, i, q);
            if (counts(point, other, squared, floor) && other != point && other != partner) {
                sum += pair(point, other, squared);
            }
        }
        return sum;
    }

    /** The probability that either of two points is sent and the other beats it, times the cost of that. */
    double pair(int a, int b, double squaredDistance) {
        int likely = layout.probability()[a] >= layout.probability()[b] ? a : b;
        int rare = a + b - likely;
        if (logPrior[rare] == Double.NEGATIVE_INFINITY) {
            slope = 0;
            return 0;
        }
        double distance = Math.sqrt(squaredDistance) / sigma + 1e-12;
        double shift = (logPrior[likely] - logPrior[rare]) / distance;
        double likelyMargin = distance / 2 + shift;
        double rareMargin = distance / 2 - shift;
        double weight = objective.weight(a, b, layout.bits());
        double density = layout.probability()[likely] * Gaussian.density(likelyMargin);
        slope = -weight * density / sigma;
        double likelyLoses = likelyMargin < Gaussian.REACH ? density * Gaussian.millsRatio(likelyMargin) : 0;
        return weight * (likelyLoses + layout.probability()[rare] * Gaussian.tail(rareMargin));
    }

    private static double floor(double whole) {
        return Math.log(whole) - NEGLIGIBLE;
    }

    /** Tests the Bhattacharyya bound of a pair, which needs no exponential. */
    private boolean counts(int a, int b, double squaredDistance, double floor) {
        return (logPrior[a] + logPrior[b] - 2 * floor) * (4 * sigma * sigma) > squaredDistance;
    }
}
