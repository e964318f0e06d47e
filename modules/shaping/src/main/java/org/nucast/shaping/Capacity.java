package org.nucast.shaping;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.Fading.Gain;
import org.nucast.shaping.internal.EntropyGrid;
import org.nucast.shaping.internal.EntropyGrid.Domain;
import org.nucast.shaping.internal.EntropyGrid.Resolution;

/**
 * What a constellation can carry at unit power and one Es/N0, in bits per cell, to within 1e-5.
 *
 * @param shannon with Gaussian input: the mean of log2(1 + gain Es/N0)
 * @param cm coded modulation, I(X;Y): with a decoder that works on points
 * @param bicm with a decoder that works on label bits: H(X) less every H(B|Y). For independent bits it is the sum of
 *     {@code bits}. NaN if the labels vary in length
 * @param bits I(B;Y) of each label bit, first bit first; empty if the labels vary in length
 */
public record Capacity(double shannon, double cm, double bicm, List<Double> bits) {
    public static final double MIN_SNR_DB = -30;
    public static final double MAX_SNR_DB = 60;

    private static final double LN_2 = Math.log(2);

    public static Capacity of(Constellation set, double snrDb, Fading fading) {
        requireSnr(snrDb);
        int labelBits = set.hasFixedLength() ? set.bitsPerCell() : 0;
        double[] prior =
                IntStream.range(0, set.size()).mapToDouble(set::probability).toArray();
        double[] points = IntStream.range(0, 2 * set.size())
                .mapToDouble(n -> n % 2 == 0 ? set.i(n / 2) : set.q(n / 2))
                .toArray();
        EntropyGrid grid = new EntropyGrid(prior, labelBits, Domain.PLANE, Resolution.FINE);
        double cm = 0;
        double[] doubt = new double[labelBits];
        for (Gain gain : gains(fading)) {
            grid.integrate(points, Math.sqrt(2 * gain.power() * Decibels.toPower(snrDb)));
            cm += gain.probability() * grid.information();
            Arrays.setAll(doubt, bit -> doubt[bit] + gain.probability() * grid.equivocation(bit));
        }
        List<Double> bits = IntStream.range(0, labelBits)
                .mapToObj(bit -> Math.max(0, bitEntropy(set, bit) - doubt[bit]))
                .toList();
        double bicm = Math.max(0, entropy(prior) - Arrays.stream(doubt).sum());
        return new Capacity(shannon(snrDb, fading), cm, labelBits > 0 ? bicm : Double.NaN, bits);
    }

    /** The BICM capacity, or the CM capacity where labels of varying length leave no other. */
    public double usable() {
        return bits.isEmpty() ? cm : bicm;
    }

    /** The Es/N0 at which a set's {@link #usable} capacity reaches {@code bitsPerCell}, if it clearly does. */
    public static OptionalDouble snrDbFor(Constellation set, double bitsPerCell, Fading fading) {
        return solve(snrDb -> of(set, snrDb, fading).usable(), bitsPerCell);
    }

    /** The Es/N0 at which the Shannon capacity reaches {@code bitsPerCell}. */
    public static OptionalDouble shannonSnrDbFor(double bitsPerCell, Fading fading) {
        return solve(snrDb -> shannon(snrDb, fading), bitsPerCell);
    }

    /** Refuses an Es/N0 outside the range that the measures cover. */
    public static void requireSnr(double snrDb) {
        if (!(snrDb >= MIN_SNR_DB && snrDb <= MAX_SNR_DB)) {
            throw new InvalidInputException("Es/N0 must lie between -30 and 60 dB, not " + snrDb);
        }
    }

    /** Climbs from the AWGN Shannon limit, since no root lies below it and high SNRs cost the most to evaluate. */
    private static OptionalDouble solve(DoubleUnaryOperator capacity, double target) {
        double margin = 1e-4; // A capacity that has saturated crosses the target anywhere.
        double low = Decibels.of(Math.pow(2, target) - 1) - 0.1;
        if (!(low >= MIN_SNR_DB)) {
            return OptionalDouble.empty();
        }
        for (double high = low + 5; high <= MAX_SNR_DB; high += 5) {
            if (capacity.applyAsDouble(high) > target + margin) {
                return OptionalDouble.of(
                        new BrentSolver(1e-4).solve(100, snrDb -> capacity.applyAsDouble(snrDb) - target, low, high));
            }
        }
        return OptionalDouble.empty();
    }

    private static double shannon(double snrDb, Fading fading) {
        return gains(fading).stream()
                .mapToDouble(gain -> gain.probability() * Math.log1p(gain.power() * Decibels.toPower(snrDb)) / LN_2)
                .sum();
    }

    private static List<Gain> gains(Fading fading) {
        return fading.gains(0.4, 1e-6);
    }

    private static double bitEntropy(Constellation set, int bit) {
        double one = IntStream.range(0, set.size())
                .filter(n -> set.label(n).charAt(bit) == '1')
                .mapToDouble(set::probability)
                .sum();
        return entropy(one, 1 - one);
    }

    private static double entropy(double... probabilities) {
        return Arrays.stream(probabilities)
                .filter(p -> p > 0)
                .map(p -> -p * Math.log(p) / LN_2)
                .sum();
    }
}
