package org.nucast.shaping.biased;

import java.util.Arrays;
import org.nucast.constellation.Detection;
import org.nucast.shaping.internal.Lbfgs;

/** Moves all points at once down the gradient of the SER or of its union bound, at zero mean and unit power. */
final class Polisher {
    /**
     * Points are pushed apart below this share of the spacing of square QAM. In strong noise the SER alone would heap
     * the rare points at the origin, and their labels would never arrive, however good the channel became.
     */
    private static final double LEAST_SPACING = 0.6;

    private final Layout layout;
    private final double sigma;
    private final boolean exact;

    /** A point's stiffness goes with its probability. Scaling by the root of that makes the problem round. */
    private final double[] scale;

    private Polisher(Layout layout, double sigma, boolean exact) {
        this.layout = layout;
        this.sigma = sigma;
        this.exact = exact;
        scale = Arrays.stream(layout.probability()).map(Math::sqrt).toArray();
    }

    /** Polishes in place, and returns the logarithm of the bound. */
    static double onUnionBound(Layout layout, double sigma, int steps) {
        return new Polisher(layout, sigma, false).run(steps, 1e-6);
    }

    /** Polishes in place, and returns the logarithm of the SER. */
    static double onExactSer(Layout layout, double sigma, int steps) {
        return new Polisher(layout, sigma, true).run(steps, 1e-8);
    }

    private double run(int steps, double tolerance) {
        int size = layout.size();
        double[] scaled = new double[2 * size];
        Arrays.setAll(scaled, n -> (n < size ? layout.i()[n] : layout.q()[n - size]) * scale[n % size]);
        double least = Lbfgs.minimise(this::evaluate, scaled, steps, tolerance);
        load(scaled);
        return least;
    }

    private double load(double[] scaled) {
        for (int n = 0; n < layout.size(); n++) {
            layout.place(n, scaled[n] / scale[n], scaled[layout.size() + n] / scale[n]);
        }
        return layout.normalise();
    }

    private double evaluate(double[] scaled, double[] gradient) {
        int size = layout.size();
        double rms = load(scaled);
        double[] towardsI = new double[size];
        double[] towardsQ = new double[size];
        double rate = rate(towardsI, towardsQ) + crowding(towardsI, towardsQ);
        double outwards = 0;
        for (int n = 0; n < size; n++) {
            outwards += towardsI[n] * layout.i()[n] + towardsQ[n] * layout.q()[n];
        }
        // A move outwards is partly undone by the return to unit power.
        for (int n = 0; n < size; n++) {
            double undone = outwards * layout.probability()[n];
            gradient[n] = (towardsI[n] - undone * layout.i()[n]) / (rate * rms * scale[n]);
            gradient[size + n] = (towardsQ[n] - undone * layout.q()[n]) / (rate * rms * scale[n]);
        }
        return Math.log(rate);
    }

    private double rate(double[] towardsI, double[] towardsQ) {
        if (!exact) {
            return new UnionBound(layout, sigma).total(towardsI, towardsQ);
        }
        DecisionRegions regions = new DecisionRegions(layout, sigma, Detection.MAP);
        regions.addSerGradient(towardsI, towardsQ);
        return regions.ser();
    }

    private double crowding(double[] towardsI, double[] towardsQ) {
        double least = LEAST_SPACING * Math.sqrt(6.0 / layout.size());
        double sum = 0;
        for (int a = 0; a < layout.size(); a++) {
            for (int b = 0; b < a; b++) {
                double squared = layout.squaredDistance(a, b);
                if (squared < least * least) {
                    double distance = Math.sqrt(squared + Double.MIN_NORMAL);
                    double overlap = 1 - distance / least;
                    double weight = Math.min(layout.probability()[a], layout.probability()[b]);
                    sum += weight * overlap * overlap;
                    double push = -2 * weight * overlap / (least * distance);
                    layout.addPairGradient(a, b, push, towardsI, towardsQ);
                }
            }
        }
        return sum;
    }
}
