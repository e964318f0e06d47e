package org.nucast.shaping.rings;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The complex Gaussian channel for inputs on rings of uniform phase, at a mean power limit of one. The output is then
 * uniform in phase too, so its density is a function of the radius r, held on a grid. Information is in nats.
 */
final class RingChannel {
    /** A ring's output: the logarithm of its density in the plane, and the probability of each step of the grid. */
    record Ring(double radius, double[] logDensity, double[] mass) {
        double power() {
            return radius * radius;
        }
    }

    private static final int STEPS_PER_SIGMA = 12;
    private static final int REACH_SIGMAS = 8;

    private final double noise;
    private final double step;
    private final int nodes;

    RingChannel(RingLimits limits) {
        noise = limits.noise();
        step = sigma() / STEPS_PER_SIGMA;
        nodes = (int) (limits.peakRadius() / step) + REACH_SIGMAS * STEPS_PER_SIGMA;
    }

    /** The noise's standard deviation along one axis. */
    double sigma() {
        return Math.sqrt(noise / 2);
    }

    /**
     * The density is exp(-(r² + a²)/N0) I0(2ra/N0) / (pi N0), whose factors underflow and overflow at high SNR. With
     * the Bessel function scaled by exp(-2ra/N0) and logarithms kept, nothing does.
     */
    Ring ring(double radius) {
        double[] logDensity = new double[nodes];
        double[] mass = new double[nodes];
        for (int n = 0; n < nodes; n++) {
            double r = (n + 1) * step;
            double offset = r - radius;
            logDensity[n] =
                    Math.log(scaledBesselI0(2 * r * radius / noise) / (Math.PI * noise)) - offset * offset / noise;
            double simpson = n % 2 == 0 ? 4.0 / 3 : 2.0 / 3;
            mass[n] = simpson * step * 2 * Math.PI * r * Math.exp(logDensity[n]);
        }
        return new Ring(radius, logDensity, MathArrays.normalizeArray(mass, 1));
    }

    List<Ring> rings(double[] radii) {
        return Arrays.stream(radii).mapToObj(this::ring).toList();
    }

    /** The logarithm of the output's density when the rings have the given probabilities: a log-sum-exp. */
    double[] logOutput(List<Ring> rings, double[] probability) {
        double[] logProbability = Arrays.stream(probability).map(Math::log).toArray();
        double[] logOutput = new double[nodes];
        for (int n = 0; n < nodes; n++) {
            double largest = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < probability.length; k++) {
                largest = Math.max(largest, logProbability[k] + rings.get(k).logDensity[n]);
            }
            double sum = 0;
            for (int k = 0; k < probability.length; k++) {
                double below = logProbability[k] + rings.get(k).logDensity[n] - largest;
                sum += below > -40 ? Math.exp(below) : 0;
            }
            logOutput[n] = largest + Math.log(sum);
        }
        return logOutput;
    }

    /** The channel sensitivity: the divergence from the whole output of the output for one point of the ring. */
    double sensitivity(Ring ring, double[] logOutput) {
        return -MathArrays.linearCombination(ring.mass, logOutput) - Math.log(Math.PI * Math.E * noise);
    }

    /** Each ring's sensitivity. Their mean under the same probabilities is the mutual information. */
    double[] sensitivities(List<Ring> rings, double[] probability) {
        double[] logOutput = logOutput(rings, probability);
        return rings.stream().mapToDouble(ring -> sensitivity(ring, logOutput)).toArray();
    }

    /** exp(-x) I0(x), by the power series and, from x = 20, the asymptotic one. */
    static double scaledBesselI0(double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-15 * sum; k++) {
            term *= x < 20 ? x * x / (4.0 * k * k) : (2.0 * k - 1) * (2 * k - 1) / (8 * k * x);
            sum += term;
        }
        return x < 20 ? sum * Math.exp(-x) : sum / Math.sqrt(2 * Math.PI * x);
    }
}
