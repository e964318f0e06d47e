package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The turbo trellis with one block in each lane. The eight states are written out as locals, one step to a method,
 * because vectors that are kept in arrays or passed to other methods get boxed. State 0 is the reference, at zero.
 * Metrics are loaded where they are used, and again if need be: AVX2 has too few registers to hold them.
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

        // Each state with its parity added: "same" for the couples 00 and 11, "flip" for 01 and 10.
        int from = START + step * STATES * LANES;
        int to = from + STATES * LANES;
        ShortVector same0 = ShortVector.zero(S);
        ShortVector flip0 = yw;
        ShortVector same1 = ShortVector.fromArray(S, alpha, from + LANES);
        ShortVector flip1 = same1.add(yw);
        ShortVector s6 = ShortVector.fromArray(S, alpha, from + 6 * LANES);
        ShortVector same6 = s6.add(w);
        ShortVector flip6 = s6.add(y);
        ShortVector s7 = ShortVector.fromArray(S, alpha, from + 7 * LANES);
        ShortVector same7 = s7.add(w);
        ShortVector flip7 = s7.add(y);
        ShortVector base = same0.min(flip6.add(u01)).min(flip1.add(u10).min(same7.add(u11)));
        same7.min(flip1.add(u01)).min(flip6.add(u10).min(u11)).sub(base).intoArray(alpha, to + 3 * LANES);
        same1.min(flip7.add(u01))
                .min(flip0.add(u10).min(same6.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 4 * LANES);
        same6.min(flip0.add(u01))
                .min(flip7.add(u10).min(same1.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 7 * LANES);

        ShortVector s2 = ShortVector.fromArray(S, alpha, from + 2 * LANES);
        ShortVector same2 = s2.add(y);
        ShortVector flip2 = s2.add(w);
        ShortVector s3 = ShortVector.fromArray(S, alpha, from + 3 * LANES);
        ShortVector same3 = s3.add(y);
        ShortVector flip3 = s3.add(w);
        ShortVector flip4 = ShortVector.fromArray(S, alpha, from + 4 * LANES);
        ShortVector same4 = flip4.add(yw);
        ShortVector flip5 = ShortVector.fromArray(S, alpha, from + 5 * LANES);
        ShortVector same5 = flip5.add(yw);
        same2.min(flip4.add(u01))
                .min(flip3.add(u10).min(same5.add(u11)))
                .sub(base)
                .intoArray(alpha, to + LANES);
        same5.min(flip3.add(u01))
                .min(flip4.add(u10).min(same2.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 2 * LANES);
        same3.min(flip5.add(u01))
                .min(flip2.add(u10).min(same4.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 5 * LANES);
        same4.min(flip2.add(u01))
                .min(flip5.add(u10).min(same3.add(u11)))
                .sub(base)
                .intoArray(alpha, to + 6 * LANES);
    }

    @Override
    void backward(int[] rows, int step, short[] after, short[] beta) {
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

        // For each state: what follows it by each couple, its share in the extrinsic, and its own backward metric.
        int from = START + step * STATES * LANES;
        ShortVector e00 = ShortVector.zero(S);
        ShortVector e01 = ShortVector.fromArray(S, after, START + 7 * LANES).add(yw);
        ShortVector e10 = ShortVector.fromArray(S, after, START + 4 * LANES).add(yw);
        ShortVector e11 = ShortVector.fromArray(S, after, START + 3 * LANES);
        ShortVector base = e00.min(e01.add(u01)).min(e10.add(u10).min(e11.add(u11)));

        ShortVector before = ShortVector.fromArray(S, alpha, from + LANES);
        ShortVector t00 = ShortVector.fromArray(S, after, START + 4 * LANES);
        ShortVector t01 = ShortVector.fromArray(S, after, START + 3 * LANES).add(yw);
        ShortVector t10 = yw;
        ShortVector t11 = ShortVector.fromArray(S, after, START + 7 * LANES);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + LANES);

        before = ShortVector.fromArray(S, alpha, from + 2 * LANES);
        t00 = ShortVector.fromArray(S, after, START + LANES).add(y);
        t01 = ShortVector.fromArray(S, after, START + 6 * LANES).add(w);
        t10 = ShortVector.fromArray(S, after, START + 5 * LANES).add(w);
        t11 = ShortVector.fromArray(S, after, START + 2 * LANES).add(y);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 2 * LANES);

        before = ShortVector.fromArray(S, alpha, from + 3 * LANES);
        t00 = ShortVector.fromArray(S, after, START + 5 * LANES).add(y);
        t01 = ShortVector.fromArray(S, after, START + 2 * LANES).add(w);
        t10 = ShortVector.fromArray(S, after, START + LANES).add(w);
        t11 = ShortVector.fromArray(S, after, START + 6 * LANES).add(y);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 3 * LANES);

        before = ShortVector.fromArray(S, alpha, from + 4 * LANES);
        t00 = ShortVector.fromArray(S, after, START + 6 * LANES).add(yw);
        t01 = ShortVector.fromArray(S, after, START + LANES);
        t10 = ShortVector.fromArray(S, after, START + 2 * LANES);
        t11 = ShortVector.fromArray(S, after, START + 5 * LANES).add(yw);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 4 * LANES);

        before = ShortVector.fromArray(S, alpha, from + 5 * LANES);
        t00 = ShortVector.fromArray(S, after, START + 2 * LANES).add(yw);
        t01 = ShortVector.fromArray(S, after, START + 5 * LANES);
        t10 = ShortVector.fromArray(S, after, START + 6 * LANES);
        t11 = ShortVector.fromArray(S, after, START + LANES).add(yw);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 5 * LANES);

        before = ShortVector.fromArray(S, alpha, from + 6 * LANES);
        t00 = ShortVector.fromArray(S, after, START + 7 * LANES).add(w);
        t01 = y;
        t10 = ShortVector.fromArray(S, after, START + 3 * LANES).add(y);
        t11 = ShortVector.fromArray(S, after, START + 4 * LANES).add(w);
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 6 * LANES);

        before = ShortVector.fromArray(S, alpha, from + 7 * LANES);
        t00 = ShortVector.fromArray(S, after, START + 3 * LANES).add(w);
        t01 = ShortVector.fromArray(S, after, START + 4 * LANES).add(y);
        t10 = ShortVector.fromArray(S, after, START + 7 * LANES).add(y);
        t11 = w;
        e00 = e00.min(before.add(t00));
        e01 = e01.min(before.add(t01));
        e10 = e10.min(before.add(t10));
        e11 = e11.min(before.add(t11));
        t00.min(t01.add(u01)).min(t10.add(u10).min(t11.add(u11))).sub(base).intoArray(beta, START + 7 * LANES);

        e01 = e01.sub(e00);
        e10 = e10.sub(e00);
        e11 = e11.sub(e00);
        ShortVector p01 = e01.add(u01);
        ShortVector p10 = e10.add(u10);
        ShortVector p11 = e11.add(u11);
        ShortVector zero = ShortVector.zero(S);
        ShortVector softA = p10.min(p11).sub(p01.min(zero));
        ShortVector softB = p01.min(p11).sub(p10.min(zero));
        ShortVector signA = softA.lanewise(LSHR, 15);
        signA.add(signA).add(softB.lanewise(LSHR, 15)).intoArray(decisions, rows[at + DECISION]);
        ShortVector.fromArray(S, confidence, START)
                .min(softA.abs().min(softB.abs()))
                .intoArray(confidence, START);

        e01 = e01.min(LIMIT).max((short) -LIMIT);
        e10 = e10.min(LIMIT).max((short) -LIMIT);
        e11 = e11.min(LIMIT).max((short) -LIMIT);
        e01.sub(e01.add((short) 1).lanewise(ASHR, 2)).intoArray(extrinsic, rows[at + E01]);
        e10.sub(e10.add((short) 1).lanewise(ASHR, 2)).intoArray(extrinsic, rows[at + E10]);
        e11.sub(e11.add((short) 1).lanewise(ASHR, 2)).intoArray(extrinsic, rows[at + E11]);
    }

@Override
void pack() {
for (int row = 0; row < packed.length; row += LANES) {
ShortVector bits = ShortVector.zero(S);
for (int couple = 0; couple < PACKED; couple++) {
bits = bits.lanewise(LSHL, 2).or(ShortVector.fromArray(S, decisions, START + row * PACKED + couple * LANES));
}
bits.intoArray(packed, row);
}
}
}
