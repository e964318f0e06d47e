package org.nucast.constellation.huffman;

import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;

/**
 * A constellation read as a Huffman tree: uniform bits that walk from the root to a leaf choose a point with a label
 * of n bits once in 2^n times. Immutable.
 */
public final class ShapingTree {
    private final Constellation constellation;
    private final byte[][] labels;
    private final int[] lastOne;

    /** Node k's children are at 2k and 2k + 1; a leaf is the complement of its point. The root is node 0. */
    private final int[] children;

    /** Whatever probabilities {@code table} states, the points get those that uniform bits give them. */
    public ShapingTree(Constellation table) {
        constellation = table.withBitBias(0.5);
        labels = new byte[size()][];
        lastOne = new int[size()];
        for (int point = 0; point < size(); point++) {
            String label = table.label(point);
            labels[point] = new byte[label.length()];
            for (int b = 0; b < label.length(); b++) {
                labels[point][b] = (byte) (label.charAt(b) - '0');
            }
            lastOne[point] = label.lastIndexOf('1');
        }
        children = new int[2 * (size() - 1)];
        grow(0, size(), 0, 0);
    }

    /** Joins the points from {@code from} to {@code to}, which share {@code depth} bits, and returns their root. */
    private int grow(int from, int to, int depth, int node) {
        if (to - from == 1) {
            return ~from;
        }
        int split = from;
        while (labels[split][depth] == 0) {
            split++;
        }
        // A subtree of n leaves takes n - 1 nodes.
        children[2 * node] = grow(from, split, depth + 1, node + 1);
        children[2 * node + 1] = grow(split, to, depth + 1, node + split - from);
        return node;
    }

    /** The points, at unit power under the tree's probabilities. */
    public Constellation constellation() {
        return constellation;
    }

    public int size() {
        return constellation.size();
    }

    /** The mean length of a label, which for a tree's probabilities is also their entropy. */
    public double bitsPerCell() {
        return IntStream.range(0, size())
                .mapToDouble(point -> constellation.probability(point) * length(point))
                .sum();
    }

    /** The length of the longest label. */
    public int depth() {
        return IntStream.range(0, size()).map(this::length).max().orElseThrow();
    }

    /** The mean number of cells in a message of uniform bits, with the one that holds the padding. */
    public double meanCells(int messageBits) {
        double[] share = new double[depth() + 1];
        for (int point = 0; point < size(); point++) {
            share[length(point)] += constellation.probability(point);
        }
        double[] cells = new double[messageBits + 1];
        for (int bits = 0; bits <= messageBits; bits++) {
            cells[bits] = 1;
            for (int length = 1; length < share.length && length <= bits; length++) {
                cells[bits] += share[length] * cells[bits - length];
            }
        }
        return cells[messageBits];
    }

    int length(int point) {
        return labels[point].length;
    }

    byte[] label(int point) {
        return labels[point];
    }

    /** Whether the label holds a one, as the last of a message must. */
    boolean canEnd(int point) {
        return lastOne[point] >= 0;
    }

    /** The bits of a message that a point carries: all of its label, or in the last cell those before its last one. */
    int carried(int point, boolean last) {
        return last ? Math.max(lastOne[point], 0) : length(point);
    }

    /** The node below {@code node}, or the complement of a point at a leaf. */
    int child(int node, int bit) {
        return children[2 * node + bit];
    }
}
