package org.nucast.constellation;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The vector path of {@link SymbolDetector}: one cell to a lane. */
final class VectorSymbolDetector {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    private VectorSymbolDetector() {}

    /** Decides whole vectors of cells, and returns the first cell that is left. */
    static int detect(SymbolDetector.Candidates candidates, Cells cells, int from, int end, int[] points) {
        int n = from;
        for (; n + FLOATS.length() <= end; n += FLOATS.length()) {
            rankVector(candidates, cells, n, points);
        }
        for (int cell = from; cell < n; cell++) {
            points[cell] = candidates.point()[points[cell]];
        }
        return n;
    }

    private static void rankVector(SymbolDetector.Candidates candidates, Cells cells, int n, int[] ranks) {
        float[] pointI = candidates.i();
        float[] pointQ = candidates.q();
        float[] penalty = candidates.penalty();
        FloatVector i = FloatVector.fromArray(FLOATS, cells.i(), n);
        FloatVector q = FloatVector.fromArray(FLOATS, cells.q(), n);
        FloatVector weight = FloatVector.fromArray(FLOATS, cells.weight(), n);
        FloatVector least = FloatVector.broadcast(FLOATS, Float.POSITIVE_INFINITY);
        // The rank rides in the bits of a float, so that one mask serves both blends.
        FloatVector best = FloatVector.zero(FLOATS);
        for (int rank = 0; rank < penalty.length; rank++) {
            FloatVector di = i.sub(pointI[rank]);
            FloatVector dq = q.sub(pointQ[rank]);
            FloatVector cost = di.mul(di).add(dq.mul(dq)).mul(weight).add(penalty[rank]);
            VectorMask<Float> better = cost.lt(least);
            least = least.blend(cost, better);
            best = best.blend(Float.intBitsToFloat(rank), better);
        }
        best.reinterpretAsInts().intoArray(ranks, n);
    }
}
