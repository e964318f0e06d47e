package org.nucast.shaping.packing;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.nucast.shaping.internal.Lbfgs;

/** Moves a packing's points down the modelled error rate, at unit mean power and within the peak limit. */
final class PointDescent {
    private static final int STEPS = 60;
    private static final double PEAK_STIFFNESS = 30;

    private final Packing packing;
    private final ErrorModel model;
    private final double peakPower;
    private final int size;

    PointDescent(Packing packing, ErrorModel model, double peakPower) {
        this.packing = packing;
        this.model = model;
        this.peakPower = peakPower;
        size = packing.size();
    }

    void run() {
        double[] coordinates = MathArrays.concatenate(packing.i(), packing.q());
        Lbfgs.minimise(this::cost, coordinates, STEPS, 1e-6);
        place(coordinates);
        // The penalty leaves points a little beyond the limit, and drawing them in lowers the mean in turn.
        for (int round = 0; round < 100; round++) {
            for (int n = 0; n < size; n++) {
                double shrink = Math.min(1, Math.sqrt(peakPower / packing.energy(n)));
                packing.i()[n] *= shrink;
                packing.q()[n] *= shrink;
            }
            packing.normalise();
        }
    }

    /** The logarithm of the error rate plus a penalty on peaks, for coordinates at any scale: all I, then all Q. */
    double cost(double[] coordinates, double[] gradient) {
        double scale = place(coordinates);
        Arrays.fill(gradient, 0);
        double cost = logErrorRate(gradient) + peakPenalty(gradient);
        // Normalising undoes any part of a move that only changes the power.
        double outwards = 0;
        for (int k = 0; k < gradient.length; k++) {
            outwards += gradient[k] * coordinates[k] * scale;
        }
        for (int k = 0; k < gradient.length; k++) {
            gradient[k] = scale * (gradient[k] - outwards * packing.probability(k % size) * coordinates[k] * scale);
        }
        return cost;
    }

    /** Sets the points at unit power, and returns the factor that this took. */
    private double place(double[] coordinates) {
        System.arraycopy(coordinates, 0, packing.i(), 0, size);
        System.arraycopy(coordinates, size, packing.q(), 0, size);
        double scale = 1 / Math.sqrt(packing.power());
        packing.normalise();
        return scale;
    }

    private double logErrorRate(double[] gradient) {
        double[] sums = model.sums(packing);
        double rate = model.bitErrorRate(sums);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                double exponent = model.exponent(packing, a, b);
                if (exponent < ErrorModel.REACH) {
                    double confusion = ErrorModel.weight(packing, a, b) * Math.exp(-exponent);
                    double share = model.slope(sums, ErrorModel.kind(packing, a, b)) * confusion / rate;
                    double pullI = share * (packing.i()[b] - packing.i()[a]) / (2 * model.noise());
                    double pullQ = share * (packing.q()[b] - packing.q()[a]) / (2 * model.noise());
                    gradient[a] += pullI;
                    gradient[b] -= pullI;
                    gradient[size + a] += pullQ;
                    gradient[size + b] -= pullQ;
                }
            }
        }
        return Math.log(rate);
    }

    private double peakPenalty(double[] gradient) {
        double penalty = 0;
        for (int n = 0; n < size; n++) {
            double excess = Math.max(0, packing.energy(n) / peakPower - 1);
            penalty += PEAK_STIFFNESS * excess * excess;
            gradient[n] += 4 * PEAK_STIFFNESS * excess * packing.i()[n] / peakPower;
            gradient[size + n] += 4 * PEAK_STIFFNESS * excess * packing.q()[n] / peakPower;
        }
        return penalty;
    }
}
