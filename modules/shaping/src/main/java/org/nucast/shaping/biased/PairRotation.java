package org.nucast.shaping.biased;

import java.util.random.RandomGenerator;

/**
 * Moore's pairwise optimisation of the union bound (section 3.1). Two points keep the mean and the power of the whole
 * only by turning together about their own centre of mass, so his two circles are searched by one angle.
 */
final class PairRotation {
    private static final int ANGLES = 50;

    /** Halvings of the step about the best angle. Without them, points stop a whole step short of their places. */
    private static final int REFINEMENTS = 5;

    /** The search ends when a round lowers the bound by less than this share. */
    private static final double STABLE = 1e-3;

    /** The search ends after this many pairs, times the number of points, in any case. */
    private static final long MAX_EFFORT = 60_000_000;

    private final Layout layout;
    private final UnionBound bound;
    private final RandomGenerator random;

    PairRotation(Layout layout, double sigma, RandomGenerator random) {
        this.layout = layout;
        this.random = random;
        bound = new UnionBound(layout, sigma);
    }

    /** Turns pairs in rounds, each of about as many pairs as there are, until the bound is stable. */
    void untilStable() {
        int round = Math.max(layout.size() * layout.size() / 2, 1000);
        double before = Double.POSITIVE_INFINITY;
        double after = bound.total();
        for (long effort = 0;
                after < before * (1 - STABLE) && effort < MAX_EFFORT;
                effort += (long) round * layout.size()) {
            turnRandomPairs(round);
            before = after;
            after = bound.total();
        }
    }

    void turnRandomPairs(int pairs) {
        double total = bound.total();
        for (int n = 0; n < pairs; n++) {
            int a = random.nextInt(layout.size());
            int b = (a + 1 + random.nextInt(layout.size() - 1)) % layout.size();
            new Pair(a, b, total).turnToBest();
        }
    }

    private final class Pair {
        private final int a;
        private final int b;
        private final double shareOfB;
        private final double spanI;
        private final double spanQ;
        private final double centreI;
        private final double centreQ;
        private double least;
        private double bestAngle;

        Pair(int a, int b, double total) {
            this.a = a;
            this.b = b;
            shareOfB = layout.probability()[b] / (layout.probability()[a] + layout.probability()[b]);
            spanI = layout.i()[b] - layout.i()[a];
            spanQ = layout.q()[b] - layout.q()[a];
            centreI = layout.i()[a] + shareOfB * spanI;
            centreQ = layout.q()[a] + shareOfB * spanQ;
            // Twice, since the terms that count depend on the size of their sum.
            least = cost(0, total);
            least = cost(0, 2 * least);
        }

        void turnToBest() {
            double step = 2 * Math.PI / ANGLES;
            for (int n = 1; n < ANGLES; n++) {
                consider(n * step);
            }
            for (int n = 0; n < REFINEMENTS; n++) {
                step /= 2;
                double about = bestAngle;
                consider(about + step);
                consider(about - step);
            }
        }

        private void consider(double angle) {
            double oldAi = layout.i()[a];
            double oldAq = layout.q()[a];
            double oldBi = layout.i()[b];
            double oldBq = layout.q()[b];
            double cost = cost(angle, least);
            if (cost < least) {
                least = cost;
                bestAngle = angle;
            } else {
                layout.place(a, oldAi, oldAq);
                layout.place(b, oldBi, oldBq);
            }
        }

        /** Turns the pair, and returns equation 3.10 without the pair's own term, which is constant. */
        private double cost(double angle, double limit) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double i = spanI * cos - spanQ * sin;
            double q = spanI * sin + spanQ * cos;
            layout.place(a, centreI - shareOfB * i, centreQ - shareOfB * q);
            layout.place(b, layout.i()[a] + i, layout.q()[a] + q);
            double first = bound.around(a, b, layout.i()[a], layout.q()[a], limit);
            return first > limit ? first : first + bound.around(b, a, layout.i()[b], layout.q()[b], limit);
        }
    }
}
