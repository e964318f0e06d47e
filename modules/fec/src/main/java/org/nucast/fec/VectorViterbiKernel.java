package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The Viterbi algorithm with one segment in each lane. A group's eight costs stay in registers for a whole pass. */
final class VectorViterbiKernel extends ViterbiKernel {
    private static final VectorSpecies<Byte> S = ByteVector.SPECIES_PREFERRED;

    private static final int LANES = S.length();

    /** The costs of a step's four pairs, ordered by how they differ from one of them. */
    private static final int VIEW = 4 * LANES;

    /** Where the view from each of the {@link #PAIRS} starts. */
    private static final int[] PAIR_VIEWS = new int[PAIRS.length];

    static {
        for (int n = 0; n < PAIRS.length; n++) {
            PAIR_VIEWS[n] = START + (n % STEPS_PER_PASS * 4 + PAIRS[n]) * VIEW;
        }
    }

    /** All four for each step of a pass. Storing them costs less than working out four addresses in every group. */
    private final byte[] views = new byte[START + STEPS_PER_PASS * 4 * VIEW];

    VectorViterbiKernel(int passes, int kept, byte[] soft) {
        super(passes, kept, soft, LANES);
    }

    @Override
    void price(int pass, int[] rows) {
        for (int at = 2 * pass * STEPS_PER_PASS, to = START; to != views.length; at += 2, to += 4 * VIEW) {
            ByteVector x = ByteVector.fromArray(S, soft, rows[at]);
            ByteVector y = ByteVector.fromArray(S, soft, rows[at + 1]);
            ByteVector p11 = x.max(ByteVector.zero(S)).add(y.max(ByteVector.zero(S)));
            ByteVector p10 = p11.sub(y);
            ByteVector p01 = p11.sub(x);
            ByteVector p00 = p10.sub(x);
            p00.intoArray(views, to);
            p01.intoArray(views, to + LANES);
            p10.intoArray(views, to + 2 * LANES);
            p11.intoArray(views, to + 3 * LANES);
            p01.intoArray(views, to + VIEW);
            p00.intoArray(views, to + VIEW + LANES);
            p11.intoArray(views, to + VIEW + 2 * LANES);
            p10.intoArray(views, to + VIEW + 3 * LANES);
            p10.intoArray(views, to + 2 * VIEW);
            p11.intoArray(views, to + 2 * VIEW + LANES);
            p00.intoArray(views, to + 2 * VIEW + 2 * LANES);
            p01.intoArray(views, to + 2 * VIEW + 3 * LANES);
            p11.intoArray(views, to + 3 * VIEW);
            p10.intoArray(views, to + 3 * VIEW + LANES);
            p01.intoArray(views, to + 3 * VIEW + 2 * LANES);
            p00.intoArray(views, to + 3 * VIEW + 3 * LANES);
        }
    }

