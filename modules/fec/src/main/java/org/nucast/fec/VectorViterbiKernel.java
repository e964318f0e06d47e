package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SADD;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The Viterbi algorithm with one segment in each lane. A group's eight costs stay in registers for a whole pass. */
final class VectorViterbiKernel extends ViterbiKernel {
    private static final VectorSpecies<Byte> S = ByteVector.SPECIES_PREFERRED;

    private static final int LANES = S.length();

    /** In one step of one group. */
    private static final int BUTTERFLIES = GROUP / 2;

    /** Where the cost of each of the {@link #PAIRS} lies among the branches. */
    private static final int[] PAIR_ROWS = new int[PAIRS.length];

    static {
        for (int n = 0; n < PAIRS.length; n++) {
            PAIR_ROWS[n] = (n / 4 % STEPS_PER_PASS * 4 + PAIRS[n]) * LANES;
        }
    }

    VectorViterbiKernel(int passes, int kept, byte[] soft) {
        super(passes, kept, soft, LANES);
    }

    @Override
    void price(int pass, int[] rows) {
        ByteVector zero = ByteVector.zero(S);
        for (int step = 0; step < STEPS_PER_PASS; step++) {
            int at = 2 * (pass * STEPS_PER_PASS + step);
            ByteVector x = ByteVector.fromArray(S, soft, rows[at]);
            ByteVector y = ByteVector.fromArray(S, soft, rows[at + 1]);
            ByteVector ones = x.max(zero).add(y.max(zero));
            ByteVector oneZero = ones.sub(y);
            oneZero.sub(x).intoArray(branches, START + 4 * step * LANES);
            ones.sub(x).intoArray(branches, START + (4 * step + 1) * LANES);
            oneZero.intoArray(branches, START + (4 * step + 2) * LANES);
            ones.intoArray(branches, START + (4 * step + 3) * LANES);
        }
    }

    @Override
    void advance(int pass) {
        int first = survivorsOf(pass);
        ByteVector zero = ByteVector.zero(S);
        for (int group = 0; group < GROUP; group++) {
            int from = START + ((pass & 1) * STATES + group) * LANES;
            ByteVector a0 = ByteVector.fromArray(S, costs, from);
            ByteVector a1 = ByteVector.fromArray(S, costs, from + 8 * LANES);
            ByteVector a2 = ByteVector.fromArray(S, costs, from + 16 * LANES);
            ByteVector a3 = ByteVector.fromArray(S, costs, from + 24 * LANES);
            ByteVector a4 = ByteVector.fromArray(S, costs, from + 32 * LANES);
            ByteVector a5 = ByteVector.fromArray(S, costs, from + 40 * LANES);
            ByteVector a6 = ByteVector.fromArray(S, costs, from + 48 * LANES);
            ByteVector a7 = ByteVector.fromArray(S, costs, from + 56 * LANES);

            int firstPair = group * STEPS_PER_PASS * BUTTERFLIES;
            for (int at = firstPair; at != firstPair + STEPS_PER_PASS * BUTTERFLIES; at += BUTTERFLIES) {
                int pair = PAIR_ROWS[at];
                ByteVector same = ByteVector.fromArray(S, branches, START + pair);
                ByteVector inverse = ByteVector.fromArray(S, branches, START + (pair ^ 3 * LANES));
                ByteVector lower = a0.lanewise(SADD, same);
                ByteVector upper = a4.lanewise(SADD, inverse);
                ByteVector b0 = lower.min(upper);
                ByteVector chosen = zero.add((byte) 1, upper.lt(lower));
                lower = a0.lanewise(SADD, inverse);
                upper = a4.lanewise(SADD, same);
                ByteVector b1 = lower.min(upper);
                chosen = chosen.add((byte) 2, upper.lt(lower));

                pair = PAIR_ROWS[at + 1];
                same = ByteVector.fromArray(S, branches, START + pair);
                inverse = ByteVector.fromArray(S, branches, START + (pair ^ 3 * LANES));
                lower = a1.lanewise(SADD, same);
                upper = a5.lanewise(SADD, inverse);
                ByteVector b2 = lower.min(upper);
                chosen = chosen.add((byte) 4, upper.lt(lower));
                lower = a1.lanewise(SADD, inverse);
                upper = a5.lanewise(SADD, same);
                ByteVector b3 = lower.min(upper);
                chosen = chosen.add((byte) 8, upper.lt(lower));

                pair = PAIR_ROWS[at + 2];
                same = ByteVector.fromArray(S, branches, START + pair);
                inverse = ByteVector.fromArray(S, branches, START + (pair ^ 3 * LANES));
                lower = a2.lanewise(SADD, same);
                upper = a6.lanewise(SADD, inverse);
                ByteVector b4 = lower.min(upper);
                chosen = chosen.add((byte) 16, upper.lt(lower));
                lower = a2.lanewise(SADD, inverse);
                upper = a6.lanewise(SADD, same);
                ByteVector b5 = lower.min(upper);
                chosen = chosen.add((byte) 32, upper.lt(lower));

                pair = PAIR_ROWS[at + 3];
                same = ByteVector.fromArray(S, branches, START + pair);
                inverse = ByteVector.fromArray(S, branches, START + (pair ^ 3 * LANES));
                lower = a3.lanewise(SADD, same);
                upper = a7.lanewise(SADD, inverse);
                ByteVector b6 = lower.min(upper);
                chosen = chosen.add((byte) 64, upper.lt(lower));
                lower = a3.lanewise(SADD, inverse);
                upper = a7.lanewise(SADD, same);
                ByteVector b7 = lower.min(upper);
                chosen = chosen.add((byte) 128, upper.lt(lower));

                chosen.intoArray(survivors, first + at * (LANES / BUTTERFLIES));
                a0 = b0;
                a1 = b1;
                a2 = b2;
                a3 = b3;
                a4 = b4;
                a5 = b5;
                a6 = b6;
                a7 = b7;
            }
            int to = START + ((~pass & 1) * STATES + GROUP * group) * LANES;
            a0.intoArray(costs, to);
            a1.intoArray(costs, to + LANES);
            a2.intoArray(costs, to + 2 * LANES);
            a3.intoArray(costs, to + 3 * LANES);
            a4.intoArray(costs, to + 4 * LANES);
            a5.intoArray(costs, to + 5 * LANES);
            a6.intoArray(costs, to + 6 * LANES);
            a7.intoArray(costs, to + 7 * LANES);
        }
    }

