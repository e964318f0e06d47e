package org.nucast.constellation;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.fec.Llr;

/** {@link GrayQamKernel} with one cell in each lane. */
final class VectorGrayQamKernel extends GrayQamKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(S.vectorBitSize() / 2));

    VectorGrayQamKernel(int points) {
        super(points);
    }

    @Override
    void demapAxis(int axis, float[] coordinates, float[] weights, int from, int count, short[][] planes, int to) {
if (count < S.length()) {
super.demapAxis(axis, coordinates, weights, from, count, planes, to);
return;
}
for (int done = 0; done < count; done += S.length()) {
// The last vector overlaps the one before.
int n = Math.min(done, count - S.length());
FloatVector t = FloatVector.fromArray(S, coordinates, from + n);
FloatVector weight = FloatVector.fromArray(S, weights, from + n);
for (int bit = axis, levels = 1 << bits / 2 - 1; bit < bits; bit += 2, levels /= 2) {
FloatVector twice = t.mul(2f * levels);
for (int k = 1; k < levels; k++) {
FloatVector midpoint = FloatVector.broadcast(S, k * spacing);
twice = twice.add(t.sub(midpoint).abs().sub(t.add(midpoint).abs()));
}
IntVector rounded = twice.mul(weight).mul(spacing * Llr.SCALE).add(ROUNDER).reinterpretAsInts();
IntVector limited = rounded.max(ROUNDED_ZERO - Llr.LIMIT).min(ROUNDED_ZERO + Llr.LIMIT);
((ShortVector) limited.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(planes[bit], to + n);
t = t.abs().sub(spacing * levels / 2);
}
}
}
}
