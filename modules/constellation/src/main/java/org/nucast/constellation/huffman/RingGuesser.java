package org.nucast.constellation.huffman;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.constellation.SymbolDetector;

/**
 * Algorithm 4 of Ozaydin 2022. Cells are tried from the least reliable on, and the first that has a point of a fitting
 * length on its own or a neighbouring ring takes the likeliest such point.
 */
final class RingGuesser implements Guesser {
    private static final int NO_POINT = -1;

    private final ShapingTree tree;
    private final SymbolDetector detector;
    private final int[] ring;
    private long[] order = new long[0];

    RingGuesser(ShapingTree tree, SymbolDetector detector) {
        this.tree = tree;
        this.detector = detector;
        ring = Rings.of(tree.constellation());
    }

    @Override
    public boolean mend(Cells cells, int[] points, Message message) {
        int last = message.lastCell();
        if (!tree.canEnd(points[last])) {
            // Only one label is all zeros, so the runner-up holds a one.
            points[last] = runnerUp(cells, last, points[last]);
        }
        int missing = Guesser.missingBits(tree, points, message);
        if (missing == 0) {
            return true;
        }
        sortByReliability(cells, points, message);
        for (int rank = 0; rank < message.cells(); rank++) {
            int cell = (int) order[rank];
            int wanted = tree.carried(points[cell], cell == last) + missing;
            int swap = likeliestNear(ring[points[cell]], wanted, cells, cell, cell == last);
            if (swap != NO_POINT) {
                points[cell] = swap;
                return true;
            }
        }
        return false;
    }

    /** A cell's reliability is the log-likelihood ratio of its point to the runner-up. */
    private void sortByReliability(Cells cells, int[] points, Message message) {
        if (order.length < message.cells()) {
            order = new long[2 * message.cells()];
        }
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            float margin = detector.cost(cells, n, runnerUp(cells, n, points[n])) - detector.cost(cells, n, points[n]);
            order[n - message.firstCell()] = Guesser.sortKey(margin, n);
        }
        Arrays.sort(order, 0, message.cells());
    }

    private int runnerUp(Cells cells, int cell, int decided) {
        int best = decided == 0 ? 1 : 0;
        float least = Float.POSITIVE_INFINITY;
        for (int point = 0; point < ring.length; point++) {
            float cost = detector.cost(cells, cell, point);
            if (cost < least && point != decided) {
                least = cost;
                best = point;
            }
        }
        return best;
    }

    private int likeliestNear(int ownRing, int wantedBits, Cells cells, int cell, boolean last) {
        int best = NO_POINT;
        float least = Float.POSITIVE_INFINITY;
        for (int point = 0; point < ring.length; point++) {
            boolean fits = tree.carried(point, last) == wantedBits && (!last || tree.canEnd(point));
            if (fits && Math.abs(ring[point] - ownRing) <= 1 && detector.cost(cells, cell, point) < least) {
                least = detector.cost(cells, cell, point);
                best = point;
            }
        }
        return best;
    }
}
