package org.nucast.shaping.packing;

import java.util.Locale;
import java.util.SplittableRandom;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.rings.RingDesign;
import org.nucast.shaping.rings.RingLimits;

/**
 * Searches for the shaped constellation that needs the least power for a bit error rate of 1e-4 after length
 * correction. Points leave the rings and labels go where they do most good: while the labels are annealed, the points
 * keep settling around them. The same settings always give the same design.
 *
 * @param bits the least that a cell must carry on average
 * @param peakDb the limit on peak power, over the mean
 */
public record PackingSearch(int points, double bits, double peakDb, long seed) {
    /** The steps of {@link #run}. */
    public static final int STEPS = 24;

    public static final long DEFAULT_SEED = 1;

    /** The paper's 128 points carry 6.33 bits; other sizes give up as much by default. */
    private static final double BITS_GIVEN_UP = 0.67;

    private static final double TARGET_BER = 1e-4;
    private static final double HOT = 1;
    private static final double COLD = 0.06;
    private static final int TRADES_PER_POINT = 2000;

    public PackingSearch {
        RingDesign.requirePoints(points);
        RingLimits.requirePeak(peakDb);
        // The most even tree has labels of two lengths.
        int half = Integer.highestOneBit(points);
        double most = Integer.numberOfTrailingZeros(half) + (double) (points - half) / half;
        if (!(bits >= most - 2 && bits <= most)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%d shaped points carry %.2f to %.2f bits a cell, not %s",
                    points,
                    most - 2,
                    most,
                    bits));
        }
    }

    /** The search at the default rate, peak limit and seed. */
    public static PackingSearch standard(int points) {
        return new PackingSearch(points, defaultBits(points), RingLimits.DEFAULT_PEAK_DB, DEFAULT_SEED);
    }

    public static double defaultBits(int points) {
        return log2(points) - BITS_GIVEN_UP;
    }

    /** Tells {@code progress} after each of the {@link #STEPS} steps. */
    public Constellation run(Runnable progress) {
        SplittableRandom random = new SplittableRandom(seed);
        Packing packing = HexagonalStart.of(points, bits, random);
        for (int step = 0; step < STEPS; step++) {
            double temperature = HOT * Math.pow(COLD / HOT, step / (STEPS - 1.0));
            new LabelAnnealing(packing, ErrorModel.at(TARGET_BER, packing)).run(temperature, TRADES_PER_POINT, random);
            new PointDescent(packing, ErrorModel.at(TARGET_BER, packing), Decibels.toPower(peakDb)).run();
            progress.run();
        }
        return packing.toConstellation("shaped" + points);
    }

    private static double log2(int points) {
        return Math.log(points) / Math.log(2);
    }
}
