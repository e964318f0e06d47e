package org.nucast.dsp.channel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link FirKernel} with outputs across lanes, and the same rounding. */
final class VectorFirKernel extends FirKernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

    VectorFirKernel(int[] offsets, int inputLength, int outputLength) {
        super(offsets, inputLength, outputLength);
    }

    @Override
    void filter(int from, int to) {
        int end = from + FLOATS.loopBound(to - from);
        for (int n = from; n < end; n += FLOATS.length()) {
            filterLanes(n);
        }
        super.filter(end, to);
    }

    private void filterLanes(int n) {
        FloatVector sumRe = FloatVector.zero(FLOATS);
        FloatVector sumIm = FloatVector.zero(FLOATS);
        for (int t = 0; t < offsets.length; t++) {
            FloatVector re = FloatVector.fromArray(FLOATS, inRe, n + offsets[t]);
            FloatVector im = FloatVector.fromArray(FLOATS, inIm, n + offsets[t]);
            sumRe = sumRe.add(re.mul(tapRe[t]).sub(im.mul(tapIm[t])));
            sumIm = sumIm.add(re.mul(tapIm[t]).add(im.mul(tapRe[t])));
        }
        sumRe.intoArray(outRe, n);
        sumIm.intoArray(outIm, n);
    }
}
