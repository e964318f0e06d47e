package org.nucast.constellation.huffman;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.constellation.SymbolDetector;

/**
 * Finds the likeliest message of the right length among those one or two swaps from the detected one. All single swaps
 * are ranked; pairs are then queried, likeliest parts first, as long as they can beat the best guess so far.
 */
final class RankedGuesser implements Guesser {
    /** A guess that is e^30 times less likely than what was detected is not believed. */
    private static final float IMPLAUSIBLE = 30;

    private static final float LN_2 = (float) Math.log(2);
    private static final int NO_SWAP = -1;

    private final ShapingTree tree;
    private final SymbolDetector detector;
    private final int queries;

    /** For one cell, by the number of bits carried: the likeliest point and its cost. */
    private final int[] bestPoint;

    private final float[] bestCost;

    private final Swaps swaps = new Swaps();

    RankedGuesser(ShapingTree tree, SymbolDetector detector, int queries) {
        this.tree = tree;
        this.detector = detector;
        this.queries = queries;
        bestPoint = new int[tree.depth() + 1];
        bestCost = new float[tree.depth() + 1];
    }

    @Override
    public boolean mend(Cells cells, int[] points, Message message) {
        swaps.clear(message.cells() * tree.depth());
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            points[n] = listSwaps(cells, n, n == message.lastCell());
        }
        int missing = Guesser.missingBits(tree, points, message);
        return missing == 0 || applyLikeliest(missing, points);
    }

    /** Lists the likeliest swap of a cell for each change of length, and returns the point that they start from. */
    private int listSwaps(Cells cells, int cell, boolean last) {
        Arrays.fill(bestCost, Float.POSITIVE_INFINITY);
        int decided = tree.carried(tree.size() - 1, last);
        bestPoint[decided] = tree.size() - 1;
        // Point 0 has the label of all zeros, which cannot end a message.
        for (int point = last ? 1 : 0; point < tree.size(); point++) {
            int bits = tree.carried(point, last);
            // Padding is no matter of chance, so its bits do not make a point less probable.
            float cost = detector.cost(cells, cell, point) - LN_2 * (tree.length(point) - bits);
            if (cost < bestCost[bits]) {
                bestCost[bits] = cost;
                bestPoint[bits] = point;
                decided = cost < bestCost[decided] ? bits : decided;
            }
        }
        for (int bits = 0; bits < bestCost.length; bits++) {
            float cost = bestCost[bits] - bestCost[decided];
            if (bits != decided && cost < IMPLAUSIBLE) {
                swaps.add(cell, bestPoint[bits], bits - decided, cost);
            }
        }
        return bestPoint[decided];
    }

    private boolean applyLikeliest(int missing, int[] points) {
        swaps.rank();
        int first = swaps.likeliestGaining(missing);
        int second = NO_SWAP;
        float least = first == NO_SWAP ? IMPLAUSIBLE : swaps.cost(first);
        int budget = queries;
        for (int b = 1; b < swaps.count && budget > 0; b++) {
            for (int a = 0; a < b && budget > 0 && swaps.cost(a) + swaps.cost(b) < least; a++) {
                budget--;
                if (swaps.gain(a) + swaps.gain(b) == missing && swaps.cell(a) != swaps.cell(b)) {
                    least = swaps.cost(a) + swaps.cost(b);
                    first = a;
                    second = b;
                }
            }
        }
        if (second != NO_SWAP) {
            points[swaps.cell(second)] = swaps.point(second);
        }
        if (first != NO_SWAP) {
            points[swaps.cell(first)] = swaps.point(first);
        }
        return first != NO_SWAP;
    }

    /** Swaps in reused arrays. Once ranked, they are read by rank, the likeliest first. */
    private static final class Swaps {
        private long[] keys = new long[0];
        private int[] cells = new int[0];
        private int[] points = new int[0];
        private int[] gains = new int[0];
        private int count;

        void clear(int capacity) {
            count = 0;
            if (keys.length < capacity) {
                keys = new long[2 * capacity];
                cells = new int[keys.length];
                points = new int[keys.length];
                gains = new int[keys.length];
            }
        }

        void add(int cell, int point, int gainedBits, float cost) {
            keys[count] = Guesser.sortKey(cost, count);
            cells[count] = cell;
            points[count] = point;
            gains[count++] = gainedBits;
        }

        void rank() {
            Arrays.sort(keys, 0, count);
        }

        int likeliestGaining(int bits) {
            for (int rank = 0; rank < count; rank++) {
                if (gain(rank) == bits) {
                    return rank;
                }
            }
            return NO_SWAP;
        }

        float cost(int rank) {
            return Float.intBitsToFloat((int) (keys[rank] >> Integer.SIZE));
        }

        int cell(int rank) {
            return cells[(int) keys[rank]];
        }

        int point(int rank) {
            return points[(int) keys[rank]];
        }

        int gain(int rank) {
            return gains[(int) keys[rank]];
        }
    }
}
