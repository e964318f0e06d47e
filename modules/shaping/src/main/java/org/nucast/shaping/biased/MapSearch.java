package org.nucast.shaping.biased;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.Detection;

/** Searches the maps of labels to fixed points by exchanging pairs, and judges each map by its exact error rate. */
final class MapSearch {
    static final int MAX_EXHAUSTIVE_POINTS = 8;

    /** Up to this size every exchange is evaluated at every step; above it, those that the union bound favours. */
    private static final int MAX_STEEPEST_POINTS = 16;

    /** So many favoured exchanges may fail in a row before they are ranked anew. */
    private static final int PATIENCE = 24;

    /** A gain smaller than this share may be rounding error. */
    private static final double TOLERANCE = 1e-7;

    private record Exchange(int a, int b, double estimate) {}

    private final double unitSigma;
    private final boolean zeroMean;
    private final Objective objective;

    /** Effort is counted rather than timed, so that a seed always gives the same map. */
    private long evaluationsLeft;

    MapSearch(double unitSigma, boolean zeroMean, Objective objective, long evaluations) {
        this.unitSigma = unitSigma;
        this.zeroMean = zeroMean;
        this.objective = objective;
        evaluationsLeft = evaluations;
    }

    double sigma(Layout map) {
        return unitSigma * Math.sqrt(map.power(zeroMean));
    }

    /** The best of all maps. */
    Layout exhaustive(Layout start) {
        return bestFrom(start.copy(), 0);
    }

    private Layout bestFrom(Layout map, int label) {
        if (label == map.size() - 1) {
            return map.copy();
        }
        List<Layout> finalists = new ArrayList<>();
        for (int other = label; other < map.size(); other++) {
            map.swap(label, other);
            finalists.add(bestFrom(map, label + 1));
            map.swap(label, other);
        }
        return best(finalists);
    }

    /** The first of the maps with the least error rate. */
    Layout best(List<Layout> maps) {
        Layout best = maps.getFirst();
        double least = Double.POSITIVE_INFINITY;
        for (Layout map : maps) {
            double rate = rate(map);
            if (rate < least * (1 - TOLERANCE)) {
                best = map;
                least = rate;
            }
        }
        return best;
    }

    /** Descends until no exchange helps or the effort is spent. */
    Layout descend(Layout start) {
        Layout map = start.copy();
        boolean improved = true;
        while (improved && evaluationsLeft > 0) {
            if (map.size() <= MAX_STEEPEST_POINTS) {
                improved = takeBestExchange(map);
            } else {
                map = objective == Objective.BER ? relabelled(map) : map;
                improved = takeFavouredExchanges(map);
            }
        }
        return map;
    }

    /** Kicks the map out of its local optimum and descends again, until the effort is spent. */
    Layout wander(Layout start, RandomGenerator random) {
        Layout best = start;
        while (evaluationsLeft > 0) {
            Layout kicked = best.copy();
            int[] order = kicked.likeliestFirst();
            for (int kick = 2 + random.nextInt(4); kick > 0; kick--) {
                // The likely labels decide the rate, so they are kicked more often.
                int reach = 1 + random.nextInt(order.length);
                kicked.swap(order[random.nextInt(reach)], order[random.nextInt(reach)]);
            }
            best = best(List.of(best, descend(kicked)));
        }
        return best;
    }

    private Layout relabelled(Layout map) {
        evaluationsLeft--;
        return Relabeller.forBer(map, sigma(map)).descend().result();
    }

    private boolean takeBestExchange(Layout map) {
        List<Layout> neighbours = new ArrayList<>(List.of(map));
        for (int a = 0; a < map.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (objective == Objective.BER || !map.sameLayer(a, b)) {
                    neighbours.add(map.copy());
                    neighbours.getLast().swap(a, b);
                }
            }
        }
        Layout best = best(neighbours);
        boolean moved = neighbours.indexOf(best) > 0;
        Arrays.setAll(map.i(), label -> best.i()[label]);
        Arrays.setAll(map.q(), label -> best.q()[label]);
        return moved;
    }

    private boolean takeFavouredExchanges(Layout map) {
        double rate = rate(map);
        boolean[] moved = new boolean[map.size()];
        boolean improved = false;
        int failures = 0;
        for (Exchange exchange : rankExchanges(map)) {
            if (failures == PATIENCE || evaluationsLeft <= 0) {
                break;
            }
            if (moved[exchange.a] || moved[exchange.b]) {
                continue;
            }
            map.swap(exchange.a, exchange.b);
            double tried = rate(map);
            if (tried < rate * (1 - TOLERANCE)) {
                rate = tried;
                moved[exchange.a] = true;
                moved[exchange.b] = true;
                improved = true;
                failures = 0;
            } else {
                map.swap(exchange.a, exchange.b);
                failures++;
            }
        }
        return improved;
    }

    /** Estimates what each exchange does to the union bound, through its neighbours and through the mean power. */
    private List<Exchange> rankExchanges(Layout map) {
        evaluationsLeft -= map.size() / (objective == Objective.SER ? 3 : 32);
        UnionBound bound = new UnionBound(map, sigma(map), objective, Detection.MAP);
        double total = bound.total();
        double louder = new UnionBound(map, sigma(map) * Math.sqrt(1.001), objective, Detection.MAP).total();
        double power = map.power(zeroMean);
        double costOfPower = (louder - total) / (0.001 * power);
        double[] here = IntStream.range(0, map.size())
                .mapToDouble(a -> bound.around(a, a, map.i()[a], map.q()[a], total))
                .toArray();
        List<Exchange> exchanges = new ArrayList<>();
        for (int a = 0; a < map.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (!map.sameLayer(a, b)) {
                    double before = here[a] + here[b] - 2 * bound.pair(a, b, map.squaredDistance(a, b));
                    double after = bound.around(a, b, map.i()[b], map.q()[b], total)
                            + bound.around(b, a, map.i()[a], map.q()[a], total);
                    map.swap(a, b);
                    exchanges.add(new Exchange(a, b, after - before + costOfPower * (map.power(zeroMean) - power)));
                    map.swap(a, b);
                }
            }
        }
        exchanges.sort(Comparator.comparingDouble(Exchange::estimate));
        return exchanges;
    }

    private double rate(Layout map) {
        evaluationsLeft--;
        return objective.of(new DecisionRegions(map, sigma(map), Detection.MAP));
    }
}
