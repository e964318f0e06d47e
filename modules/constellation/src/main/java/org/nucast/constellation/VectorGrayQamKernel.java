package org.nucast.constellation;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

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
        FloatVector toSpacings = FloatVector.broadcast(S, density);
        FloatVector toSteps = FloatVector.broadcast(S, llrScale);
        FloatVector allLevels = FloatVector.broadcast(S, (float) (1 << bits / 2 - 1));
        int lastBit = bits - 2 + axis;
        short[] lastPlane = planes[lastBit];
        for (int done = 0; done < count; done += S.length()) {
            // The last vector overlaps the one before.
            int n = Math.min(done, count - S.length());
            FloatVector t = FloatVector.fromArray(S, coordinates, from + n).mul(toSpacings);
            FloatVector scale = FloatVector.fromArray(S, weights, from + n).mul(toSteps);
            FloatVector levels = allLevels;
            for (int bit = axis; bit != lastBit; bit += 2) {
                FloatVector size = t.abs();
                FloatVector between = size.sub(0.5f)
                        .add(ROUNDER)
                        .reinterpretAsInts()
                        .min(levels.add(ROUNDER - 1).reinterpretAsInts())
                        .reinterpretAsFloats()
                        .sub(ROUNDER);
                FloatVector signedScale = t.reinterpretAsInts()
                        .and(Integer.MIN_VALUE)
                        .lanewise(VectorOperators.XOR, scale.reinterpretAsInts())
                        .reinterpretAsFloats();
                FloatVector llr =
                        between.add(1).mul(size.sub(between.mul(0.5f))).mul(signedScale);
                IntVector rounded =
                        llr.add(ROUNDER).reinterpretAsInts().max(LOWEST).min(HIGHEST);
                ((ShortVector) rounded.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(planes[bit], to + n);
                levels = levels.mul(0.5f);
                t = size.sub(levels);
            }
            // The last bit has no levels in between.
            IntVector rounded =
                    t.mul(scale).add(ROUNDER).reinterpretAsInts().max(LOWEST).min(HIGHEST);
            ((ShortVector) rounded.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(lastPlane, to + n);
        }
    }
}
