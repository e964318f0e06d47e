package org.nucast.fec;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The turbo trellis with one block in each lane. The eight states are written out as locals, one step to a method,
 * because vectors that are kept in arrays or passed to other methods get boxed. State 0 is the reference, at zero.
 */
final class VectorTurboKernel extends TurboKernel {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

    VectorTurboKernel(int couples, short[] soft) {
        super(couples, soft, LANES);
    }

    @Override
    void forward(int[] rows, int step) {
        int at = step * ROWS_PER_STEP;
        ShortVector a = ShortVector.fromArray(S, soft, rows[at + A]);
        ShortVector b = ShortVector.fromArray(S, soft, rows[at + B]);
        ShortVector y = ShortVector.fromArray(S, soft, rows[at + Y]);
        ShortVector w = ShortVector.fromArray(S, soft, rows[at + W]);
        ShortVector yw = y.add(w);
        ShortVector u01 = ShortVector.fromArray(S, extrinsic, rows[at + E01]).add(b);
        ShortVector u10 = ShortVector.fromArray(S, extrinsic, rows[at + E10]).add(a);
        ShortVector u11 =
                ShortVector.fromArray(S, extrinsic, rows[at + E11]).add(a).add(b);

        int from = step * STATES * LANES;
        ShortVector s0 = ShortVector.zero(S);
        ShortVector s1 = ShortVector.fromArray(S, alpha, from + LANES);
        ShortVector s2 = ShortVector.fromArray(S, alpha, from + 2 * LANES);
        ShortVector s3 = ShortVector.fromArray(S, alpha, from + 3 * LANES);
        ShortVector s4 = ShortVector.fromArray(S, alpha, from + 4 * LANES);
        ShortVector s5 = ShortVector.fromArray(S, alpha, from + 5 * LANES);
        ShortVector s6 = ShortVector.fromArray(S, alpha, from + 6 * LANES);
        ShortVector s7 = ShortVector.fromArray(S, alpha, from + 7 * LANES);

        // Each state with its parity added: "same" for the couples 00 and 11, "flip" for 01 and 10.
        ShortVector same0 = s0;
        ShortVector flip0 = s0.add(yw);
        ShortVector same1 = s1;
        ShortVector flip1 = s1.add(yw);
        ShortVector same2 = s2.add(y);
        ShortVector flip2 = s2.add(w);
        ShortVector same3 = s3.add(y);
        ShortVector flip3 = s3.add(w);
        ShortVector same4 = s4.add(yw);
        ShortVector flip4 = s4;
        ShortVector same5 = s5.add(yw);
        ShortVector flip5 = s5;
        ShortVector same6 = s6.add(w);
        ShortVector flip6 = s6.add(y);
        ShortVector same7 = s7.add(w);
        ShortVector flip7 = s7.add(y);

        int to = from + STATES * LANES;
        ShortVector base = same0.min(flip6.add(u01)).min(flip1.add(u10).min(same7.add(u11)));
        same2.min(flip4.add(u01))
                .min(flip3.add(u10).min(same5.add(u11)))
                .sub(base)
                .intoArray(alpha, to + LANES);
        same5.min(flip3.add(u01))
                .min(flip4.add(u10).min(same2.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 2 * LANES);
        same7.min(flip1.add(u01))
                .min(flip6.add(u10).min(same0.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 3 * LANES);
        same1.min(flip7.add(u01))
                .min(flip0.add(u10).min(same6.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 4 * LANES);
        same3.min(flip5.add(u01))
                .min(flip2.add(u10).min(same4.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 5 * LANES);
        same4.min(flip2.add(u01))
                .min(flip5.add(u10).min(same3.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 6 * LANES);
        same6.min(flip0.add(u01))
                .min(flip7.add(u10).min(same1.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 7 * LANES);
    }

    @Override
    void backward(int[] rows, int step, short[] beta) {
        int at = step * ROWS_PER_STEP;
        ShortVector a = ShortVector.fromArray(S, soft, rows[at + A]);
        ShortVector b = ShortVector.fromArray(S, soft, rows[at + B]);
        ShortVector y = ShortVector.fromArray(S, soft, rows[at + Y]);
        ShortVector w = ShortVector.fromArray(S, soft, rows[at + W]);
        ShortVector yw = y.add(w);
        ShortVector u01 = ShortVector.fromArray(S, extrinsic, rows[at + E01]).add(b);
        ShortVector u10 = ShortVector.fromArray(S, extrinsic, rows[at + E10]).add(a);
        ShortVector u11 =
                ShortVector.fromArray(S, extrinsic, rows[at + E11]).add(a).add(b);

        ShortVector n0 = ShortVector.zero(S);
        ShortVector n1 = ShortVector.fromArray(S, beta, LANES);
        ShortVector n2 = ShortVector.fromArray(S, beta, 2 * LANES);
        ShortVector n3 = ShortVector.fromArray(S, beta, 3 * LANES);
        ShortVector n4 = ShortVector.fromArray(S, beta, 4 * LANES);
        ShortVector n5 = ShortVector.fromArray(S, beta, 5 * LANES);
        ShortVector n6 = ShortVector.fromArray(S, beta, 6 * LANES);
        ShortVector n7 = ShortVector.fromArray(S, beta, 7 * LANES);

        // For each state: what follows it by each couple, its own backward metric, and its share in the extrinsic.
        int from = step * STATES * LANES;
        ShortVector t00 = n0;
        ShortVector t01 = n7.add(yw);
        ShortVector t10 = n4.add(yw);
        ShortVector t11 = n3;
        ShortVector base = t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11)));
        ShortVector e00 = t00;
        ShortVector e01 = t01;
        ShortVector e10 = t10;
        ShortVector e11 = t11;

        t00 = n4;
        t01 = n3.add(yw);
        t10 = n0.add(yw);
        t11 = n7;
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, LANES);
        ShortVector before = ShortVector.fromArray(S, alpha, from + LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n1.add(y);
        t01 = n6.add(w);
        t10 = n5.add(w);
        t11 = n2.add(y);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 2 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 2 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n5.add(y);
        t01 = n2.add(w);
        t10 = n1.add(w);
        t11 = n6.add(y);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 3 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 3 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n6.add(yw);
        t01 = n1;
        t10 = n2;
        t11 = n5.add(yw);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 4 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 4 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n2.add(yw);
        t01 = n5;
        t10 = n6;
        t11 = n1.add(yw);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 5 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 5 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n7.add(w);
        t01 = n0.add(y);
        t10 = n3.add(y);
        t11 = n4.add(w);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 6 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 6 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        t00 = n3.add(w);
        t01 = n4.add(y);
        t10 = n7.add(y);
        t11 = n0.add(w);
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, 7 * LANES);
        before = ShortVector.fromArray(S, alpha, from + 7 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));

        e01 = e01.sub(e00);
        e10 = e10.sub(e00);
        e11 = e11.sub(e00);
        e01.intoArray(extrinsic, rows[at + E01]);
        e10.intoArray(extrinsic, rows[at + E10]);
        e11.intoArray(extrinsic, rows[at + E11]);
        e01.add(u01).intoArray(posterior, rows[at + E01]);
        e10.add(u10).intoArray(posterior, rows[at + E10]);
        e11.add(u11).intoArray(posterior, rows[at + E11]);
    }

    @Override
    void conclude(int couple) {
        int at = 3 * couple * LANES;
        for (int row = at; row < at + 3 * LANES; row += LANES) {
            ShortVector e = ShortVector.fromArray(S, extrinsic, row).min(LIMIT).max((short) -LIMIT);
            e.add(e).add(e).add((short) 2).lanewise(VectorOperators.ASHR, 2).intoArray(extrinsic, row);
        }
        ShortVector p01 = ShortVector.fromArray(S, posterior, at);
        ShortVector p10 = ShortVector.fromArray(S, posterior, at + LANES);
        ShortVector p11 = ShortVector.fromArray(S, posterior, at + 2 * LANES);
        ShortVector a = p10.min(p11).sub(p01.min((short) 0));
        ShortVector b = p01.min(p11).sub(p10.min((short) 0));
        ShortVector first = a.lanewise(VectorOperators.LSHR, 15);
        first.add(first).add(b.lanewise(VectorOperators.LSHR, 15)).intoArray(decisions, couple * LANES);
        ShortVector.fromArray(S, confidence, 0).min(a.abs().min(b.abs())).intoArray(confidence, 0);
    }
}
