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
            FloatVector t = FloatVector.fromArray(S, coordinates, from + n).mul(density);
            FloatVector scale = FloatVector.fromArray(S, weights, from + n).mul(llrScale);
            for (int bit = axis, levels = 1 << bits / 2 - 1; levels > 0; bit += 2, levels >>= 1) {
                FloatVector size = t.abs();
                FloatVector between = size.sub(0.5f)
                        .add(ROUNDER)
                        .reinterpretAsInts()
                        .min(ROUNDED_ZERO + levels - 1)
                        .reinterpretAsFloats()
                        .sub(ROUNDER);
                IntVector llr = between.add(1)
                        .mul(size.sub(between.mul(0.5f)))
                        .mul(scale)
                        .add(ROUNDER)
                        .reinterpretAsInts()
                        .sub(ROUNDED_ZERO)
                        .max(0)
                        .min(Llr.LIMIT);
                IntVector sign = t.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
                ((ShortVector) llr.lanewise(VectorOperators.XOR, sign)
                                .sub(sign)
                                .convertShape(VectorOperators.I2S, SHORTS, 0))
                        .intoArray(planes[bit], to + n);
                t = size.sub(levels * 0.5f);
            }
        }
    }
}