    /** The state is encoded for all three steps at once, and turns the signs of their soft bits. */
    @Override
    void priceOnPath(int pass, int[] rows) {
        ByteVector zero = ByteVector.zero(S);
        // Bits that a shift of shorts brings in from the neighbouring byte stay above the lowest three.
        ShortVector end =
                ByteVector.fromArray(S, path, START + (pass + 1) * LANES).reinterpretAsShorts();
        ShortVector shared = end.lanewise(XOR, end.lanewise(LSHR, 2)).lanewise(XOR, end.lanewise(LSHR, 3));
        ByteVector knownX = shared.lanewise(XOR, end.lanewise(LSHR, 1)).reinterpretAsBytes();
        ByteVector knownY = shared.lanewise(XOR, end.lanewise(LSHR, 5)).reinterpretAsBytes();
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            int at = 2 * (pass * STEPS_PER_PASS + step);
            byte bit = (byte) (4 >> step);
            ByteVector x = ByteVector.fromArray(S, soft, rows[at]);
            ByteVector y = ByteVector.fromArray(S, soft, rows[at + 1]);
            x = zero.sub(x).blend(x, knownX.and(bit).eq(zero));
            y = zero.sub(y).blend(y, knownY.and(bit).eq(zero));
            ByteVector ones = x.max(zero).add(y.max(zero));
            ByteVector oneZero = ones.sub(y);
            oneZero.sub(x).intoArray(branches, START + 4 * step * LANES);
            ones.sub(x).intoArray(branches, START + (4 * step + 1) * LANES);
            oneZero.intoArray(branches, START + (4 * step + 2) * LANES);
            ones.intoArray(branches, START + (4 * step + 3) * LANES);
        }
    }

    /** The cost of a pair is p, named by how it differs from the pair of the group's first state. */
    @Override
    void advance(int pass) {
        int from = costsBefore(pass);
        int to = costsBefore(pass + 1);
        for (int group = 0; group != PAIR_VIEWS.length; group += STEPS_PER_PASS, from += LANES, to += GROUP * LANES) {
            ByteVector a0 = ByteVector.fromArray(S, costs, from);
            ByteVector a1 = ByteVector.fromArray(S, costs, from + 8 * LANES);
            ByteVector a2 = ByteVector.fromArray(S, costs, from + 16 * LANES);
            ByteVector a3 = ByteVector.fromArray(S, costs, from + 24 * LANES);
            ByteVector a4 = ByteVector.fromArray(S, costs, from + 32 * LANES);
            ByteVector a5 = ByteVector.fromArray(S, costs, from + 40 * LANES);
            ByteVector a6 = ByteVector.fromArray(S, costs, from + 48 * LANES);
            ByteVector a7 = ByteVector.fromArray(S, costs, from + 56 * LANES);

            int view = PAIR_VIEWS[group];
            ByteVector p00 = ByteVector.fromArray(S, views, view);
            ByteVector p01 = ByteVector.fromArray(S, views, view + LANES);
            ByteVector p10 = ByteVector.fromArray(S, views, view + 2 * LANES);
            ByteVector p11 = ByteVector.fromArray(S, views, view + 3 * LANES);
            ByteVector b0 = a0.lanewise(SADD, p00).min(a4.lanewise(SADD, p11));
            ByteVector b1 = a0.lanewise(SADD, p11).min(a4.lanewise(SADD, p00));
            ByteVector b2 = a1.lanewise(SADD, p00).min(a5.lanewise(SADD, p11));
            ByteVector b3 = a1.lanewise(SADD, p11).min(a5.lanewise(SADD, p00));
            ByteVector b4 = a2.lanewise(SADD, p01).min(a6.lanewise(SADD, p10));
            ByteVector b5 = a2.lanewise(SADD, p10).min(a6.lanewise(SADD, p01));
            ByteVector b6 = a3.lanewise(SADD, p01).min(a7.lanewise(SADD, p10));
            ByteVector b7 = a3.lanewise(SADD, p10).min(a7.lanewise(SADD, p01));

            view = PAIR_VIEWS[group + 1];
            p00 = ByteVector.fromArray(S, views, view);
            p01 = ByteVector.fromArray(S, views, view + LANES);
            p10 = ByteVector.fromArray(S, views, view + 2 * LANES);
            p11 = ByteVector.fromArray(S, views, view + 3 * LANES);
            a0 = b0.lanewise(SADD, p00).min(b4.lanewise(SADD, p11));
            a1 = b0.lanewise(SADD, p11).min(b4.lanewise(SADD, p00));
            a2 = b1.lanewise(SADD, p10).min(b5.lanewise(SADD, p01));
            a3 = b1.lanewise(SADD, p01).min(b5.lanewise(SADD, p10));
            a4 = b2.lanewise(SADD, p01).min(b6.lanewise(SADD, p10));
            a5 = b2.lanewise(SADD, p10).min(b6.lanewise(SADD, p01));
            a6 = b3.lanewise(SADD, p11).min(b7.lanewise(SADD, p00));
            a7 = b3.lanewise(SADD, p00).min(b7.lanewise(SADD, p11));

            view = PAIR_VIEWS[group + 2];
            p00 = ByteVector.fromArray(S, views, view);
            p01 = ByteVector.fromArray(S, views, view + LANES);
            p10 = ByteVector.fromArray(S, views, view + 2 * LANES);
            p11 = ByteVector.fromArray(S, views, view + 3 * LANES);
            a0.lanewise(SADD, p00).min(a4.lanewise(SADD, p11)).intoArray(costs, to);
            a0.lanewise(SADD, p11).min(a4.lanewise(SADD, p00)).intoArray(costs, to + LANES);
            a1.lanewise(SADD, p10).min(a5.lanewise(SADD, p01)).intoArray(costs, to + 2 * LANES);
            a1.lanewise(SADD, p01).min(a5.lanewise(SADD, p10)).intoArray(costs, to + 3 * LANES);
            a2.lanewise(SADD, p11).min(a6.lanewise(SADD, p00)).intoArray(costs, to + 4 * LANES);
            a2.lanewise(SADD, p00).min(a6.lanewise(SADD, p11)).intoArray(costs, to + 5 * LANES);
            a3.lanewise(SADD, p01).min(a7.lanewise(SADD, p10)).intoArray(costs, to + 6 * LANES);
            a3.lanewise(SADD, p10).min(a7.lanewise(SADD, p01)).intoArray(costs, to + 7 * LANES);
        }
    }

    @Override
    void normalise(int pass) {
        int from = costsBefore(pass);
        ByteVector best = ByteVector.broadcast(S, Byte.MAX_VALUE);
        for (int at = from; at < from + STATES * LANES; at += 2 * LANES) {
            best = best.min(ByteVector.fromArray(S, costs, at).min(ByteVector.fromArray(S, costs, at + LANES)));
        }
        ByteVector excess = best.sub(Byte.MIN_VALUE);
        for (int at = from; at < from + STATES * LANES; at += LANES) {
            ByteVector.fromArray(S, costs, at).sub(excess).intoArray(costs, at);
        }
    }

    /** Of the oldest three bits, the first inverts a whole pair, the second its Y, and the third nothing. */
    @Override
    void traceBack(int pass) {
        ByteVector zero = ByteVector.zero(S);
        ByteVector group = ByteVector.fromArray(S, path, START + (pass + 1) * LANES)
                .reinterpretAsShorts()
                .lanewise(LSHR, 3)
                .reinterpretAsBytes()
                .and((byte) (GROUP - 1));
        ByteVector a0 = zero;
        ByteVector a1 = zero;
        ByteVector a2 = zero;
        ByteVector a3 = zero;
        ByteVector a4 = zero;
        ByteVector a5 = zero;
        ByteVector a6 = zero;
        ByteVector a7 = zero;
        ByteVector left = group;
        int from = costsBefore(pass);
        for (int at = from; at < from + GROUP * LANES; at += LANES, left = left.sub((byte) 1)) {
            VectorMask<Byte> own = left.eq(zero);
            a0 = a0.blend(ByteVector.fromArray(S, costs, at), own);
            a1 = a1.blend(ByteVector.fromArray(S, costs, at + 8 * LANES), own);
            a2 = a2.blend(ByteVector.fromArray(S, costs, at + 16 * LANES), own);
            a3 = a3.blend(ByteVector.fromArray(S, costs, at + 24 * LANES), own);
            a4 = a4.blend(ByteVector.fromArray(S, costs, at + 32 * LANES), own);
            a5 = a5.blend(ByteVector.fromArray(S, costs, at + 40 * LANES), own);
            a6 = a6.blend(ByteVector.fromArray(S, costs, at + 48 * LANES), own);
            a7 = a7.blend(ByteVector.fromArray(S, costs, at + 56 * LANES), own);
        }

        ByteVector p00 = ByteVector.fromArray(S, branches, START);
        ByteVector p01 = ByteVector.fromArray(S, branches, START + LANES);
        ByteVector p10 = ByteVector.fromArray(S, branches, START + 2 * LANES);
        ByteVector p11 = ByteVector.fromArray(S, branches, START + 3 * LANES);
        a0 = a0.lanewise(SADD, p00);
        a1 = a1.lanewise(SADD, p00);
        a2 = a2.lanewise(SADD, p01);
        a3 = a3.lanewise(SADD, p01);
        a4 = a4.lanewise(SADD, p11);
        a5 = a5.lanewise(SADD, p11);
        a6 = a6.lanewise(SADD, p10);
        a7 = a7.lanewise(SADD, p10);
        ByteVector origin0 = ByteVector.broadcast(S, (byte) 0).add((byte) 32, a4.lt(a0));
        ByteVector origin1 = ByteVector.broadcast(S, (byte) 8).add((byte) 32, a5.lt(a1));
        ByteVector origin2 = ByteVector.broadcast(S, (byte) 16).add((byte) 32, a6.lt(a2));
        ByteVector origin3 = ByteVector.broadcast(S, (byte) 24).add((byte) 32, a7.lt(a3));

        a0 = a0.min(a4).lanewise(SADD, ByteVector.fromArray(S, branches, START + 4 * LANES));
        a1 = a1.min(a5).lanewise(SADD, ByteVector.fromArray(S, branches, START + 5 * LANES));
        a2 = a2.min(a6).lanewise(SADD, ByteVector.fromArray(S, branches, START + 7 * LANES));
        a3 = a3.min(a7).lanewise(SADD, ByteVector.fromArray(S, branches, START + 6 * LANES));
        origin0 = origin0.blend(origin2, a2.lt(a0));
        origin1 = origin1.blend(origin3, a3.lt(a1));

        a0 = a0.min(a2).lanewise(SADD, ByteVector.fromArray(S, branches, START + 8 * LANES));
        a1 = a1.min(a3).lanewise(SADD, ByteVector.fromArray(S, branches, START + 11 * LANES));
        origin0.blend(origin1, a1.lt(a0)).or(group).intoArray(path, START + pass * LANES);
    }
}
