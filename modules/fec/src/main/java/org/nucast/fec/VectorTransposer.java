package org.nucast.fec;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Transposes shorts in squares one vector wide, by exchanging the squares' off-diagonal halves, then quarters, and so
 * on. Lanes are moved by loading from a shifted address, because shuffles of shorts are slow before AVX-512.
 */
final class VectorTransposer {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> HALVES = S.withShape(VectorShape.forBitSize(S.vectorBitSize() / 2));
    private static final int LANES = S.length();
    private static final int HALF = LANES / 2;
    private static final int SQUARE = LANES * LANES;

    /** Small enough for the cache, and long enough for a store to land before a shifted load needs it. */
    private static final int STRIP = 4096;

    /** Row d is all ones in the lanes whose number has the bit d. */
    private final short[] masks = new short[HALF * LANES];

    private final short[] strips = new short[2 * STRIP];

    VectorTransposer() {
        for (int n = 0; n < masks.length; n++) {
            masks[n] = (short) ((n / LANES & n % LANES) == 0 ? 0 : -1);
        }
    }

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
            int squares = Math.min((length - column) / LANES, STRIP / SQUARE);
            for (int row = 0; row < HALF; row++) {
                int upper = first + column + Math.min(row, rows - 1) * stride;
                int lower = first + column + Math.min(row + HALF, rows - 1) * stride;
                exchangeHalves(source, upper, lower, row, squares);
            }
            int from = 0;
            for (int distance = HALF / 2; distance > 1; distance /= 2) {
                exchange(distance, from, squares, strips, STRIP - from);
                from = STRIP - from;
            }
            exchange(1, from, squares, target, at + column * LANES);
            done = column + squares * LANES;
        }
    }

    private void exchangeHalves(short[] source, int upper, int lower, int row, int squares) {
        for (int square = 0; square < squares; square++) {
            int column = square * LANES;
            int to = square * SQUARE + row * LANES;
            ShortVector.fromArray(HALVES, source, upper + column).intoArray(strips, to);
            ShortVector.fromArray(HALVES, source, lower + column).intoArray(strips, to + HALF);
            ShortVector.fromArray(HALVES, source, upper + column + HALF).intoArray(strips, to + HALF * LANES);
            ShortVector.fromArray(HALVES, source, lower + column + HALF).intoArray(strips, to + HALF * LANES + HALF);
        }
    }

    private void exchange(int distance, int from, int squares, short[] target, int at) {
        ShortVector right = ShortVector.fromArray(S, masks, distance * LANES);
        ShortVector left = right.not();
        int apart = distance * LANES;
        for (int pair = 0; pair < squares * SQUARE / 2; pair += LANES) {
            int upper = pair + (pair & -apart);
            int lower = upper + apart;
            ShortVector upperLeft = ShortVector.fromArray(S, strips, from + upper);
            ShortVector upperRight = ShortVector.fromArray(S, strips, from + upper + distance);
            ShortVector lowerLeft = ShortVector.fromArray(S, strips, from + lower - distance);
            ShortVector lowerRight = ShortVector.fromArray(S, strips, from + lower);
            upperLeft.and(left).or(lowerLeft.and(right)).intoArray(target, at + upper);
            upperRight.and(left).or(lowerRight.and(right)).intoArray(target, at + lower);
        }
    }
}
