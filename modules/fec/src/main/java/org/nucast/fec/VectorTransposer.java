package org.nucast.fec;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Transposes shorts in squares one vector wide. Shuffles of shorts are slow before AVX-512, so each two rows are first
 * woven into ints, for the even columns and for the odd ones. Interleaving the two halves of such a square as often as its
 * side has bits then transposes it.
 */
final class VectorTransposer {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int HALF = LANES / 2;
    private static final int SQUARE = LANES * LANES;
    private static final int START = LaneBuffer.START;
    /** Small enough for the cache. */
    private static final int STRIP = 4096;

    /** Lane numbers across a pair of vectors that interleave them. */
    private static final int[] ZIP = IntStream.range(0, LANES).map(n -> n / 2 + n % 2 * HALF).toArray();

    private final short[][] strips = new short[2][START + STRIP];

    static int lanes() {
        return LANES;
    }

    /**
     * Turns rows that start {@code stride} apart into lanes, repeating the last row in those left over.
     *
     * @param length of a row; at least one vector
     */
    void transpose(short[] source, int first, int stride, int rows, int length, short[] target, int at) {
        for (int done = 0; done < length; ) {
            // A last part of a square overlaps the one before.
            int column = Math.min(done, length - LANES);
            int size = Math.min((length - column) / LANES * SQUARE, STRIP);
            weave(source, first + column, stride, rows - 1, size);
            int from = 0;
            for (int left = HALF; left > 2; left /= 2, from ^= 1) {
                interleave(strips[from], size, strips[from ^ 1], START);
            }
            interleave(strips[from], size, target, at + column * LANES);
            done = column + size / LANES;
        }
    }

    /** The rows of the two squares of ints alternate, as the columns do that they will become. */
    private void weave(short[] source, int first, int stride, int lastRow, int size) {
        short[] strip = strips[0];
        for (int row = 0; row < LANES; row += 2) {
            int upper = first + Math.min(row, lastRow) * stride;
            int lower = first + Math.min(row + 1, lastRow) * stride;
            for (int to = row * LANES; to < size; to += SQUARE, upper += LANES, lower += LANES) {
                IntVector low = ShortVector.fromArray(S, source, upper).reinterpretAsInts();
                IntVector high = ShortVector.fromArray(S, source, lower).reinterpretAsInts();
                low.and(0xFFFF).or(high.lanewise(LSHL, Short.SIZE)).reinterpretAsShorts().intoArray(strip, START + to);
                low.lanewise(LSHR, Short.SIZE).or(high.and(~0xFFFF)).reinterpretAsShorts().intoArray(strip, START + to + LANES);
            }
        }
    }

    private static void interleave(short[] strip, int size, short[] target, int at) {
        IntVector early = IntVector.fromArray(INTS, ZIP, 0);
        IntVector late = IntVector.fromArray(INTS, ZIP, HALF);
        for (int n = 0; n < size / 2; n += LANES) {
            int from = START + n + (n & -SQUARE / 2);
            int to = at + 2 * n - (n & LANES);
            IntVector upper = ShortVector.fromArray(S, strip, from).reinterpretAsInts();
            IntVector lower = ShortVector.fromArray(S, strip, from + SQUARE / 2).reinterpretAsInts();
            early.selectFrom(upper, lower).reinterpretAsShorts().intoArray(target, to);
            late.selectFrom(upper, lower).reinterpretAsShorts().intoArray(target, to + 2 * LANES);
        }
    }
}
