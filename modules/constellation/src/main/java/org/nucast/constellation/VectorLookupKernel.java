package org.nucast.constellation;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.nucast.constellation.GrayQamKernel.ROUNDED_ZERO;
import static org.nucast.constellation.GrayQamKernel.ROUNDER;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** {@link LookupKernel} with one cell in each lane. */
final class VectorLookupKernel extends LookupKernel {
    private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(S.vectorBitSize() / 2));
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

    VectorLookupKernel(LlrTable table, DemapKernel filler) {
        super(table, filler);
    }

    @Override
    void locate(Cells cells, int from, int count) {
        if (count < S.length()) {
            super.locate(cells, from, count);
            return;
        }
        for (int done = 0; done < count; done += S.length()) {
            // The last vector overlaps the one before.
            int n = Math.min(done, count - S.length());
            IntVector level = FloatVector.fromArray(S, cells.weight(), from + n)
                    .reinterpretAsInts()
                    .lanewise(ASHR, LlrTable.PAGE_SHIFT)
                    .max(table.lightest)
                    .min(table.heaviest);
            FloatVector root = level.lanewise(LSHL, LlrTable.PAGE_SHIFT)
                    .or(1 << LlrTable.PAGE_SHIFT - 1)
                    .reinterpretAsFloats()
                    .sqrt();
            FloatVector density = root.div(root.mul(table.baseStep).add(table.noiseStep));
            FloatVector i = FloatVector.fromArray(S, cells.i(), from + n);
            FloatVector q = FloatVector.fromArray(S, cells.q(), from + n);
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
    void unpack(int bit, int count, short[] plane, int to) {
        if (count < S.length()) {
            super.unpack(bit, count, plane, to);
            return;
        }
        int from = bit / Integer.BYTES * RUN;
        int raise = (Integer.BYTES - 1 - bit % Integer.BYTES) * Byte.SIZE;
        for (int done = 0; done < count; done += S.length()) {
            int n = Math.min(done, count - S.length());
            IntVector high = IntVector.fromArray(INTS, halves, from + n).lanewise(LSHL, raise);
            IntVector llr = high.lanewise(ASHR, Integer.SIZE - Byte.SIZE).sub(high.lanewise(ASHR, 31));
            ((ShortVector) llr.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(plane, to + n);
        }
    }
}
