package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SUADD;
import static jdk.incubator.vector.VectorOperators.UMIN;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The turbo trellis with one block in each lane. The eight states are written out as locals, one step to a method, because
 * vectors that are kept in arrays or passed to other methods get boxed. A couple's cost is u, and that of a pair of parity
 * bits p.
 *
 * <p>Here 0 to 7 stand for the code's states 0, 3, 4, 7, 6, 5, 2 and 1. Each even one then makes a pair with the next: both
 * are reached from the same four states, with the same parities, by couples that are each other's complement. The forward
 * metrics are counted from the best only when they are read.
 */
final class VectorTurboKernel extends TurboKernel {
    private static final VectorSpecies<Byte> S = ByteVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    /** The four ways into each pair of states: the metric of the state that one comes from, plus its parity's cost. */
    private final byte[] ways = new byte[START + 2 * STATES * LANES];

    VectorTurboKernel(int couples, byte[] soft) {
        super(couples, soft, LANES);
    }

    @Override
    void backward(int[] rows, int step) {
        int at = step * ROWS_PER_STEP;
        ByteVector zero = ByteVector.zero(S);
        ByteVector a = ByteVector.fromArray(S, soft, rows[at + A]);
        ByteVector b = ByteVector.fromArray(S, soft, rows[at + B]);
        ByteVector ones = a.max(zero).add(b.max(zero));
        ByteVector u00 = ByteVector.fromArray(S, extrinsic, rows[at + PRIOR])
                .add(ones.sub(a).sub(b));
        ByteVector u01 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 1]).add(ones.sub(a));
        ByteVector u10 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 2]).add(ones.sub(b));
        ByteVector u11 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 3]).add(ones);
        int to = START + step * STATES * LANES;
        int from = to + STATES * LANES;

        // A state has two ways on, each into one pair: "same" by the couples 00 and 11, "flip" by 01 and 10.
        ByteVector even = ByteVector.fromArray(S, beta, from);
        ByteVector odd = ByteVector.fromArray(S, beta, from + LANES);
        ByteVector same0 = even.lanewise(SUADD, u00).lanewise(UMIN, odd.lanewise(SUADD, u11));
        ByteVector flip4 = even.lanewise(SUADD, u01).lanewise(UMIN, odd.lanewise(SUADD, u10));
        ByteVector flip7 = even.lanewise(SUADD, u10).lanewise(UMIN, odd.lanewise(SUADD, u01));
        ByteVector same3 = even.lanewise(SUADD, u11).lanewise(UMIN, odd.lanewise(SUADD, u00));
        even = ByteVector.fromArray(S, beta, from + 2 * LANES);
        odd = ByteVector.fromArray(S, beta, from + 3 * LANES);
        ByteVector same7 = even.lanewise(SUADD, u00).lanewise(UMIN, odd.lanewise(SUADD, u11));
        ByteVector flip3 = even.lanewise(SUADD, u01).lanewise(UMIN, odd.lanewise(SUADD, u10));
        ByteVector flip0 = even.lanewise(SUADD, u10).lanewise(UMIN, odd.lanewise(SUADD, u01));
        ByteVector same4 = even.lanewise(SUADD, u11).lanewise(UMIN, odd.lanewise(SUADD, u00));

        // No sooner, or sixteen registers would not do.
        ByteVector y = ByteVector.fromArray(S, soft, rows[at + Y]);
        ByteVector w = ByteVector.fromArray(S, soft, rows[at + W]);
        ByteVector p11 = y.max(zero).add(w.max(zero));
        ByteVector p01 = p11.sub(y);
        ByteVector p10 = p11.sub(w);
        ByteVector p00 = p01.sub(w);
        ByteVector s0 = same0.lanewise(SUADD, p00).lanewise(UMIN, flip0.lanewise(SUADD, p11));
        ByteVector s3 = same3.lanewise(SUADD, p01).lanewise(UMIN, flip3.lanewise(SUADD, p10));
        ByteVector s4 = same4.lanewise(SUADD, p01).lanewise(UMIN, flip4.lanewise(SUADD, p10));
        ByteVector s7 = same7.lanewise(SUADD, p00).lanewise(UMIN, flip7.lanewise(SUADD, p11));

        even = ByteVector.fromArray(S, beta, from + 4 * LANES);
        odd = ByteVector.fromArray(S, beta, from + 5 * LANES);
        ByteVector same2 = even.lanewise(SUADD, u00).lanewise(UMIN, odd.lanewise(SUADD, u11));
        ByteVector flip6 = even.lanewise(SUADD, u01).lanewise(UMIN, odd.lanewise(SUADD, u10));
        ByteVector flip5 = even.lanewise(SUADD, u10).lanewise(UMIN, odd.lanewise(SUADD, u01));
        ByteVector same1 = even.lanewise(SUADD, u11).lanewise(UMIN, odd.lanewise(SUADD, u00));
        even = ByteVector.fromArray(S, beta, from + 6 * LANES);
        odd = ByteVector.fromArray(S, beta, from + 7 * LANES);
        ByteVector same5 = even.lanewise(SUADD, u00).lanewise(UMIN, odd.lanewise(SUADD, u11));
        ByteVector flip1 = even.lanewise(SUADD, u01).lanewise(UMIN, odd.lanewise(SUADD, u10));
        ByteVector flip2 = even.lanewise(SUADD, u10).lanewise(UMIN, odd.lanewise(SUADD, u01));
        ByteVector same6 = even.lanewise(SUADD, u11).lanewise(UMIN, odd.lanewise(SUADD, u00));
        ByteVector s1 = same1.lanewise(SUADD, p10).lanewise(UMIN, flip1.lanewise(SUADD, p01));
        ByteVector s2 = same2.lanewise(SUADD, p11).lanewise(UMIN, flip2.lanewise(SUADD, p00));
        ByteVector s5 = same5.lanewise(SUADD, p11).lanewise(UMIN, flip5.lanewise(SUADD, p00));
        ByteVector s6 = same6.lanewise(SUADD, p10).lanewise(UMIN, flip6.lanewise(SUADD, p01));

        ByteVector best = s0.lanewise(UMIN, s1)
                .lanewise(UMIN, s2.lanewise(UMIN, s3))
                .lanewise(UMIN, s4.lanewise(UMIN, s5).lanewise(UMIN, s6.lanewise(UMIN, s7)));
        s0.sub(best).intoArray(beta, to);
        s1.sub(best).intoArray(beta, to + LANES);
        s2.sub(best).intoArray(beta, to + 2 * LANES);
        s3.sub(best).intoArray(beta, to + 3 * LANES);
        s4.sub(best).intoArray(beta, to + 4 * LANES);
        s5.sub(best).intoArray(beta, to + 5 * LANES);
        s6.sub(best).intoArray(beta, to + 6 * LANES);
        s7.sub(best).intoArray(beta, to + 7 * LANES);
    }

    private void findWays(int[] rows, int at, byte[] alpha) {
        ByteVector zero = ByteVector.zero(S);
        ByteVector y = ByteVector.fromArray(S, soft, rows[at + Y]);
        ByteVector w = ByteVector.fromArray(S, soft, rows[at + W]);
        ByteVector p11 = y.max(zero).add(w.max(zero));
        ByteVector p01 = p11.sub(y);
        ByteVector p10 = p11.sub(w);
        ByteVector p00 = p01.sub(w);

        ByteVector s0 = ByteVector.fromArray(S, alpha, START);
        ByteVector s1 = ByteVector.fromArray(S, alpha, START + LANES);
        ByteVector s2 = ByteVector.fromArray(S, alpha, START + 2 * LANES);
        ByteVector s3 = ByteVector.fromArray(S, alpha, START + 3 * LANES);
        ByteVector s4 = ByteVector.fromArray(S, alpha, START + 4 * LANES);
        ByteVector s5 = ByteVector.fromArray(S, alpha, START + 5 * LANES);
        ByteVector s6 = ByteVector.fromArray(S, alpha, START + 6 * LANES);
        ByteVector s7 = ByteVector.fromArray(S, alpha, START + 7 * LANES);
        ByteVector best = s0.lanewise(UMIN, s1)
                .lanewise(UMIN, s2.lanewise(UMIN, s3))
                .lanewise(UMIN, s4.lanewise(UMIN, s5).lanewise(UMIN, s6.lanewise(UMIN, s7)));
        s0 = s0.sub(best);
        s0.lanewise(SUADD, p00).intoArray(ways, START);
        s0.lanewise(SUADD, p11).intoArray(ways, START + 6 * LANES);
        s1 = s1.sub(best);
        s1.lanewise(SUADD, p10).intoArray(ways, START + 11 * LANES);
        s1.lanewise(SUADD, p01).intoArray(ways, START + 13 * LANES);
        s2 = s2.sub(best);
        s2.lanewise(SUADD, p11).intoArray(ways, START + 8 * LANES);
        s2.lanewise(SUADD, p00).intoArray(ways, START + 14 * LANES);
        s3 = s3.sub(best);
        s3.lanewise(SUADD, p01).intoArray(ways, START + 3 * LANES);
        s3.lanewise(SUADD, p10).intoArray(ways, START + 5 * LANES);
        s4 = s4.sub(best);
        s4.lanewise(SUADD, p10).intoArray(ways, START + LANES);
        s4.lanewise(SUADD, p01).intoArray(ways, START + 7 * LANES);
        s5 = s5.sub(best);
        s5.lanewise(SUADD, p00).intoArray(ways, START + 10 * LANES);
        s5.lanewise(SUADD, p11).intoArray(ways, START + 12 * LANES);
        s6 = s6.sub(best);
        s6.lanewise(SUADD, p01).intoArray(ways, START + 9 * LANES);
        s6.lanewise(SUADD, p10).intoArray(ways, START + 15 * LANES);
        s7 = s7.sub(best);
        s7.lanewise(SUADD, p11).intoArray(ways, START + 2 * LANES);
        s7.lanewise(SUADD, p00).intoArray(ways, START + 4 * LANES);
    }

    @Override
    void forward(int[] rows, int step, byte[] alpha) {
        int at = step * ROWS_PER_STEP;
        findWays(rows, at, alpha);
        ByteVector zero = ByteVector.zero(S);
        ByteVector a = ByteVector.fromArray(S, soft, rows[at + A]);
        ByteVector b = ByteVector.fromArray(S, soft, rows[at + B]);
        ByteVector ones = a.max(zero).add(b.max(zero));
        ByteVector u00 = ByteVector.fromArray(S, extrinsic, rows[at + PRIOR])
                .add(ones.sub(a).sub(b));
        ByteVector u01 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 1]).add(ones.sub(a));
        ByteVector u10 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 2]).add(ones.sub(b));
        ByteVector u11 =
                ByteVector.fromArray(S, extrinsic, rows[at + PRIOR + 3]).add(ones);

        // What the trellis says of each couple: e. A way is named by the couple that leads to the even state.
        ByteVector e00 = ByteVector.broadcast(S, (byte) SATURATED);
        ByteVector e01 = e00;
        ByteVector e10 = e00;
        ByteVector e11 = e00;
        int onward = START + (step + 1) * STATES * LANES;
        for (int pair = 0; pair < STATES * LANES; pair += 2 * LANES) {
            ByteVector by00 = ByteVector.fromArray(S, ways, START + 2 * pair);
            ByteVector by01 = ByteVector.fromArray(S, ways, START + 2 * pair + LANES);
            ByteVector by10 = ByteVector.fromArray(S, ways, START + 2 * pair + 2 * LANES);
            ByteVector by11 = ByteVector.fromArray(S, ways, START + 2 * pair + 3 * LANES);
            by00.lanewise(SUADD, u00)
                    .lanewise(UMIN, by01.lanewise(SUADD, u01))
                    .lanewise(UMIN, by10.lanewise(SUADD, u10).lanewise(UMIN, by11.lanewise(SUADD, u11)))
                    .intoArray(alpha, START + pair);
            by11.lanewise(SUADD, u00)
                    .lanewise(UMIN, by10.lanewise(SUADD, u01))
                    .lanewise(UMIN, by01.lanewise(SUADD, u10).lanewise(UMIN, by00.lanewise(SUADD, u11)))
                    .intoArray(alpha, START + pair + LANES);
            ByteVector even = ByteVector.fromArray(S, beta, onward + pair);
            ByteVector odd = ByteVector.fromArray(S, beta, onward + pair + LANES);
            e00 = e00.lanewise(UMIN, by00.lanewise(SUADD, even).lanewise(UMIN, by11.lanewise(SUADD, odd)));
            e01 = e01.lanewise(UMIN, by01.lanewise(SUADD, even).lanewise(UMIN, by10.lanewise(SUADD, odd)));
            e10 = e10.lanewise(UMIN, by10.lanewise(SUADD, even).lanewise(UMIN, by01.lanewise(SUADD, odd)));
            e11 = e11.lanewise(UMIN, by11.lanewise(SUADD, even).lanewise(UMIN, by00.lanewise(SUADD, odd)));
        }

        ByteVector best = e00.lanewise(UMIN, e01).lanewise(UMIN, e10.lanewise(UMIN, e11));
        e00 = e00.sub(best);
        e01 = e01.sub(best);
        e10 = e10.sub(best);
        e11 = e11.sub(best);
        u00 = u00.lanewise(SUADD, e00);
        u01 = u01.lanewise(SUADD, e01);
        u10 = u10.lanewise(SUADD, e10);
        u11 = u11.lanewise(SUADD, e11);
        ByteVector aZero = u00.lanewise(UMIN, u01);
        ByteVector aOne = u10.lanewise(UMIN, u11);
        ByteVector bZero = u00.lanewise(UMIN, u10);
        ByteVector bOne = u01.lanewise(UMIN, u11);
        best = aZero.lanewise(UMIN, aOne);
        ByteVector forA = aZero.sub(best);
        ByteVector forB = bZero.sub(best);
        ByteVector one = ByteVector.broadcast(S, (byte) 1);
        ByteVector decidedA = forA.lanewise(UMIN, one);
        decidedA.add(decidedA).add(forB.lanewise(UMIN, one)).intoArray(decisions, rows[at + DECISION]);
        ByteVector.fromArray(S, confidence, START)
                .lanewise(UMIN, forA.or(aOne.sub(best)))
                .lanewise(UMIN, forB.or(bOne.sub(best)))
                .intoArray(confidence, START);

        // Bytes have no shift of their own, so they are shifted as shorts.
        e00 = e00.lanewise(UMIN, (byte) SUREST);
        e01 = e01.lanewise(UMIN, (byte) SUREST);
        e10 = e10.lanewise(UMIN, (byte) SUREST);
        e11 = e11.lanewise(UMIN, (byte) SUREST);
        ShortVector quarter = e00.add(one).and((byte) ~3).reinterpretAsShorts().lanewise(LSHR, 2);
        e00.sub(quarter.reinterpretAsBytes()).intoArray(extrinsic, rows[at + PRIOR]);
        quarter = e01.add(one).and((byte) ~3).reinterpretAsShorts().lanewise(LSHR, 2);
        e01.sub(quarter.reinterpretAsBytes()).intoArray(extrinsic, rows[at + PRIOR + 1]);
        quarter = e10.add(one).and((byte) ~3).reinterpretAsShorts().lanewise(LSHR, 2);
        e10.sub(quarter.reinterpretAsBytes()).intoArray(extrinsic, rows[at + PRIOR + 2]);
        quarter = e11.add(one).and((byte) ~3).reinterpretAsShorts().lanewise(LSHR, 2);
        e11.sub(quarter.reinterpretAsBytes()).intoArray(extrinsic, rows[at + PRIOR + 3]);
    }

    @Override
    void forget(byte[] costs, byte[] kept) {
        ByteVector mask = ByteVector.fromArray(S, kept, 0);
        for (int row = START; row != costs.length; row += LANES) {
            ByteVector.fromArray(S, costs, row).and(mask).intoArray(costs, row);
        }
    }

    @Override
    void pack() {
        for (int row = 0; row < packed.length; row += LANES) {
            ByteVector bits = ByteVector.zero(S);
            for (int couple = 0; couple < 4; couple++) {
                bits = bits.add(bits);
                bits = bits.add(bits).add(ByteVector.fromArray(S, decisions, START + 4 * row + couple * LANES));
            }
            bits.intoArray(packed, row);
        }
    }
}
