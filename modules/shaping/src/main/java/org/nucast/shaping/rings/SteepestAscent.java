package org.nucast.shaping.rings;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.nucast.shaping.rings.RingChannel.Ring;

/**
 * The steepest-ascent cutting-plane algorithm, which builds its own rings (Ozaydin 2022, chapter 5). Moving probability
 * to radius a gains the sensitivity there less the price of a². Each round adds a ring where that gain is highest, and
 * lets all rings slide up its slope.
 */
final class SteepestAscent {
    /** A ring is worth adding if it raises the information by this many nats. */
    private static final double LEAST_GAIN = 1e-3;

    private static final int SLIDES = 40;
    private static final int CANDIDATES = 128;
    private static final double FIRST_SHARE = 0.02;

    private final RingLimits limits;
    private final RingChannel channel;

    /** The probability of each radius. */
    private TreeMap<Double, Double> rings = new TreeMap<>();

    private double price;
    private double information;

    SteepestAscent(RingLimits limits) {
        this.limits = limits;
        channel = new RingChannel(limits);
        rings.put(0.0, 0.1);
        rings.put(1.0, 0.9);
    }

    RingDistribution solve(int mostRings) {
        List<Ring> candidates = channel.rings(RingDistribution.evenRadii(limits, CANDIDATES));
        settle();
        for (int count = rings.size(); count < mostRings; count++) {
            TreeMap<Double, Double> before = new TreeMap<>(rings);
            double informationBefore = information;
            double[] logOutput = channel.logOutput(channel.rings(radii()), probability());
            Ring steepest = Collections.max(candidates, Comparator.comparingDouble(ring -> gain(ring, logOutput)));
            rings.replaceAll((radius, probability) -> probability * (1 - FIRST_SHARE));
            rings.merge(steepest.radius(), FIRST_SHARE, Double::sum);
            settle();
            if (information - informationBefore < LEAST_GAIN) {
                rings = before;
                break;
            }
        }
        return CuttingPlane.solve(limits, radii());
    }

    /** Slides the rings, with a Blahut-Arimoto step between slides to keep their probabilities and the price fresh. */
    private void settle() {
        for (int slide = 0; slide < SLIDES; slide++) {
            List<Ring> present = channel.rings(radii());
            BlahutArimoto.Step step = BlahutArimoto.step(channel, present, probability());
            price = step.price();
            information = step.information();
            double[] logOutput = channel.logOutput(present, step.probability());
            rings = new TreeMap<>();
            for (int k = 0; k < present.size(); k++) {
                rings.merge(uphill(present.get(k), logOutput), step.probability()[k], Double::sum);
            }
        }
    }

    private double uphill(Ring ring, double[] logOutput) {
        if (ring.radius() == 0) {
            return 0;
        }
        double sigma = channel.sigma();
        double nudge = 1e-4 * sigma;
        double slope = (gain(channel.ring(ring.radius() + nudge), logOutput) - gain(ring, logOutput)) / nudge;
        // The gain curves by about 1 / sigma² at most, so this step does not overshoot.
        double step = slope / (1 / (sigma * sigma) + 2 * price);
        return Math.clamp(ring.radius() + step, 0, limits.peakRadius());
    }

    private double gain(Ring ring, double[] logOutput) {
        return channel.sensitivity(ring, logOutput) - price * ring.power();
    }

    private double[] radii() {
        return rings.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private double[] probability() {
        return rings.values().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
