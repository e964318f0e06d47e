package org.nucast.shaping.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link GridKernel} with columns across the lanes. */
final class VectorGridKernel extends GridKernel {
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

    /** A small integer in the mantissa of 2^52 reads as 2^52 plus itself. AVX2 cannot convert longs otherwise. */
    private static final long TWO_TO_52_BITS = 0x4330000000000000L;

    private VectorGridKernel() {}

    /** Returns the supertype, so that verifying the caller does not load this class. */
    static GridKernel create() {
        return new VectorGridKernel();
    }

    @Override
    void spread(Patch patch, double[] plane) {
        for (int column = 0; column < patch.across.length; column += LANES.length()) {
            DoubleVector across = DoubleVector.fromArray(LANES, patch.across, column);
            for (int row = 0, at = patch.offset + column; row < patch.rows; row++, at += patch.stride) {
                DoubleVector.fromArray(LANES, plane, at)
                        .add(across.mul(patch.down[row]))
                        .intoArray(plane, at);
            }
        }
    }

    @Override
    void gather(Patch patch, double[] plane, double[] sums, double[] slopeSums) {
        for (int column = 0; column < sums.length; column += LANES.length()) {
            DoubleVector sum = DoubleVector.fromArray(LANES, sums, column);
            DoubleVector slopeSum = DoubleVector.fromArray(LANES, slopeSums, column);
            for (int row = 0, at = patch.offset + column; row < patch.rows; row++, at += patch.stride) {
                DoubleVector cells = DoubleVector.fromArray(LANES, plane, at);
                sum = sum.add(cells.mul(patch.down[row]));
                slopeSum = slopeSum.add(cells.mul(patch.downSlope[row]));
            }
            sum.intoArray(sums, column);
            slopeSum.intoArray(slopeSums, column);
        }
    }

    @Override
    void takeLogs(double[] plane, int size, double[] sums) {
        for (int lane = 0; lane < GROUP; lane += LANES.length()) {
            DoubleVector sum = DoubleVector.zero(LANES);
            for (int n = lane; n < size; n += GROUP) {
                DoubleVector p = DoubleVector.fromArray(LANES, plane, n).max(TINY);
                LongVector bits = p.reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
                DoubleVector exponent = bits.lanewise(VectorOperators.LSHR, 52)
                        .or(TWO_TO_52_BITS)
                        .reinterpretAsDoubles()
                        .sub(0x1p52 + 1023);
                DoubleVector m = bits.and(MANTISSA).add(ROOT_HALF_BITS).reinterpretAsDoubles();
                DoubleVector s = m.sub(1.0).div(m.add(1.0));
                DoubleVector s2 = s.mul(s);
                DoubleVector series = s2.mul(2.0 / 9).add(2.0 / 7).mul(s2).add(2.0 / 5);
                series = series.mul(s2).add(2.0 / 3).mul(s2).add(2.0);
                DoubleVector log = series.mul(s).add(exponent.mul(LN_2));
                log.intoArray(plane, n);
                sum = sum.add(p.mul(log));
            }
            sum.intoArray(sums, lane);
        }
    }
}
