package org.nucast.shaping.rings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The error-aware mapping of Ozaydin 2022, section 3.2. Where a point's nearest neighbour has a label of the same
 * length but more than one bit away, the neighbour trades labels with a point that loses nothing by it.
 */
final class NeighbourRelabelling {
    private NeighbourRelabelling() {}

    /** Returns the labels in their new order. Each point keeps its label's length. */
    static List<String> apply(List<String> original, double[] i, double[] q) {
        List<String> labels = new ArrayList<>(original);
        int[] nearest = IntStream.range(0, i.length).map(n -> nearest(n, i, q)).toArray();
        for (int point = 0; point < i.length; point++) {
            String own = labels.get(point);
            String neighbours = labels.get(nearest[point]);
            if (own.length() != neighbours.length() || oneBitApart(own, neighbours)) {
                continue;
            }
            for (int donor = 0; donor < i.length; donor++) {
                String nextToDonor = labels.get(nearest[donor]);
                boolean exchangeable =
                        !oneBitApart(labels.get(donor), nextToDonor) || oneBitApart(neighbours, nextToDonor);
                if (exchangeable && oneBitApart(own, labels.get(donor))) {
                    Collections.swap(labels, donor, nearest[point]);
                    break;
                }
            }
        }
        return labels;
    }

    static int nearest(int point, double[] i, double[] q) {
        return IntStream.range(0, i.length)
                .filter(other -> other != point)
                .boxed()
                .min(Comparator.comparingDouble(other -> Math.hypot(i[other] - i[point], q[other] - q[point])))
                .orElseThrow();
    }

    static boolean oneBitApart(String a, String b) {
        return a.length() == b.length() && Long.bitCount(Long.parseLong(a, 2) ^ Long.parseLong(b, 2)) == 1;
    }
}
