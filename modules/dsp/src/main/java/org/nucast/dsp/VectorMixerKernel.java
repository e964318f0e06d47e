package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MixerKernel} on vectors, with the same rounding. */
final class VectorMixerKernel extends MixerKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final float[] SWAP_I_AND_Q = new float[FLOATS.length()];
    private static final float[] SIGNS = new float[FLOATS.length()];

    static {
        for (int lane = 0; lane < SIGNS.length; lane++) {
            SWAP_I_AND_Q[lane] = lane ^ 1;
            SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
        }
    }

    VectorMixerKernel(int span) {
        super(span);
    }

    @Override
    void mix(float[] in, int from, float[] out, int to, int length) {
        FloatVector swap = FloatVector.fromArray(FLOATS, SWAP_I_AND_Q, 0);
        int end = FLOATS.loopBound(length);
        for (int k = 0; k < end; k += FLOATS.length()) {
            FloatVector samples = FloatVector.fromArray(FLOATS, in, from + k);
            FloatVector direct = samples.mul(FloatVector.fromArray(FLOATS, cosines, tableAt + k));
            FloatVector crossed = swap.selectFrom(samples).mul(FloatVector.fromArray(FLOATS, sines, tableAt + k));
            FloatVector mixed = direct.add(crossed);
            FloatVector startSines = FloatVector.fromArray(FLOATS, SIGNS, 0).mul(startSine);
            mixed.mul(startCosine).add(swap.selectFrom(mixed).mul(startSines)).intoArray(out, to + k);
        }
        tableAt += end;
        super.mix(in, from + end, out, to + end, length - end);
    }
}
