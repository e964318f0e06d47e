package org.nucast.lab.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

/** The orders of filling a label's bits that are worth a try. A turbo block's systematic bits take the first places. */
final class Placements {
    private Placements() {}

    /** By capacity, rounded so that bits which are equal by symmetry keep their order. */
    static List<Integer> strongestFirst(Constellation set, double snrDb, Fading fading) {
        List<Double> capacities = Capacity.of(set, snrDb, fading).bits();
        return IntStream.range(0, capacities.size())
                .boxed()
                .sorted(Comparator.comparingLong(bit -> -Math.round(1e4 * capacities.get(bit))))
                .toList();
    }

    /** Each with a label bit traded for one that has another share of systematic bits. */
    static List<List<Integer>> traded(List<Integer> placement, CodeRate rate) {
        int bits = placement.size();
        return swapped(
                placement, (early, late) -> systematicShare(early, bits, rate) != systematicShare(late, bits, rate));
    }

    /**
     * Each with two nearby places swapped. Even among the systematic bits, or the parity, the order decides whether
     * weak bits meet on the trellis.
     */
    static List<List<Integer>> near(List<Integer> placement) {
        return swapped(placement, (early, late) -> late - early <= 2);
    }

    private static List<List<Integer>> swapped(List<Integer> placement, BiPredicate<Integer, Integer> places) {
        List<List<Integer>> orders = new ArrayList<>();
        for (int early = 0; early < placement.size(); early++) {
            for (int late = early + 1; late < placement.size(); late++) {
                if (places.test(early, late)) {
                    List<Integer> order = new ArrayList<>(placement);
                    Collections.swap(order, early, late);
                    orders.add(List.copyOf(order));
                }
            }
        }
        return orders;
    }

    static double systematicShare(int place, int bits, CodeRate rate) {
        return Math.clamp((double) rate.numerator() * bits / rate.denominator() - place, 0, 1);
    }
}
