package org.nucast.constellation.huffman;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;

/** Groups a constellation's points by their distance from the origin. */
final class Rings {
    /** Rings of a ring design lie further apart than this share of the least distance between points. */
    private static final double WIDTH = 0.7;

    private Rings() {}

    /**
     * The ring of each point, from 0 for the innermost. Points that lie on no exact rings fall into bands: a point
     * starts a new one if it lies further out than the band's first by more than the band's width.
     */
    static int[] of(Constellation points) {
        double width = WIDTH * leastDistance(points);
        double[] radius = IntStream.range(0, points.size())
                .mapToDouble(n -> Math.hypot(points.i(n), points.q(n)))
                .toArray();
        List<Integer> outwards = IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparingDouble(n -> radius[n]))
                .toList();
        int[] ringOfPoint = new int[points.size()];
        int ring = 0;
        double inner = radius[outwards.getFirst()];
        for (int point : outwards) {
            if (radius[point] > inner + width) {
                ring++;
                inner = radius[point];
            }
            ringOfPoint[point] = ring;
        }
        return ringOfPoint;
    }

    private static double leastDistance(Constellation points) {
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < points.size(); a++) {
            for (int b = 0; b < a; b++) {
                double di = points.i(a) - points.i(b);
                double dq = points.q(a) - points.q(b);
                least = Math.min(least, di * di + dq * dq);
            }
        }
        return Math.sqrt(least);
    }
}
