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
    void decideAndFold(int levels, int count) {
        for (int n = 0; n < count; n += S.length()) {
            FloatVector t = FloatVector.fromArray(S, coordinate, n);
            FloatVector twice = t.mul(2f * levels);
            for (int k = 1; k < levels; k++) {
                FloatVector midpoint = FloatVector.broadcast(S, k * spacing);
                twice = twice.add(t.sub(midpoint).abs().sub(t.add(midpoint).abs()));
            }
            IntVector rounded = twice.mul(FloatVector.fromArray(S, weight, n))
                    .mul(spacing * Llr.SCALE)
                    .add(ROUNDER)
                    .reinterpretAsInts();
            IntVector limited = rounded.max(ROUNDED_ZERO - Llr.LIMIT).min(ROUNDED_ZERO + Llr.LIMIT);
            ((ShortVector) limited.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(llrs, n);
            t.abs().sub(spacing * levels / 2).intoArray(coordinate, n);
        }
    }
}
