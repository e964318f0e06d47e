package org.nucast.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link MixerKernel} on vectors, with the same rounding. */
final class VectorMixerKernel extends MixerKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorShuffle<Float> SWAP_I_AND_Q = VectorShuffle.fromOp(FLOATS, lane -> lane ^ 1);
    private static final float[] SIGNS = new float[FLOATS.length()];

    static {
        for (int lane = 0; lane < SIGNS.length; lane++) {
            SIGNS[lane] = lane % 2 == 0 ? -1 : 1;
        }
    }

    VectorMixerKernel(int span) {
        super(span);
    }

    @Override
    void mix(float[] in, int from, float[] out, int to, int length) {
        int end = FLOATS.loopBound(length);
        for (int k = 0; k < end; k += FLOATS.length()) {
            FloatVector samples = FloatVector.fromArray(FLOATS, in, from + k);
            FloatVector direct = samples.mul(FloatVector.fromArray(FLOATS, cosines, tableAt + k));
            FloatVector crossed =
                    samples.rearrange(SWAP_I_AND_Q).mul(FloatVector.fromArray(FLOATS, sines, tableAt + k));
            FloatVector mixed = direct.add(crossed);
            FloatVector startSines = FloatVector.fromArray(FLOATS, SIGNS, 0).mul(startSine);
            mixed.mul(startCosine)
                    .add(mixed.rearrange(SWAP_I_AND_Q).mul(startSines))
                    .intoArray(out, to + k);
        }
        tableAt += end;
        super.mix(in, from + end, out, to + end, length - end);
    }
}
