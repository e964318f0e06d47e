package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SUADD;
import static jdk.incubator.vector.VectorOperators.SUSUB;
import static jdk.incubator.vector.VectorOperators.UMIN;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The turbo trellis with one block in each lane. The eight states are written out as locals, one step to a method, because
 * vectors that are kept in arrays or passed to other methods get boxed. A couple's cost is u, and that of a pair of parity
 * bits p.
 */
final class VectorTurboKernel extends TurboKernel {
    private static final VectorSpecies<Byte> S = ByteVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();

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
        ByteVector y = ByteVector.fromArray(S, soft, rows[at + Y]);
        ByteVector w = ByteVector.fromArray(S, soft, rows[at + W]);
        ByteVector p11 = y.max(zero).add(w.max(zero));
        ByteVector p01 = p11.sub(y);
        ByteVector p10 = p11.sub(w);
        ByteVector p00 = p01.sub(w);
        int to = START + step * STATES * LANES;
        int from = to + STATES * LANES;

        // Two states share each set of branches g, one for each couple.
        ByteVector after0 = ByteVector.fromArray(S, beta, from);
        ByteVector after3 = ByteVector.fromArray(S, beta, from + 3 * LANES);
        ByteVector after4 = ByteVector.fromArray(S, beta, from + 4 * LANES);
        ByteVector after7 = ByteVector.fromArray(S, beta, from + 7 * LANES);
        ByteVector g00 = u00.lanewise(SUADD, p00);
        ByteVector g01 = u01.lanewise(SUADD, p11);
        ByteVector g10 = u10.lanewise(SUADD, p11);
        ByteVector g11 = u11.lanewise(SUADD, p00);
        ByteVector s0 = after0.lanewise(SUADD, g00)
                .lanewise(UMIN, after7.lanewise(SUADD, g01))
                .lanewise(UMIN, after4.lanewise(SUADD, g10).lanewise(UMIN, after3.lanewise(SUADD, g11)));
        ByteVector s1 = after4.lanewise(SUADD, g00)
                .lanewise(UMIN, after3.lanewise(SUADD, g01))
                .lanewise(UMIN, after0.lanewise(SUADD, g10).lanewise(UMIN, after7.lanewise(SUADD, g11)));

        g00 = u00.lanewise(SUADD, p01);
        g01 = u01.lanewise(SUADD, p10);
        g10 = u10.lanewise(SUADD, p10);
        g11 = u11.lanewise(SUADD, p01);
        ByteVector s6 = after7.lanewise(SUADD, g00)
                .lanewise(UMIN, after0.lanewise(SUADD, g01))
                .lanewise(UMIN, after3.lanewise(SUADD, g10).lanewise(UMIN, after4.lanewise(SUADD, g11)));
        ByteVector s7 = after3.lanewise(SUADD, g00)
                .lanewise(UMIN, after4.lanewise(SUADD, g01))
                .lanewise(UMIN, after7.lanewise(SUADD, g10).lanewise(UMIN, after0.lanewise(SUADD, g11)));

        ByteVector after1 = ByteVector.fromArray(S, beta, from + LANES);
        ByteVector after2 = ByteVector.fromArray(S, beta, from + 2 * LANES);
        ByteVector after5 = ByteVector.fromArray(S, beta, from + 5 * LANES);
        ByteVector after6 = ByteVector.fromArray(S, beta, from + 6 * LANES);
        g00 = u00.lanewise(SUADD, p10);
        g01 = u01.lanewise(SUADD, p01);
        g10 = u10.lanewise(SUADD, p01);
        g11 = u11.lanewise(SUADD, p10);
        ByteVector s2 = after1.lanewise(SUADD, g00)
                .lanewise(UMIN, after6.lanewise(SUADD, g01))
                .lanewise(UMIN, after5.lanewise(SUADD, g10).lanewise(UMIN, after2.lanewise(SUADD, g11)));
        ByteVector s3 = after5.lanewise(SUADD, g00)
                .lanewise(UMIN, after2.lanewise(SUADD, g01))
                .lanewise(UMIN, after1.lanewise(SUADD, g10).lanewise(UMIN, after6.lanewise(SUADD, g11)));

        g00 = u00.lanewise(SUADD, p11);
        g01 = u01.lanewise(SUADD, p00);
        g10 = u10.lanewise(SUADD, p00);
        g11 = u11.lanewise(SUADD, p11);
        ByteVector s4 = after6.lanewise(SUADD, g00)
                .lanewise(UMIN, after1.lanewise(SUADD, g01))
                .lanewise(UMIN, after2.lanewise(SUADD, g10).lanewise(UMIN, after5.lanewise(SUADD, g11)));
        ByteVector s5 = after2.lanewise(SUADD, g00)
                .lanewise(UMIN, after5.lanewise(SUADD, g01))
                .lanewise(UMIN, after6.lanewise(SUADD, g10).lanewise(UMIN, after1.lanewise(SUADD, g11)));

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

