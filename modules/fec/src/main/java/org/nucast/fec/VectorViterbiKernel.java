package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The Viterbi algorithm with one segment in each lane, and a group's twelve butterflies written out. */
final class VectorViterbiKernel extends ViterbiKernel {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final short ORIGIN = 7;
    private static final short COST = ~ORIGIN;

    /** For each group and step, the row of the pair that its first butterfly sends for a zero. */
    private static final int[] PAIR_ROWS = IntStream.range(0, 8 * STEPS_PER_PASS)
            .map(n -> (n % 3 * 4 + ConvolutionalCode.output(n / 3 << n % 3 + 1)) * LANES)
            .toArray();

    VectorViterbiKernel(int passes, short[] soft) {
        super(passes, soft, LANES);
    }

    @Override
    void price(int step, int xRow, int yRow) {
        ShortVector x = ShortVector.fromArray(S, soft, xRow).lanewise(LSHL, 3);
        ShortVector y = ShortVector.fromArray(S, soft, yRow).lanewise(LSHL, 3);
        ShortVector both = x.add(y);
        both.neg().intoArray(branches, 4 * step * LANES);
        y.sub(x).intoArray(branches, (4 * step + 1) * LANES);
        x.sub(y).intoArray(branches, (4 * step + 2) * LANES);
        both.intoArray(branches, (4 * step + 3) * LANES);
    }

    @Override
    void advance(int pass, int group) {
        int before = (pass & 1) * STATES * LANES;
        int from = before + group * LANES;
        ShortVector a0 = ShortVector.fromArray(S, costs, from);
        ShortVector a1 = ShortVector.fromArray(S, costs, from + 8 * LANES);
        ShortVector a2 = ShortVector.fromArray(S, costs, from + 16 * LANES);
        ShortVector a3 = ShortVector.fromArray(S, costs, from + 24 * LANES);
        ShortVector a4 = ShortVector.fromArray(S, costs, from + 32 * LANES);
        ShortVector a5 = ShortVector.fromArray(S, costs, from + 40 * LANES);
        ShortVector a6 = ShortVector.fromArray(S, costs, from + 48 * LANES);
        ShortVector a7 = ShortVector.fromArray(S, costs, from + 56 * LANES);

        // In each step p prices the first butterfly's pair and q that pair with Y inverted; -p and -q do the others.
        ShortVector p = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group]);
        ShortVector q = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group] ^ LANES);
        ShortVector b0 = a0.add(p).min(a4.sub(p));
        ShortVector b1 = a0.sub(p).min(a4.add(p));
        ShortVector b2 = a1.add(p).min(a5.sub(p));
        ShortVector b3 = a1.sub(p).min(a5.add(p));
        ShortVector b4 = a2.add(q).min(a6.sub(q));
        ShortVector b5 = a2.sub(q).min(a6.add(q));
        ShortVector b6 = a3.add(q).min(a7.sub(q));
        ShortVector b7 = a3.sub(q).min(a7.add(q));

        p = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group + 1]);
        q = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group + 1] ^ LANES);
        ShortVector c0 = b0.add(p).min(b4.sub(p));
        ShortVector c1 = b0.sub(p).min(b4.add(p));
        ShortVector c2 = b1.sub(q).min(b5.add(q));
        ShortVector c3 = b1.add(q).min(b5.sub(q));
        ShortVector c4 = b2.add(q).min(b6.sub(q));
        ShortVector c5 = b2.sub(q).min(b6.add(q));
        ShortVector c6 = b3.sub(p).min(b7.add(p));
        ShortVector c7 = b3.add(p).min(b7.sub(p));

        p = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group + 2]);
        q = ShortVector.fromArray(S, branches, PAIR_ROWS[3 * group + 2] ^ LANES);
        ShortVector d0 = c0.add(p).min(c4.sub(p));
        ShortVector d1 = c0.sub(p).min(c4.add(p));
        ShortVector d2 = c1.sub(q).min(c5.add(q));
        ShortVector d3 = c1.add(q).min(c5.sub(q));
        ShortVector d4 = c2.sub(p).min(c6.add(p));
        ShortVector d5 = c2.add(p).min(c6.sub(p));
        ShortVector d6 = c3.add(q).min(c7.sub(q));
        ShortVector d7 = c3.sub(q).min(c7.add(q));

        ShortVector offset = ShortVector.broadcast(S, (short) group).sub(ShortVector.fromArray(S, costs, before));
        int to = STATES * LANES - before + 8 * group * LANES;
        d0.and(COST).add(offset).intoArray(costs, to);
        d1.and(COST).add(offset).intoArray(costs, to + LANES);
        d2.and(COST).add(offset).intoArray(costs, to + 2 * LANES);
        d3.and(COST).add(offset).intoArray(costs, to + 3 * LANES);
        d4.and(COST).add(offset).intoArray(costs, to + 4 * LANES);
        d5.and(COST).add(offset).intoArray(costs, to + 5 * LANES);
        d6.and(COST).add(offset).intoArray(costs, to + 6 * LANES);
        d7.and(COST).add(offset).intoArray(costs, to + 7 * LANES);

        int row = (pass * SURVIVOR_ROWS + 2 * group) * LANES;
        d0.and(ORIGIN)
                .or(d1.and(ORIGIN).lanewise(LSHL, 4))
                .or(d2.and(ORIGIN).lanewise(LSHL, 8))
                .or(d3.lanewise(LSHL, 12))
                .intoArray(survivors, row);
        d4.and(ORIGIN)
                .or(d5.and(ORIGIN).lanewise(LSHL, 4))
                .or(d6.and(ORIGIN).lanewise(LSHL, 8))
                .or(d7.lanewise(LSHL, 12))
                .intoArray(survivors, row + LANES);
    }

    @Override
    void traceBack(int pass) {
        ShortVector state = ShortVector.fromArray(S, path, (pass + 1) * LANES);
        VectorMask<Short> odd = state.and((short) 4).eq((short) 4);
        ShortVector group = state.lanewise(LSHR, 3);
        ShortVector packed = ShortVector.zero(S);
        for (int row = 0; row < SURVIVOR_ROWS; row += 2) {
            int at = (pass * SURVIVOR_ROWS + row) * LANES;
            ShortVector candidate =
                    ShortVector.fromArray(S, survivors, at).blend(ShortVector.fromArray(S, survivors, at + LANES), odd);
            packed = packed.blend(candidate, group.eq((short) (row / 2)));
        }
        ShortVector oldest =
                packed.lanewise(LSHR, state.and((short) 3).lanewise(LSHL, 2)).and(ORIGIN);
        oldest.lanewise(LSHL, 3).or(group).intoArray(path, pass * LANES);
    }
}
