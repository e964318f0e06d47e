package org.nucast.shaping.packing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Trades labels between a packing's points by simulated annealing, to lower the modelled error rate. */
final class LabelAnnealing {
    /** Pairs further apart than this exponent hardly count, and would slow every trade. */
    private static final double NEAR = 12;

    private final Packing packing;
    private final ErrorModel model;
    private final int[][] neighbours;
    private final double[][] closeness;

    /** How many times faster than the power rises the error rate falls, both on a logarithmic scale. */
    private final double worthOfPower;

    private final double[] sums;
    private final double[] sumsBefore;

    LabelAnnealing(Packing packing, ErrorModel model) {
        this.packing = packing;
        this.model = model;
        neighbours = new int[packing.size()][];
        closeness = new double[packing.size()][];
        for (int n = 0; n < packing.size(); n++) {
            int a = n;
            neighbours[a] = IntStream.range(0, packing.size())
                    .filter(b -> b != a && model.exponent(packing, a, b) < NEAR)
                    .toArray();
            closeness[a] = Arrays.stream(neighbours[a])
                    .mapToDouble(b -> Math.exp(-model.exponent(packing, a, b)))
                    .toArray();
        }
        sums = model.sums(packing);
        sumsBefore = sums.clone();
        ErrorModel noisier = new ErrorModel(1.01 * model.noise(), packing.bitsPerCell());
        worthOfPower =
                Math.log(noisier.bitErrorRate(noisier.sums(packing)) / model.bitErrorRate(sums)) / Math.log(1.01);
    }

    /**
     * Tries so many trades for each point, then restores unit power.
     *
     * @param temperature in units of one point's share of the error rate
     */
    void run(double temperature, int tradesPerPoint, SplittableRandom random) {
        int size = packing.size();
        double rate = model.bitErrorRate(sums);
        for (int trade = 0; trade < tradesPerPoint * size; trade++) {
            int a = random.nextInt(size);
            int b = partner(a, random);
            double addedPower =
                    (packing.probability(b) - packing.probability(a)) * (packing.energy(a) - packing.energy(b));
            System.arraycopy(sums, 0, sumsBefore, 0, sums.length);
            count(a, b, -1);
            packing.tradeLabels(a, b);
            count(a, b, 1);
            double newRate = model.bitErrorRate(sums);
            double loss = newRate / rate - 1 + worthOfPower * addedPower;
            if (loss < temperature / size * random.nextExponential()) {
                rate = newRate;
            } else {
                packing.tradeLabels(a, b);
                System.arraycopy(sumsBefore, 0, sums, 0, sums.length);
            }
        }
        packing.normalise();
    }

    /** Most trades that pay are with a point close by, so half are sought a step or two away. */
    private int partner(int point, SplittableRandom random) {
        if (random.nextBoolean() || neighbours[point].length == 0) {
            return random.nextInt(packing.size());
        }
        int next = neighbours[point][random.nextInt(neighbours[point].length)];
        return random.nextBoolean() ? next : neighbours[next][random.nextInt(neighbours[next].length)];
    }

    /** Adds or removes the confusions of two points. That between them is counted twice, but no trade changes it. */
    private void count(int a, int b, int sign) {
        count(a, sign);
        count(b, sign);
    }

    private void count(int point, int sign) {
        for (int k = 0; k < neighbours[point].length; k++) {
            int other = neighbours[point][k];
            sums[ErrorModel.kind(packing, point, other)] +=
                    sign * ErrorModel.weight(packing, point, other) * closeness[point][k];
        }
    }
}
