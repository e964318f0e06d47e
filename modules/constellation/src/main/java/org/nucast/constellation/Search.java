package org.nucast.constellation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The points among which some of a label's bits are decided, arranged for speed.
 *
 * <p>A 1D set splits into one search for each axis. Where a bit does nothing but mirror the set in an axis, cells are
 * folded onto the positive side. The other bits then number the leaves of a tree, each leaf standing for one point and
 * its mirror images. Images far from the mirror hardly count, which is what the reduced search makes use of.
 */
final class Search {
    static final int NO_BIT = -1;
    /** The points themselves, and their images in x, in y and in both. */
    static final int SIDES = 4;

    private static final double SAME = 1e-4;

    enum Axes {
        I,
        Q,
        BOTH
    }

    /** A label bit that gives the sign of a coordinate, or {@link #NO_BIT}. */
    record Mirror(int bit, boolean zeroIsPositive) {}

    /** Candidate points in order of their distance from the mirror. */
    record Side(float[] x, float[] y, int[] leaf, float[] distance) {
        int countWithin(float reach) {
            int count = 0;
            while (count < distance.length && distance[count] <= reach) {
                count++;
            }
            return count;
        }
    }

    final Axes axes;
    final Mirror mirrorX;
    final Mirror mirrorY;
    /** The label bits that number the leaves, the least significant first. */
    final int[] leafBits;

    final Side[] sides = new Side[SIDES];

    private final Constellation set;

    static List<Search> over(Constellation set) {
        List<Integer> bits = IntStream.range(0, set.bitsPerCell()).boxed().toList();
        List<Integer> iBits =
                bits.stream().filter(bit -> maps(set, bit, set::q, 1)).toList();
        List<Integer> qBits = bits.stream()
                .filter(bit -> !iBits.contains(bit) && maps(set, bit, set::i, 1))
                .toList();
        if (iBits.size() + qBits.size() < bits.size()) {
            return List.of(new Search(set, Axes.BOTH, bits));
        }
        return List.of(new Search(set, Axes.I, iBits), new Search(set, Axes.Q, qBits));
    }

    /** Whether inverting a bit multiplies a coordinate of every point by {@code factor}. */
    private static boolean maps(Constellation set, int bit, IntToDoubleFunction coordinate, int factor) {
        int mask = mask(set, bit);
        for (int n = 0; n < set.size(); n++) {
            if (Math.abs(coordinate.applyAsDouble(n ^ mask) - factor * coordinate.applyAsDouble(n)) > SAME) {
                return false;
            }
        }
        return true;
    }

    private static int mask(Constellation set, int bit) {
        return set.size() >> bit + 1;
    }

    private Search(Constellation set, Axes axes, List<Integer> bits) {
        this.set = set;
        this.axes = axes;
        IntToDoubleFunction x = axes == Axes.Q ? set::q : set::i;
        IntToDoubleFunction y = axes == Axes.BOTH ? set::q : point -> 0;
        mirrorX = findMirror(bits, x, y);
        mirrorY = findMirror(
                axes == Axes.BOTH
                        ? bits.stream().filter(bit -> bit != mirrorX.bit).toList()
                        : List.of(),
                y,
                x);
        leafBits = bits.stream()
                .filter(bit -> bit != mirrorX.bit && bit != mirrorY.bit)
                .mapToInt(bit -> bit)
                .toArray();

        int[] points =
                IntStream.range(0, 1 << leafBits.length).map(this::pointOf).toArray();
        double[] xs = Arrays.stream(points).mapToDouble(x).toArray();
        double[] ys = Arrays.stream(points).mapToDouble(y).toArray();
        double[] fromX = distancesFromMirror(xs, ys);
        double[] fromY = distancesFromMirror(ys, xs);
        for (int side = 0; side < SIDES; side++) {
            int inX = side & 1;
            int inY = side >> 1;
            boolean exists = (inX == 0 || mirrorX.bit != NO_BIT) && (inY == 0 || mirrorY.bit != NO_BIT);
            IntToDoubleFunction distance = leaf -> Math.hypot(inX * fromX[leaf], inY * fromY[leaf]);
            int[] order = IntStream.range(0, exists ? points.length : 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(distance::applyAsDouble))
                    .mapToInt(leaf -> leaf)
                    .toArray();
            sides[side] = new Side(
                    floats(order, leaf -> (1 - 2 * inX) * xs[leaf]),
                    floats(order, leaf -> (1 - 2 * inY) * ys[leaf]),
                    order,
                    floats(order, distance));
        }
    }

    int setSize() {
        return set.size();
    }

    private Mirror findMirror(List<Integer> bits, IntToDoubleFunction mirrored, IntToDoubleFunction kept) {
        for (int bit : bits) {
            if (maps(set, bit, mirrored, -1) && maps(set, bit, kept, 1)) {
                int mask = mask(set, bit);
                double sum = IntStream.range(0, set.size())
                        .filter(n -> (n & mask) == 0)
                        .mapToDouble(mirrored)
                        .sum();
                return new Mirror(bit, sum >= 0);
            }
        }
        return new Mirror(NO_BIT, true);
    }

    private int pointOf(int leaf) {
        int point = 0;
        for (int n = 0; n < leafBits.length; n++) {
            point |= (leaf >> n & 1) * mask(set, leafBits[n]);
        }
        for (Mirror mirror : List.of(mirrorX, mirrorY)) {
            point |= mirror.zeroIsPositive ? 0 : mask(set, mirror.bit);
        }
        return point;
    }

    /** Points that are the nearest to some stretch of the mirror count as on it, so that they are never left out. */
    private static double[] distancesFromMirror(double[] across, double[] along) {
        double[] distance = Arrays.stream(across).map(d -> Math.max(d, 0)).toArray();
        for (double place : along) {
            int nearest = 0;
            double least = Double.MAX_VALUE;
            for (int n = 0; n < across.length; n++) {
                double squared = across[n] * across[n] + (along[n] - place) * (along[n] - place);
                nearest = squared < least ? n : nearest;
                least = Math.min(least, squared);
            }
            distance[nearest] = 0;
        }
        return distance;
    }

    private static float[] floats(int[] order, IntToDoubleFunction value) {
        float[] floats = new float[order.length];
        for (int n = 0; n < order.length; n++) {
            floats[n] = (float) value.applyAsDouble(order[n]);
        }
        return floats;
    }
}
