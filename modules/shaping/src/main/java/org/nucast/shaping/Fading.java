package org.nucast.shaping;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nucast.dsp.InvalidInputException;

/**
 * How a cell's power gain varies. Its mean is one, and the receiver knows it.
 *
 * @param riceFactorDb the power of the direct path over that of the scattered ones
 */
public record Fading(double riceFactorDb) {
    /** Noise alone: the AWGN channel. */
    public static final Fading NONE = new Fading(Double.POSITIVE_INFINITY);

    public static final Fading RAYLEIGH = new Fading(Double.NEGATIVE_INFINITY);

    private static final double MAX_RICE_FACTOR_DB = 30;

    /** A power gain and its share of the cells. */
    public record Gain(double power, double probability) {}

    public Fading {
        if (!Double.isInfinite(riceFactorDb) && !(Math.abs(riceFactorDb) <= MAX_RICE_FACTOR_DB)) {
            throw new InvalidInputException("the Rice factor must lie between -30 and 30 dB, not " + riceFactorDb);
        }
    }

    public static Fading rice(double factorDb) {
        return new Fading(factorDb);
    }

    /** Reads {@code awgn}, {@code rayleigh}, {@code rice:K} with K in dB, or {@code rice} for K = 10 dB. */
    public static Fading parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.matches("rice:[+-]?\\d{1,9}(\\.\\d+)? ?(db)?")) {
            return rice(Double.parseDouble(name.substring("rice:".length()).replace("db", "")));
        }
        return switch (name) {
            case "awgn" -> NONE;
            case "rayleigh" -> RAYLEIGH;
            case "rice" -> rice(10);
            default ->
                throw new InvalidInputException(
                        "'" + text + "' is no channel; choose awgn, rayleigh, or rice with its factor in dB: rice:10");
        };
    }

    /**
     * A quadrature rule for means over the gain: the trapezoid rule in its logarithm, where capacity is smooth.
     *
     * @param spacing of the nodes, in standard deviations of that logarithm, roughly
     * @param tail the probability at each end that is lumped into one node
     */
    public List<Gain> gains(double spacing, double tail) {
        if (equals(NONE)) {
            return List.of(new Gain(1, 1));
        }
        double factor = StrictMath.pow(10, riceFactorDb / 10);
        double step = spacing * Math.sqrt(2 / (factor + 1));
        List<Gain> nodes = new ArrayList<>();
        for (int n = (int) (-25 / step); n * step < 4; n++) {
            double power = StrictMath.exp(n * step);
            nodes.add(new Gain(power, power * density(power, factor)));
        }
        double total = nodes.stream().mapToDouble(Gain::probability).sum();
        nodes.replaceAll(node -> new Gain(node.power(), node.probability() / total));
        lump(nodes, tail);
        lump(nodes.reversed(), tail);
        return List.copyOf(nodes);
    }

    /** Merges the first nodes, keeping their mean, until they have a probability worth the work. */
    private static void lump(List<Gain> nodes, double tail) {
        while (nodes.getFirst().probability() < tail) {
            Gain a = nodes.removeFirst();
            Gain b = nodes.removeFirst();
            double share = a.probability() + b.probability();
            double moment = a.power() * a.probability() + b.power() * b.probability();
            nodes.addFirst(new Gain(share > 0 ? moment / share : b.power(), share));
        }
    }

    /** The density of the power, but for a constant: that of the complex gain, summed around a circle. */
    private static double density(double power, double factor) {
        int angles = 128;
        double scaled = (factor + 1) * power;
        double sum = 0;
        for (int n = 0; n < angles; n++) {
            double cosine = StrictMath.cos(Math.PI * (n + 0.5) / angles);
            sum += StrictMath.exp(2 * Math.sqrt(factor * scaled) * cosine - scaled - factor);
        }
        return sum;
    }

    @Override
    public String toString() {
        if (Double.isInfinite(riceFactorDb)) {
            return equals(NONE) ? "awgn" : "rayleigh";
        }
        return "rice:" + BigDecimal.valueOf(riceFactorDb).stripTrailingZeros().toPlainString();
    }
}
