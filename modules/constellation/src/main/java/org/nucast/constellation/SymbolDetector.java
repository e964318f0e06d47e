package org.nucast.constellation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.nucast.dsp.internal.Simd;

/**
 * Decides cells for points of any constellation. A cell y of weight w goes to the point x of least cost {@code w |y -
 * x|² - ln p(x)}; ML detection leaves out the last term. A cell that is erased or not a number goes to the most
 * probable point. Immutable.
 */
public final class SymbolDetector {
    /** The points in order of falling probability, so that a tie goes to the more probable one. */
    record Candidates(int[] point, float[] i, float[] q, float[] penalty) {}

    private final Candidates candidates;
    private final int[] rankOfPoint;

    public SymbolDetector(Constellation constellation, Detection rule) {
        int size = constellation.size();
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> -constellation.probability(point)))
                .mapToInt(Integer::intValue)
                .toArray();
        candidates = new Candidates(order, new float[size], new float[size], new float[size]);
        rankOfPoint = new int[size];
        for (int rank = 0; rank < size; rank++) {
            int point = order[rank];
            rankOfPoint[point] = rank;
            candidates.i[rank] = (float) constellation.i(point);
            candidates.q[rank] = (float) constellation.q(point);
            candidates.penalty[rank] = (float) rule.penalty(constellation.probability(point));
        }
    }

    /** Decides the first {@code count} cells. */
    public void detect(Cells cells, int count, int[] points) {
        detect(cells, 0, count, points);
    }

    /** Writes the number of each cell's point to the same position in {@code points}. */
    public void detect(Cells cells, int from, int count, int[] points) {
        int end = from + count;
        int done = Simd.ENABLED ? VectorSymbolDetector.detect(candidates, cells, from, end, points) : from;
        detectPlainly(cells, done, end, points);
    }

    /** The negative logarithm of a point's probability given a cell, but for a term that all points share. */
    public float cost(Cells cells, int cell, int point) {
        return cost(cells.i()[cell], cells.q()[cell], cells.weight()[cell], rankOfPoint[point]);
    }

    void detectPlainly(Cells cells, int from, int end, int[] points) {
        for (int n = from; n < end; n++) {
            float least = Float.POSITIVE_INFINITY;
            int best = 0;
            for (int rank = 0; rank < rankOfPoint.length; rank++) {
                float cost = cost(cells.i()[n], cells.q()[n], cells.weight()[n], rank);
                if (cost < least) {
                    least = cost;
                    best = rank;
                }
            }
            points[n] = candidates.point[best];
        }
    }

    private float cost(float i, float q, float weight, int rank) {
        float di = i - candidates.i[rank];
        float dq = q - candidates.q[rank];
        return (di * di + dq * dq) * weight + candidates.penalty[rank];
    }
}
