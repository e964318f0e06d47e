package org.nucast.lab.sim;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws numbers with given probabilities, by inverting their distribution from a table of starting places. */
final class PointSource {
    private final double[] cumulative;
    private final int[] guide;

    PointSource(double[] probability) {
        cumulative = new double[probability.length];
        guide = new int[4 * probability.length];
        double sum = 0;
        for (int n = 0; n < probability.length; n++) {
            sum += probability[n];
            cumulative[n] = sum;
        }
        Arrays.setAll(guide, slot -> search(0, (double) slot / guide.length));
    }

    void fill(int[] drawn, RandomGenerator random) {
        for (int n = 0; n < drawn.length; n++) {
            double uniform = random.nextDouble();
            drawn[n] = search(guide[(int) (uniform * guide.length)], uniform);
        }
    }

    private int search(int from, double uniform) {
        int n = from;
        while (n < cumulative.length - 1 && cumulative[n] <= uniform) {
            n++;
        }
        return n;
    }
}
