package org.nucast.constellation;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.fec.Llr;

/**
 * A search with one cell in each lane. Distances are never negative, so they are limited by their bits, which
 * spares the handling of NaN.
 */
final class VectorDemapKernel extends DemapKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(S.vectorBitSize() / 2));
    private static final int LANES = S.length();

    /** What is kept of a coordinate's bits: all, or all but the sign. */
    private final int foldX;

    private final int foldY;

    VectorDemapKernel(Search search, boolean maxLog) {
        super(search, maxLog, LANES);
        foldX = fold(search.mirrorX);
        foldY = fold(search.mirrorY);
    }

    @Override
    void weigh(int cell) {
        FloatVector foldedX =
                FloatVector.fromArray(S, x, cell).reinterpretAsInts().and(foldX).reinterpretAsFloats();
        FloatVector foldedY =
                FloatVector.fromArray(S, y, cell).reinterpretAsInts().and(foldY).reinterpretAsFloats();
        FloatVector scaleX =
                FloatVector.fromArray(S, weightX, cell).min(heaviest).mul(LOG2_E);
        FloatVector scaleY =
                FloatVector.fromArray(S, weightY, cell).min(heaviest).mul(LOG2_E);
        FloatVector bias = FloatVector.broadcast(S, EXP_BIAS);
        IntVector farthest = IntVector.broadcast(INTS, Float.floatToRawIntBits(FARTHEST));
        for (int side = 0, p = 0; side < Search.SIDES; side++) {
            FloatVector sum = FloatVector.zero(S);
            for (int end = sideEnd[side]; p < end; p++) {
                FloatVector dx = foldedX.sub(pointX[p]);
                FloatVector distance = dx.mul(dx).mul(scaleX);
                if (twoAxes) {
                    FloatVector dy = foldedY.sub(pointY[p]);
                    distance = distance.add(dy.mul(dy).mul(scaleY));
                }
                FloatVector exponent =
                        bias.sub(distance.reinterpretAsInts().min(farthest).reinterpretAsFloats());
                FloatVector likelihood =
                        exponent.reinterpretAsInts().lanewise(LSHL, EXP_SHIFT).reinterpretAsFloats();
                sum = maxLog ? sum.max(likelihood) : sum.add(likelihood);
                int row = leafRow[p];
                if (side == 0) {
                    likelihood.intoArray(tree, row);
                } else {
                    FloatVector leaf = FloatVector.fromArray(S, tree, row);
                    (maxLog ? leaf.max(likelihood) : leaf.add(likelihood)).intoArray(tree, row);
                }
            }
            sum.intoArray(sums, side * LANES);
        }
    }

    private static int fold(Search.Mirror mirror) {
        return mirror.bit() == Search.NO_BIT ? -1 : Integer.MAX_VALUE;
    }

    @Override
    void decideSigns(int cell) {
        for (int axis = 0; axis < (twoAxes ? 2 : 1); axis++) {
            FloatVector same = FloatVector.fromArray(S, sums, 0);
            FloatVector along = FloatVector.fromArray(S, sums, (2 - axis) * LANES);
            FloatVector across = FloatVector.fromArray(S, sums, (1 + axis) * LANES);
            FloatVector opposite = FloatVector.fromArray(S, sums, 3 * LANES);
            FloatVector own = maxLog ? same.max(along) : same.add(along);
            FloatVector other = maxLog ? across.max(opposite) : across.add(opposite);
            int polarity = (axis == 0 ? search.mirrorX : search.mirrorY).zeroIsPositive() ? 0 : -1;
            IntVector negate = FloatVector.fromArray(S, axis == 0 ? x : y, cell)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .lanewise(XOR, polarity);
            own.reinterpretAsInts()
                    .sub(other.reinterpretAsInts())
                    .lanewise(XOR, negate)
                    .sub(negate)
                    .intoArray(logRatios, (search.leafBits.length + axis) * Demapper.RUN + cell);
        }
    }

    @Override
    void decideLeafBits(int cell) {
        for (int at = cell, end = tree.length / 2; end >= LANES; at += Demapper.RUN, end /= 2) {
            FloatVector zeros = FloatVector.zero(S);
            FloatVector ones = FloatVector.zero(S);
            for (int row = 0; row < end; row += LANES) {
                FloatVector zero = FloatVector.fromArray(S, tree, 2 * row);
                FloatVector one = FloatVector.fromArray(S, tree, 2 * row + LANES);
                zeros = maxLog ? zeros.max(zero) : zeros.add(zero);
                ones = maxLog ? ones.max(one) : ones.add(one);
                (maxLog ? zero.max(one) : zero.add(one)).intoArray(tree, row);
            }
            zeros.reinterpretAsInts().sub(ones.reinterpretAsInts()).intoArray(logRatios, at);
        }
    }

    @Override
    void quantise(int from, int count) {
        for (int n = 0; n < count; n += LANES) {
            IntVector llr = IntVector.fromArray(INTS, logRatios, from + n)
                    .lanewise(ASHR, 16)
                    .mul(LOG_TO_LLR)
                    .add(1 << 15)
                    .lanewise(ASHR, 16);
            ((ShortVector) llr.min(Llr.LIMIT).max(-Llr.LIMIT).convertShape(I2S, SHORTS, 0)).intoArray(llrs, n);
        }
    }
}