    @Override
    void forward(int[] rows, int step, byte[] alpha, byte[] nextAlpha) {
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
        ByteVector y = ByteVector.fromArray(S, soft, rows[at + Y]);
        ByteVector w = ByteVector.fromArray(S, soft, rows[at + W]);
        ByteVector p11 = y.max(zero).add(w.max(zero));
        ByteVector p01 = p11.sub(y);
        ByteVector p10 = p11.sub(w);
        ByteVector p00 = p01.sub(w);
        int onward = START + (step + 1) * STATES * LANES;

        // Each state with its parity added: "same" for the couples 00 and 11, "flip" for 01 and 10.
        ByteVector before = ByteVector.fromArray(S, alpha, START);
        ByteVector same0 = before.lanewise(SUADD, p00);
        ByteVector flip0 = before.lanewise(SUADD, p11);
        before = ByteVector.fromArray(S, alpha, START + LANES);
        ByteVector same1 = before.lanewise(SUADD, p00);
        ByteVector flip1 = before.lanewise(SUADD, p11);
        before = ByteVector.fromArray(S, alpha, START + 6 * LANES);
        ByteVector same6 = before.lanewise(SUADD, p01);
        ByteVector flip6 = before.lanewise(SUADD, p10);
        before = ByteVector.fromArray(S, alpha, START + 7 * LANES);
        ByteVector same7 = before.lanewise(SUADD, p01);
        ByteVector flip7 = before.lanewise(SUADD, p10);
        ByteVector s0 = same0.lanewise(SUADD, u00)
                .lanewise(UMIN, flip6.lanewise(SUADD, u01))
                .lanewise(UMIN, flip1.lanewise(SUADD, u10).lanewise(UMIN, same7.lanewise(SUADD, u11)));
        ByteVector s3 = same7.lanewise(SUADD, u00)
                .lanewise(UMIN, flip1.lanewise(SUADD, u01))
                .lanewise(UMIN, flip6.lanewise(SUADD, u10).lanewise(UMIN, same0.lanewise(SUADD, u11)));
        ByteVector s4 = same1.lanewise(SUADD, u00)
                .lanewise(UMIN, flip7.lanewise(SUADD, u01))
                .lanewise(UMIN, flip0.lanewise(SUADD, u10).lanewise(UMIN, same6.lanewise(SUADD, u11)));
        ByteVector s7 = same6.lanewise(SUADD, u00)
                .lanewise(UMIN, flip0.lanewise(SUADD, u01))
                .lanewise(UMIN, flip7.lanewise(SUADD, u10).lanewise(UMIN, same1.lanewise(SUADD, u11)));

        // What the trellis says of each couple: e.
        ByteVector after0 = ByteVector.fromArray(S, beta, onward);
        ByteVector after3 = ByteVector.fromArray(S, beta, onward + 3 * LANES);
        ByteVector after4 = ByteVector.fromArray(S, beta, onward + 4 * LANES);
        ByteVector after7 = ByteVector.fromArray(S, beta, onward + 7 * LANES);
        ByteVector e00 = same0.lanewise(SUADD, after0)
                .lanewise(UMIN, same1.lanewise(SUADD, after4))
                .lanewise(UMIN, same6.lanewise(SUADD, after7).lanewise(UMIN, same7.lanewise(SUADD, after3)));
        ByteVector e01 = flip0.lanewise(SUADD, after7)
                .lanewise(UMIN, flip1.lanewise(SUADD, after3))
                .lanewise(UMIN, flip6.lanewise(SUADD, after0).lanewise(UMIN, flip7.lanewise(SUADD, after4)));
        ByteVector e10 = flip0.lanewise(SUADD, after4)
                .lanewise(UMIN, flip1.lanewise(SUADD, after0))
                .lanewise(UMIN, flip6.lanewise(SUADD, after3).lanewise(UMIN, flip7.lanewise(SUADD, after7)));
        ByteVector e11 = same0.lanewise(SUADD, after3)
                .lanewise(UMIN, same1.lanewise(SUADD, after7))
                .lanewise(UMIN, same6.lanewise(SUADD, after4).lanewise(UMIN, same7.lanewise(SUADD, after0)));

        before = ByteVector.fromArray(S, alpha, START + 2 * LANES);
        ByteVector same2 = before.lanewise(SUADD, p10);
        ByteVector flip2 = before.lanewise(SUADD, p01);
        before = ByteVector.fromArray(S, alpha, START + 3 * LANES);
        ByteVector same3 = before.lanewise(SUADD, p10);
        ByteVector flip3 = before.lanewise(SUADD, p01);
        before = ByteVector.fromArray(S, alpha, START + 4 * LANES);
        ByteVector same4 = before.lanewise(SUADD, p11);
        ByteVector flip4 = before.lanewise(SUADD, p00);
        before = ByteVector.fromArray(S, alpha, START + 5 * LANES);
        ByteVector same5 = before.lanewise(SUADD, p11);
        ByteVector flip5 = before.lanewise(SUADD, p00);
        ByteVector s1 = same2.lanewise(SUADD, u00)
                .lanewise(UMIN, flip4.lanewise(SUADD, u01))
                .lanewise(UMIN, flip3.lanewise(SUADD, u10).lanewise(UMIN, same5.lanewise(SUADD, u11)));
        ByteVector s2 = same5.lanewise(SUADD, u00)
                .lanewise(UMIN, flip3.lanewise(SUADD, u01))
                .lanewise(UMIN, flip4.lanewise(SUADD, u10).lanewise(UMIN, same2.lanewise(SUADD, u11)));
        ByteVector s5 = same3.lanewise(SUADD, u00)
                .lanewise(UMIN, flip5.lanewise(SUADD, u01))
                .lanewise(UMIN, flip2.lanewise(SUADD, u10).lanewise(UMIN, same4.lanewise(SUADD, u11)));
        ByteVector s6 = same4.lanewise(SUADD, u00)
                .lanewise(UMIN, flip2.lanewise(SUADD, u01))
                .lanewise(UMIN, flip5.lanewise(SUADD, u10).lanewise(UMIN, same3.lanewise(SUADD, u11)));

        ByteVector after1 = ByteVector.fromArray(S, beta, onward + LANES);
        ByteVector after2 = ByteVector.fromArray(S, beta, onward + 2 * LANES);
        ByteVector after5 = ByteVector.fromArray(S, beta, onward + 5 * LANES);
        ByteVector after6 = ByteVector.fromArray(S, beta, onward + 6 * LANES);
        e00 = same2.lanewise(SUADD, after1)
                .lanewise(UMIN, same3.lanewise(SUADD, after5))
                .lanewise(UMIN, same4.lanewise(SUADD, after6).lanewise(UMIN, same5.lanewise(SUADD, after2)))
                .lanewise(UMIN, e00);
        e01 = flip2.lanewise(SUADD, after6)
                .lanewise(UMIN, flip3.lanewise(SUADD, after2))
                .lanewise(UMIN, flip4.lanewise(SUADD, after1).lanewise(UMIN, flip5.lanewise(SUADD, after5)))
                .lanewise(UMIN, e01);
        e10 = flip2.lanewise(SUADD, after5)
                .lanewise(UMIN, flip3.lanewise(SUADD, after1))
                .lanewise(UMIN, flip4.lanewise(SUADD, after2).lanewise(UMIN, flip5.lanewise(SUADD, after6)))
                .lanewise(UMIN, e10);
        e11 = same2.lanewise(SUADD, after2)
                .lanewise(UMIN, same3.lanewise(SUADD, after6))
                .lanewise(UMIN, same4.lanewise(SUADD, after5).lanewise(UMIN, same5.lanewise(SUADD, after1)))
                .lanewise(UMIN, e11);

        ByteVector best = s0.lanewise(UMIN, s1)
                .lanewise(UMIN, s2.lanewise(UMIN, s3))
                .lanewise(UMIN, s4.lanewise(UMIN, s5).lanewise(UMIN, s6.lanewise(UMIN, s7)));
        s0.sub(best).intoArray(nextAlpha, START);
        s1.sub(best).intoArray(nextAlpha, START + LANES);
        s2.sub(best).intoArray(nextAlpha, START + 2 * LANES);
        s3.sub(best).intoArray(nextAlpha, START + 3 * LANES);
        s4.sub(best).intoArray(nextAlpha, START + 4 * LANES);
        s5.sub(best).intoArray(nextAlpha, START + 5 * LANES);
        s6.sub(best).intoArray(nextAlpha, START + 6 * LANES);
        s7.sub(best).intoArray(nextAlpha, START + 7 * LANES);

        best = e00.lanewise(UMIN, e01).lanewise(UMIN, e10.lanewise(UMIN, e11));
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
        ByteVector forA = aZero.lanewise(SUSUB, aOne);
        ByteVector forB = bZero.lanewise(SUSUB, bOne);
        ByteVector one = ByteVector.broadcast(S, (byte) 1);
        ByteVector decidedA = forA.lanewise(UMIN, one);
        decidedA.add(decidedA).add(forB.lanewise(UMIN, one)).intoArray(decisions, rows[at + DECISION]);
        ByteVector.fromArray(S, confidence, START)
                .lanewise(UMIN, forA.or(aOne.lanewise(SUSUB, aZero)))
                .lanewise(UMIN, forB.or(bOne.lanewise(SUSUB, bZero)))
                .intoArray(confidence, START);

        // Bytes have no shift of their own, so they are shifted as shorts.
        for (int couple = 0; couple < 4; couple++, e00 = e01, e01 = e10, e10 = e11) {
            ByteVector cost = e00.lanewise(UMIN, (byte) SUREST);
            ByteVector quarter = cost.add(one)
                    .reinterpretAsShorts()
                    .lanewise(LSHR, 2)
                    .reinterpretAsBytes()
                    .and((byte) 0x3F);
            cost.sub(quarter).intoArray(extrinsic, rows[at + PRIOR + couple]);
        }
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
