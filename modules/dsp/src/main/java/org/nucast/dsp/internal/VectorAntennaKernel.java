package org.nucast.dsp.internal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link AntennaKernel} on the Vector API. */
final class VectorAntennaKernel extends AntennaKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    static AntennaKernel create() {
        return new VectorAntennaKernel();
    }

    @Override
    public void combine(Planar values, float[] weight, Planar other, float[] otherWeight, int from, int to) {
        int end = to - (to - from) % LANES;
        for (int n = from; n < end; n += LANES) {
            FloatVector added = FloatVector.fromArray(S, otherWeight, n);
            FloatVector sum = FloatVector.fromArray(S, weight, n).add(added);
            FloatVector share = added.div(sum.add(TINY));
            FloatVector kept = FloatVector.broadcast(S, 1f).sub(share);
            sum.intoArray(weight, n);
            FloatVector.fromArray(S, values.re(), n)
                    .mul(kept)
                    .add(FloatVector.fromArray(S, other.re(), n).mul(share))
                    .intoArray(values.re(), n);
            FloatVector.fromArray(S, values.im(), n)
                    .mul(kept)
                    .add(FloatVector.fromArray(S, other.im(), n).mul(share))
                    .intoArray(values.im(), n);
        }
        super.combine(values, weight, other, otherWeight, end, to);
    }

    @Override
    public void separate(Planar values, float[] weight, int first, int second, Planar cross, int pair, int count) {
        FloatVector one = FloatVector.broadcast(S, 1f);
        int end = count - count % LANES;
        for (int n = 0; n < end; n += LANES) {
            FloatVector aRe = FloatVector.fromArray(S, values.re(), first + n);
            FloatVector aIm = FloatVector.fromArray(S, values.im(), first + n);
            FloatVector bRe = FloatVector.fromArray(S, values.re(), second + n);
            FloatVector bIm = FloatVector.fromArray(S, values.im(), second + n);
            FloatVector crossRe = FloatVector.fromArray(S, cross.re(), pair + n);
            FloatVector crossIm = FloatVector.fromArray(S, cross.im(), pair + n);
            FloatVector ownA = FloatVector.fromArray(S, weight, first + n);
            FloatVector ownB = FloatVector.fromArray(S, weight, second + n);
            FloatVector overA = one.div(ownA.mul(DOUBT).add(one));
            FloatVector overB = one.div(ownB.mul(DOUBT).add(one));
            FloatVector crossPower = crossRe.mul(crossRe).add(crossIm.mul(crossIm));
            FloatVector leftA = ownA.sub(crossPower.mul(overB));
            FloatVector leftB = ownB.sub(crossPower.mul(overA));
            leftA.intoArray(weight, first + n);
            leftB.intoArray(weight, second + n);
            aRe.sub(crossRe.mul(bRe).sub(crossIm.mul(bIm)).mul(overB))
                    .div(leftA.add(TINY))
                    .intoArray(values.re(), first + n);
            aIm.sub(crossRe.mul(bIm).add(crossIm.mul(bRe)).mul(overB))
                    .div(leftA.add(TINY))
                    .intoArray(values.im(), first + n);
            bRe.sub(crossRe.mul(aRe).add(crossIm.mul(aIm)).mul(overA))
                    .div(leftB.add(TINY))
                    .intoArray(values.re(), second + n);
            bIm.sub(crossRe.mul(aIm).sub(crossIm.mul(aRe)).mul(overA))
                    .div(leftB.add(TINY))
                    .intoArray(values.im(), second + n);
        }
        super.separate(values, weight, first + end, second + end, cross, pair + end, count - end);
    }
}
