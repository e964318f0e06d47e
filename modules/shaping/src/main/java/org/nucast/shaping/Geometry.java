package org.nucast.shaping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;

/** Measures of a constellation that need no channel. */
public final class Geometry {
    private static final double CONDENSED_SPACING = 0.2;

    private Geometry() {}

    /** The power of the outermost point that is sent, over the mean. */
    public static double paprDb(Constellation set) {
        double peak = IntStream.range(0, set.size())
                .filter(n -> set.probability(n) > 0)
                .mapToDouble(n -> set.i(n) * set.i(n) + set.q(n) * set.q(n))
                .max()
                .orElseThrow();
        return Decibels.of(Math.max(1, peak)); // Rounding can put a constant envelope just below its own mean.
    }

    /**
     * The points grouped by position. Several within a fifth of uniform QAM's spacing have condensed: the bits that
     * part them carry next to nothing.
     */
    public static List<List<Integer>> positions(Constellation set) {
        return clusters(set, CONDENSED_SPACING);
    }

    /** The points in groups that lie within {@code spacing} of their first, where uniform QAM has a spacing of 1. */
    public static List<List<Integer>> clusters(Constellation set, double spacing) {
        double squaredReach = spacing * spacing * 6 / set.size();
        List<List<Integer>> groups = new ArrayList<>();
        boolean[] taken = new boolean[set.size()];
        for (int first = 0; first < set.size(); first++) {
            if (taken[first]) {
                continue;
            }
            List<Integer> group = new ArrayList<>();
            for (int n = first; n < set.size(); n++) {
                double i = set.i(n) - set.i(first);
                double q = set.q(n) - set.q(first);
                if (!taken[n] && i * i + q * q < squaredReach) {
                    taken[n] = true;
                    group.add(n);
                }
            }
            groups.add(List.copyOf(group));
        }
        return List.copyOf(groups);
    }

    /** What the labels of a group share, with an x for each bit in which they differ. */
    public static String sharedLabel(Constellation set, List<Integer> group) {
        StringBuilder shared = new StringBuilder(set.label(group.getFirst()));
        for (int point : group) {
            String label = set.label(point);
            for (int bit = 0; bit < shared.length(); bit++) {
                if (bit >= label.length() || label.charAt(bit) != shared.charAt(bit)) {
                    shared.setCharAt(bit, 'x');
                }
            }
        }
        return shared.toString();
    }
}
