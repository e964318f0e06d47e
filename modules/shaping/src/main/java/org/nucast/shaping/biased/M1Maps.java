package org.nucast.shaping.biased;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The M1 heuristics of Takahara, Alajaji, Beaulieu and Kuai, section III: likely labels take the cheap points and get
 * unlikely neighbours. What that leaves open is settled in favour of neighbours that differ in few bits.
 */
final class M1Maps {
    private M1Maps() {}

    static Layout of(Shape shape, DesignTarget target) {
        Layout map = shape == Shape.QAM && target.points() > 4 ? qam(shape.gray(target)) : circle(shape, target);
        return new Relabeller(map, adjacency(map))
                .anneal(new SplittableRandom(0))
                .result();
    }

    /** Fills one energy level after another. Within a level, the likelier label gets the quieter place. */
    private static Layout qam(Layout places) {
        Layout map = places.copy();
        double[] crowding = new double[places.size()];
        List<Integer> free = IntStream.range(0, places.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        for (int label : map.likeliestFirst()) {
            Integer place = Collections.min(
                    free,
                    Comparator.<Integer>comparingDouble(n -> places.squaredDistance(n, 0, 0))
                            .thenComparingDouble(n -> crowding[n]));
            free.remove(place);
            map.place(label, places.i()[place], places.q()[place]);
            // Grid points are 2 apart, so a diagonal neighbour counts a fiftieth of a direct one.
            free.forEach(n -> crowding[n] += map.probability()[label] * Math.exp(-places.squaredDistance(n, place)));
        }
        return map;
    }

    /** In rounds: spreads the likeliest labels that are left, and puts the least likely ones on both sides of each. */
    private static Layout circle(Shape shape, DesignTarget target) {
        Layout map = target.emptyLayout();
        int size = map.size();
        Deque<Integer> waiting =
                new ArrayDeque<>(Arrays.stream(map.likeliestFirst()).boxed().toList());
        int[] labelAt = new int[size];
        Arrays.fill(labelAt, -1);
        List<Integer> round = evenlySpread(size, target.bits() + 1);
        round.forEach(position -> labelAt[position] = waiting.removeFirst());
        while (!waiting.isEmpty()) {
            for (int position : round) {
                for (int side : new int[] {(position + 1) % size, (position + size - 1) % size}) {
                    if (labelAt[side] < 0) {
                        labelAt[side] = waiting.removeLast();
                    }
                }
            }
            round = new ArrayList<>();
            while (round.size() < target.bits() && !waiting.isEmpty()) {
                round.add(quietest(map, labelAt));
                labelAt[round.getLast()] = waiting.removeFirst();
            }
        }
        Layout places = shape.gray(target);
        for (int position = 0; position < size; position++) {
            int place = position ^ position >> 1;
            map.place(labelAt[position], places.i()[place], places.q()[place]);
        }
        return map;
    }

    /** Positions on the circle from 0, with the wider gaps on either side of 0. */
    private static List<Integer> evenlySpread(int size, int count) {
        List<Integer> positions = new ArrayList<>();
        int position = 0;
        for (int gap = 0; gap < count; gap++) {
            positions.add(position);
            int rank = Math.min(2 * gap, 2 * (count - gap) - 1);
            position += size / count + (rank < size % count ? 1 : 0);
        }
        return positions;
    }

    private static int quietest(Layout map, int[] labelAt) {
        return IntStream.range(0, labelAt.length)
                .filter(position -> labelAt[position] < 0)
                .boxed()
                .min(Comparator.comparingDouble(position -> crowding(map, labelAt, position)))
                .orElseThrow();
    }

    private static double crowding(Layout map, int[] labelAt, int position) {
        double sum = 0;
        for (int other = 0; other < labelAt.length; other++) {
            int steps = Math.min(Math.abs(other - position), labelAt.length - Math.abs(other - position));
            sum += labelAt[other] < 0 ? 0 : map.probability()[labelAt[other]] * Math.exp(-steps * steps);
        }
        return sum;
    }

    /** Nearest neighbours, weighted by the geometric mean of their probabilities, as their confusions roughly are. */
    private static double[][] adjacency(Layout map) {
        double spacing = IntStream.range(1, map.size())
                .mapToDouble(other -> map.squaredDistance(0, other))
                .min()
                .orElseThrow();
        double[][] weight = new double[map.size()][map.size()];
        for (int a = 0; a < map.size(); a++) {
            for (int b = 0; b < map.size(); b++) {
                if (a != b && map.squaredDistance(a, b) < 1.01 * spacing) {
                    weight[a][b] = Math.sqrt(map.probability()[a] * map.probability()[b]);
                }
            }
        }
        return weight;
    }
}