    @Override
    void normalise() {
        ByteVector best = ByteVector.broadcast(S, Byte.MAX_VALUE);
        for (int at = START; at < START + STATES * LANES; at += LANES) {
            best = best.min(ByteVector.fromArray(S, costs, at));
        }
        ByteVector excess = best.sub(Byte.MIN_VALUE);
        for (int at = START; at < START + STATES * LANES; at += LANES) {
            ByteVector.fromArray(S, costs, at).sub(excess).intoArray(costs, at);
        }
    }

    /**
     * Bytes have no shifts of their own. So each of a state's three bits fills a vector, with ones or with zeros, and rules
     * out half of the eight choices in a row.
     */
    @Override
    void traceBack(int pass) {
        int first = survivorsOf(pass);
        ByteVector zero = ByteVector.zero(S);
        ByteVector ones = ByteVector.broadcast(S, (byte) -1);
        ByteVector end = ByteVector.fromArray(S, path, START + (pass + 1) * LANES);
        ByteVector group =
                end.reinterpretAsShorts().lanewise(LSHR, 3).reinterpretAsBytes().and((byte) (GROUP - 1));
        ByteVector chosen = zero;
        ByteVector earlier = zero;
        ByteVector earliest = zero;
        ByteVector each = zero;
        for (int at = first; at < first + SURVIVOR_ROWS * LANES; at += STEPS_PER_PASS * LANES) {
            VectorMask<Byte> inGroup = group.eq(each);
            earliest = earliest.blend(ByteVector.fromArray(S, survivors, at), inGroup);
            earlier = earlier.blend(ByteVector.fromArray(S, survivors, at + LANES), inGroup);
            chosen = chosen.blend(ByteVector.fromArray(S, survivors, at + 2 * LANES), inGroup);
            each = each.sub(ones);
        }
        ByteVector low = ones.blend(zero, end.and((byte) 1).eq(zero));
        ByteVector middle = ones.blend(zero, end.and((byte) 2).eq(zero));
        ByteVector high = ones.blend(zero, end.and((byte) 4).eq(zero));
        for (int step = 0; step < STEPS_PER_PASS; step++, chosen = earlier, earlier = earliest) {
            ByteVector choice = chosen.and(low.lanewise(XOR, (byte) 0b01010101))
                    .and(middle.lanewise(XOR, (byte) 0b00110011))
                    .and(high.lanewise(XOR, (byte) 0b00001111));
            low = middle;
            middle = high;
            high = ones.blend(zero, choice.eq(zero));
        }
        group.or(low.and((byte) 8))
                .or(middle.and((byte) 16))
                .or(high.and((byte) 32))
                .intoArray(path, START + pass * LANES);
    }
}
