package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Narrows rows of shorts as {@link LaneBuffer} does, and turns them into lanes of bytes. Shuffles of bytes are slow before
 * AVX-512, so each four rows are first woven into ints, for the even columns and for the odd ones. Interleaving the two
 * halves of a square of ints as often as its side has bits then transposes it.
 */
final class VectorTransposer {
    private static final VectorSpecies<Byte> S = ByteVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int COLUMNS = SHORTS.length();
    private static final int SIDE = INTS.length();
    /** The bytes of one vector's columns. */
    private static final int TILE = COLUMNS * LANES;

    private static final int START = LaneBuffer.START;
    /** Small enough for the cache. */
    private static final int STRIP = 8192;

    /** Lane numbers across a pair of vectors that interleave them. */
    private static final int[] ZIP =
            IntStream.range(0, 2 * SIDE).map(n -> n / 2 + n % 2 * SIDE).toArray();

    private final byte[][] strips = new byte[2][START + STRIP];

    static int lanes() {
        return LANES;
    }

    /**
     * Takes rows that start {@code stride} apart, repeating the last in the lanes left over.
     *
     * @param length of a row; at least one vector of shorts
     */
    void transpose(short[] source, int stride, int rows, int length, byte[] target, int at) {
        for (int done = 0; done < length; ) {
            // A last part of a tile overlaps the one before.
            int column = Math.min(done, length - COLUMNS);
            int size = Math.min((length - column) / COLUMNS * TILE, STRIP);
            for (int four = 0; four < SIDE; four++) {
                weave(source, column, stride, rows - 1, four, size);
            }
            int from = 0;
            for (int left = SIDE; left > 2; left /= 2, from ^= 1) {
                interleave(strips[from], size, strips[from ^ 1], START);
            }
            interleave(strips[from], size, target, at + column * LANES);
            done = column + size / LANES;
        }
    }

    /** The rows of the two squares of ints alternate, as the columns do that they will become. */
    private void weave(short[] source, int column, int stride, int lastRow, int four, int size) {
        for (int to = 2 * four * LANES, from = column; to < size; to += TILE, from += COLUMNS) {
            IntVector even = IntVector.zero(INTS);
            IntVector odd = even;
            for (int row = 4 * four + 3; row >= 4 * four; row--) {
                ShortVector llrs = ShortVector.fromArray(SHORTS, source, from + Math.min(row, lastRow) * stride);
                IntVector narrow = llrs.add(llrs.lanewise(ASHR, 1).and((short) 1))
                        .lanewise(ASHR, 1)
                        .min(LaneBuffer.LIMIT)
                        .max((short) -LaneBuffer.LIMIT)
                        .and((short) 0xFF)
                        .reinterpretAsInts();
                even = even.lanewise(LSHL, Byte.SIZE).or(narrow.and(0xFF));
                odd = odd.lanewise(LSHL, Byte.SIZE).or(narrow.lanewise(LSHR, Short.SIZE));
            }
            even.reinterpretAsBytes().intoArray(strips[0], START + to);
            odd.reinterpretAsBytes().intoArray(strips[0], START + to + LANES);
        }
    }

    private static void interleave(byte[] strip, int size, byte[] target, int at) {
        IntVector early = IntVector.fromArray(INTS, ZIP, 0);
        IntVector late = IntVector.fromArray(INTS, ZIP, SIDE);
        for (int n = 0; n < size / 2; n += LANES) {
            int from = START + n + (n & -TILE / 2);
            int to = at + 2 * n - (n & LANES);
            IntVector upper = ByteVector.fromArray(S, strip, from).reinterpretAsInts();
            IntVector lower = ByteVector.fromArray(S, strip, from + TILE / 2).reinterpretAsInts();
            early.selectFrom(upper, lower).reinterpretAsBytes().intoArray(target, to);
            late.selectFrom(upper, lower).reinterpretAsBytes().intoArray(target, to + 2 * LANES);
        }
    }
}
