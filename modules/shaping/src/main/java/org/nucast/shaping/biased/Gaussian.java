package org.nucast.shaping.biased;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;

/** Probabilities of the standard normal distribution in one and two dimensions, accurate far into the tails. */
final class Gaussian {
    /** The density underflows beyond this. */
    static final double REACH = 37;

    private static final int STEPS_PER_UNIT = 64;
    private static final double[] MILLS_RATIO = IntStream.rangeClosed(0, (int) (REACH * STEPS_PER_UNIT))
            .mapToDouble(n -> (double) n / STEPS_PER_UNIT)
            .map(x -> Erf.erfc(x / Math.sqrt(2)) / 2 / density(x))
            .toArray();
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(14, 0, 1);

    /** Within this radius the integrand of {@link #shadow} has too sharp a peak for the rule. */
    private static final double NEAR = 2.5;

    /** An integral ends where the squared radius has grown by this: the density has fallen to 2e-9. */
    private static final double FADED = 40;

    private Gaussian() {}

    static double density(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Q(x), the probability of exceeding x. */
    static double tail(double x) {
        if (x < 0) {
            return 1 - tail(-x);
        }
        return x < REACH ? density(x) * millsRatio(x) : 0;
    }

    /** Q(x) over the density, for x from 0 to {@link #REACH}, by cubic Hermite interpolation: R' = x R - 1. */
    static double millsRatio(double x) {
        int n = (int) (x * STEPS_PER_UNIT);
        double step = 1.0 / STEPS_PER_UNIT;
        double t = x * STEPS_PER_UNIT - n;
        double rise = MILLS_RATIO[n + 1] - MILLS_RATIO[n];
        double startBend = (n * step * MILLS_RATIO[n] - 1) * step - rise;
        double endBend = ((n + 1) * step * MILLS_RATIO[n + 1] - 1) * step - rise;
        return MILLS_RATIO[n] + t * (rise + (1 - t) * ((1 - t) * startBend - t * endBend));
    }

    /** The probability of lying between two values. */
    static double between(double from, double to) {
        return from + to > 0 ? tail(from) - tail(to) : tail(-to) - tail(-from);
    }

    /**
     * The probability in the shadow that a light at the origin casts behind the segment from (h, from) to (h, to), with
     * the sign of h. It is a difference of two values of Owen's T function, taken without cancellation.
     */
    static double shadow(double h, double from, double to) {
        double distance = Math.abs(h);
        double mass = oneSided(distance, Math.max(from, 0), to) + oneSided(distance, Math.max(-to, 0), -from);
        return (h > 0 ? mass : -mass) / (2 * Math.PI);
    }

    /** The probability that two variables of the given correlation exceed h and k. */
    static double bothExceed(double h, double k, double correlation) {
        double sine = Math.sqrt(Math.max(0, 1 - correlation * correlation));
        if (sine < 1e-7) {
            return correlation > 0 ? tail(Math.max(h, k)) : h < -k ? between(h, -k) : 0;
        }
        double inside = h <= 0 && k <= 0 ? 1 : 0;
        return inside
                + shadow(h, (k - correlation * h) / sine, Double.POSITIVE_INFINITY)
                + shadow(k, (h - correlation * k) / sine, Double.POSITIVE_INFINITY);
    }

    /** The integral of h exp(-r²/2) / r² along the segment, where r² = h² + t². */
    private static double oneSided(double h, double from, double to) {
        if (from >= to || h > REACH || from > REACH) {
            return 0;
        }
        double sum = 0;
        double split = from;
        if (h * h + from * from < NEAR * NEAR) {
            // The peak h / r² integrates to an angle, and what is left is smooth.
            split = Math.min(to, NEAR);
            sum = Math.atan2(split, h) - Math.atan2(from, h) + h * integrate(h, from, split, true);
        }
        double end = Math.min(to, Math.sqrt(from * from + FADED));
        return split < end ? sum + h * integrate(h, split, end, false) : sum;
    }

    private static double integrate(double h, double from, double to, boolean lessPeak) {
        double sum = 0;
        for (int n = 0; n < RULE.getNumberOfPoints(); n++) {
            double t = from + (to - from) * RULE.getPoint(n);
            double squared = h * h + t * t + Double.MIN_NORMAL;
            sum += RULE.getWeight(n) * (Math.exp(-squared / 2) - (lessPeak ? 1 : 0)) / squared;
        }
        return sum * (to - from);
    }
}
