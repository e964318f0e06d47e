package org.nucast.dsp.spectrum;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SymmetricFirKernel} with outputs across lanes, and the same rounding. */
final class VectorSymmetricFirKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    private VectorSymmetricFirKernel() {}

    static void filter(float[] taps, float[] in, float[] out, int length) {
        int end = FLOATS.loopBound(length);
        for (int i = 0; i < end; i += FLOATS.length()) {
            filterLanes(taps, in, out, i);
        }
        SymmetricFirKernel.filter(taps, in, out, end, length);
    }

    private static void filterLanes(float[] taps, float[] in, float[] out, int i) {
        int centre = i + 2 * (taps.length - 1);
        FloatVector sum = FloatVector.fromArray(FLOATS, in, centre).mul(taps[0]);
        for (int t = 1; t < taps.length; t++) {
            FloatVector earlier = FloatVector.fromArray(FLOATS, in, centre - 2 * t);
            FloatVector later = FloatVector.fromArray(FLOATS, in, centre + 2 * t);
            sum = sum.add(earlier.add(later).mul(taps[t]));
        }
        sum.intoArray(out, i);
    }
}
