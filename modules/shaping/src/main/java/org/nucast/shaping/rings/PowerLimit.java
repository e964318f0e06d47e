package org.nucast.shaping.rings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Holds a distribution over rings to a mean power of one. */
final class PowerLimit {
    private static final double MAX_PRICE = 1e4;

    private PowerLimit() {}

    /** The least price of power, in nats, at which {@link #tilted} keeps to the limit. */
    static double price(double[] logWeight, double[] radii) {
        if (power(tilted(logWeight, radii, 0), radii) <= 1) {
            return 0;
        }
        double low = 0;
        double high = MAX_PRICE;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (low + high) / 2;
            if (power(tilted(logWeight, radii, middle), radii) > 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Probabilities in proportion to exp(logWeight - price radius²). */
    static double[] tilted(double[] logWeight, double[] radii, double price) {
        double[] exponent = IntStream.range(0, radii.length)
                .mapToDouble(k -> logWeight[k] - price * radii[k] * radii[k])
                .toArray();
        double largest = StatUtils.max(exponent);
        return MathArrays.normalizeArray(
                Arrays.stream(exponent).map(x -> Math.exp(x - largest)).toArray(), 1);
    }

    /** The most even distribution that keeps to the limit. */
    static double[] evenest(double[] radii) {
        double[] flat = new double[radii.length];
        return tilted(flat, radii, price(flat, radii));
    }

    static double power(double[] probability, double[] radii) {
        return MathArrays.linearCombination(probability, MathArrays.ebeMultiply(radii, radii));
    }
}
