package org.nucast.shaping.biased;

import java.util.Comparator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Moore's map improvement (section 4.3): exchanges within a layer that lower the weighted Hamming score. */
final class HammingScoreMap {
    private final Layout layout;

    /** For each place, numbered by its first label, the places nearest to it: the square root of all. */
    private final int[][] neighbours;

    private final int[] labelAt;

    private HammingScoreMap(Layout layout) {
        this.layout = layout;
        labelAt = IntStream.range(0, layout.size()).toArray();
        neighbours = IntStream.range(0, layout.size()).mapToObj(this::nearest).toArray(int[][]::new);
    }

    static Layout improve(Layout layout, RandomGenerator random) {
        HammingScoreMap map = new HammingScoreMap(layout);
        for (int pass = 0; pass < 4 * layout.bits(); pass++) {
            for (int[] layer : layout.layers()) {
                for (int pair = 0; pair < 2 * layer.length * layer.length; pair++) {
                    map.exchangeIfBetter(layer[random.nextInt(layer.length)], layer[random.nextInt(layer.length)]);
                }
            }
        }
        return layout.relabelled(map.labelAt);
    }

    /** Equation 4.2, but with the labels really exchanged: as printed, it favours any exchange of two neighbours. */
    private void exchangeIfBetter(int a, int b) {
        double before = score(a) + score(b);
        exchange(a, b);
        if (score(a) + score(b) >= before) {
            exchange(a, b);
        }
    }

    private void exchange(int a, int b) {
        int label = labelAt[a];
        labelAt[a] = labelAt[b];
        labelAt[b] = label;
    }

    /** Equation 4.1. */
    private double score(int place) {
        double score = 0;
        for (int neighbour : neighbours[place]) {
            score += layout.probability()[neighbour] * Integer.bitCount(labelAt[place] ^ labelAt[neighbour]);
        }
        return score;
    }

    private int[] nearest(int place) {
        return IntStream.range(0, layout.size())
                .filter(other -> other != place)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> layout.squaredDistance(place, other)))
                .limit(Math.round(Math.sqrt(layout.size())))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
