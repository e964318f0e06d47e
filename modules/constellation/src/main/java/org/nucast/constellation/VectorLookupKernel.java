package org.nucast.constellation;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.nucast.constellation.GrayQamKernel.ROUNDED_ZERO;
import static org.nucast.constellation.GrayQamKernel.ROUNDER;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link LookupKernel} with one cell in each lane. */
final class VectorLookupKernel extends LookupKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;

    VectorLookupKernel(LlrTable table, DemapKernel filler) {
        super(table, filler);
    }

    @Override
    void locate(int count) {
        for (int n = 0; n < count; n += S.length()) {
            IntVector level = FloatVector.fromArray(S, run.weight(), n)
                    .reinterpretAsInts()
                    .lanewise(ASHR, LlrTable.PAGE_SHIFT)
                    .max(table.lightest)
                    .min(table.heaviest);
            FloatVector root = level.lanewise(LSHL, LlrTable.PAGE_SHIFT)
                    .or(1 << LlrTable.PAGE_SHIFT - 1)
                    .reinterpretAsFloats()
                    .sqrt();
            FloatVector density = root.div(root.mul(table.baseStep).add(table.noiseStep));
            FloatVector i = FloatVector.fromArray(S, run.i(), n);
            FloatVector q = FloatVector.fromArray(S, run.q(), n);
            IntVector row = i.abs().mul(density).sub(0.5f).add(ROUNDER).reinterpretAsInts();
            IntVector column = q.abs().mul(density).sub(0.5f).add(ROUNDER).reinterpretAsInts();
            row.sub(ROUNDED_ZERO)
                    .min(table.side - 1)
                    .mul(table.side)
                    .add(column.sub(ROUNDED_ZERO).min(table.side - 1))
                    .lanewise(LSHL, ENTRY_AT)
                    .or(level.sub(table.lightest).lanewise(LSHL, PAGE_AT))
                    .or(i.reinterpretAsInts().lanewise(LSHR, 31))
                    .or(q.reinterpretAsInts().lanewise(LSHR, 31).lanewise(LSHL, 1))
                    .intoArray(places, n);
        }
    }

    @Override
    void unpack(int bit, int count) {
        int from = bit / 2 * RUN;
        int raise = (1 - bit % 2) * Byte.SIZE;
        for (int n = 0; n < count; n += SHORTS.length()) {
            ShortVector high = ShortVector.fromArray(SHORTS, pairs, from + n).lanewise(LSHL, raise);
            high.lanewise(ASHR, Byte.SIZE).sub(high.lanewise(ASHR, 15)).intoArray(llrs, n);
        }
    }
}
