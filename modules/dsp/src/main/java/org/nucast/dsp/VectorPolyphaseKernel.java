package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link PolyphaseKernel} with taps across lanes. */
final class VectorPolyphaseKernel extends PolyphaseKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > TAP_MULTIPLE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final VectorShuffle<Float> SWAP_1 = swap(1);
    private static final VectorShuffle<Float> SWAP_2 = swap(2);
    private static final VectorShuffle<Float> SWAP_4 = swap(4);
    private static final VectorShuffle<Float> SWAP_8 = swap(8);
    private static final VectorMask<Float> ODD_LANES = VectorMask.fromLong(FLOATS, 0xAAAA);

    private final float[] sums = new float[LANES];

    VectorPolyphaseKernel(float[] bank, int taps, int windowSamples) {
        super(bank, taps, windowSamples);
    }

    @Override
    void interpolate(long position, float[] iq, int at) {
        int first = (int) (position >> FRACTION_BITS);
        int filter = nearestFilter(position);
        FloatVector sumRe = FloatVector.zero(FLOATS);
        FloatVector sumIm = FloatVector.zero(FLOATS);
        for (int t = 0; t < taps; t += LANES) {
            FloatVector weights = FloatVector.fromArray(FLOATS, bank, filter + t);
            sumRe = sumRe.add(weights.mul(FloatVector.fromArray(FLOATS, re, first + t)));
            sumIm = sumIm.add(weights.mul(FloatVector.fromArray(FLOATS, im, first + t)));
        }
        // Folded by hand: reduceLanes may add in another order once compiled, and a seeded run would not repeat.
        FloatVector sum = sumRe.add(sumRe.rearrange(SWAP_1)).blend(sumIm.add(sumIm.rearrange(SWAP_1)), ODD_LANES);
        sum = sum.add(sum.rearrange(SWAP_2));
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_4));
        }
        if (LANES > 8) {
            sum = sum.add(sum.rearrange(SWAP_8));
        }
        sum.intoArray(sums, 0);
        iq[at] = sums[0];
        iq[at + 1] = sums[1];
    }

    private static VectorShuffle<Float> swap(int distance) {
        return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ distance) % LANES);
    }
}
