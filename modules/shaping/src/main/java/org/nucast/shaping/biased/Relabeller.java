package org.nucast.shaping.biased;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.Detection;

/**
 * Exchanges equally probable labels so that points which are confused differ in few bits. That leaves the decision
 * regions as they are, so with the true confusions as weights the sum that it minimises is the exact BER.
 */
final class Relabeller {
    private static final int MOVES_PER_PAIR = 60;
    private static final double COOLING_RANGE = 1e-4;

    private final Layout layout;

    /** Between places, which are numbered by the labels that they had at first. Symmetric. */
    private final double[][] weight;

    private final int[][] layerOf;
    private int[] labelAt;

    Relabeller(Layout layout, double[][] weight) {
        this.layout = layout;
        this.weight = weight;
        labelAt = IntStream.range(0, layout.size()).toArray();
        layerOf = new int[layout.size()][];
        for (int[] layer : layout.layers()) {
            Arrays.stream(layer).forEach(place -> layerOf[place] = layer);
        }
    }

    /** Minimises the BER of MAP detection in noise of deviation {@code sigma} on each axis. */
    static Relabeller forBer(Layout layout, double sigma) {
        DecisionRegions regions = new DecisionRegions(layout, sigma, Detection.MAP);
        double[][] weight =
                IntStream.range(0, layout.size()).mapToObj(regions::confusions).toArray(double[][]::new);
        for (int a = 0; a < weight.length; a++) {
            for (int b = 0; b < a; b++) {
                weight[a][b] += weight[b][a];
                weight[b][a] = weight[a][b];
            }
        }
        return new Relabeller(layout, weight);
    }

    /** Makes every exchange that helps, until none does. */
    Relabeller descend() {
        double tolerance = 1e-12 * cost();
        boolean improved = true;
        while (improved) {
            improved = false;
            for (int a = 0; a < labelAt.length; a++) {
                for (int b : layerOf[a]) {
                    if (b > a && change(a, b) < -tolerance) {
                        exchange(a, b);
                        improved = true;
                    }
                }
            }
        }
        return this;
    }

    /** Simulated annealing, whose result is kept only if it beats plain descent. */
    Relabeller anneal(RandomGenerator random) {
        int[] before = descend().labelAt.clone();
        double costBefore = cost();
        double temperature =
                Arrays.stream(weight).flatMapToDouble(Arrays::stream).max().orElse(0);
        int moves = MOVES_PER_PAIR * labelAt.length * Math.max(labelAt.length, 64);
        double cooling = Math.pow(COOLING_RANGE, 1.0 / moves);
        for (int move = 0; move < moves; move++) {
            int a = random.nextInt(labelAt.length);
            int b = layerOf[a][random.nextInt(layerOf[a].length)];
            if (change(a, b) < temperature * random.nextExponential()) {
                exchange(a, b);
            }
            temperature *= cooling;
        }
        if (descend().cost() >= costBefore * (1 - 1e-9)) {
            labelAt = before;
        }
        return this;
    }

    /** The same points under the labels found. */
    Layout result() {
        return layout.relabelled(labelAt);
    }

    private double cost() {
        double sum = 0;
        for (int a = 0; a < labelAt.length; a++) {
            for (int b = 0; b < a; b++) {
                sum += weight[a][b] * Integer.bitCount(labelAt[a] ^ labelAt[b]);
            }
        }
        return sum;
    }

    private double change(int a, int b) {
        // The loop counts the two places against each other as well, although their distance stays.
        double sum = 2 * weight[a][b] * Integer.bitCount(labelAt[a] ^ labelAt[b]);
        for (int other = 0; other < labelAt.length; other++) {
            int growth = Integer.bitCount(labelAt[b] ^ labelAt[other]) - Integer.bitCount(labelAt[a] ^ labelAt[other]);
            sum += (weight[a][other] - weight[b][other]) * growth;
        }
        return sum;
    }

    private void exchange(int a, int b) {
        int label = labelAt[a];
        labelAt[a] = labelAt[b];
        labelAt[b] = label;
    }
}
