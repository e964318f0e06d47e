package org.nucast.shaping.biased;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

/**
 * What a design is for: independent bits that are zero with probability {@code p0}, sent uncoded through white Gaussian
 * noise and decided by MAP detection.
 *
 * @param points a power of two from 2 to {@link #MAX_POINTS}
 */
public record DesignTarget(int points, double p0, double ebn0Db) {
    public static final int MAX_POINTS = 256;

    private static final int MIN_EBN0_DB = -20;
    private static final int MAX_EBN0_DB = 50;

    /** A design takes every label to be at least this probable; rarer ones would be put anywhere. */
    private static final double LEAST_PROBABILITY = 1e-9;

    /** Designs no longer change once errors are this rare, and smaller rates would soon underflow. */
    private static final double LEAST_SER = 1e-15;

    public DesignTarget {
        if (points < 2 || points > MAX_POINTS || Integer.bitCount(points) != 1) {
            throw new InvalidInputException(
                    "the number of points must be a power of two from 2 to " + MAX_POINTS + ", not " + points);
        }
        if (!(ebn0Db >= MIN_EBN0_DB && ebn0Db <= MAX_EBN0_DB)) {
            throw new InvalidInputException(
                    "Eb/N0 must lie between " + MIN_EBN0_DB + " and " + MAX_EBN0_DB + " dB, not " + ebn0Db);
        }
        BitBias.require(p0);
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(points);
    }

    /** Es/N0. */
    public double snrDb() {
        return ebn0Db + Decibels.of(bits());
    }

    /** The labels with their probabilities, all at the origin. */
    Layout emptyLayout() {
        double[] prior = IntStream.range(0, points)
                .map(Integer::bitCount)
                .mapToDouble(ones -> Math.max(LEAST_PROBABILITY, Math.pow(1 - p0, ones) * Math.pow(p0, bits() - ones)))
                .toArray();
        double total = Arrays.stream(prior).sum();
        return new Layout(Arrays.stream(prior).map(p -> p / total).toArray());
    }

    /** The noise's deviation on one axis at unit power, raised if a typical layout would make almost no errors. */
    double sigma(Layout typical) {
        double rms = Math.sqrt(typical.power(false));
        double sigma = Math.sqrt(Decibels.toPower(-snrDb()) / 2);
        while (new UnionBound(typical, sigma * rms).total() < LEAST_SER) {
            sigma *= 1.05;
        }
        return sigma;
    }

    Constellation constellation(String name, Layout layout) {
        return Constellation.of(name + points, layout.i(), layout.q()).withBitBias(p0);
    }
}
