package org.nucast.fec;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** Transposes a square of shorts, one vector wide, by riffling its two halves log2(lanes) times. */
final class VectorTransposer {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;
    private static final int LANES = S.length();
    private static final int HALF = LANES / 2;
    private static final int SQUARE = LANES * LANES;

    private final short[] riffle = new short[2 * LANES];
    private final short[] squares = new short[2 * SQUARE];

    VectorTransposer() {
        for (int n = 0; n < riffle.length; n++) {
            riffle[n] = (short) (n / 2 + n % 2 * LANES);
        }
    }

    static int lanes() {
        return LANES;
    }

    /** Reads {@code rows} rows that start {@code stride} apart, repeating the last to fill the square. */
    void load(short[] source, int first, int stride, int rows) {
        riffle(source, first, stride, rows, squares, 0);
    }

    void store(short[] target, int at) {
        int from = 0;
        for (int width = 4; width < LANES; width *= 2) {
            riffle(squares, from, LANES, LANES, squares, SQUARE - from);
            from = SQUARE - from;
        }
        riffle(squares, from, LANES, LANES, target, at);
    }

    private void riffle(short[] source, int first, int stride, int rows, short[] target, int at) {
        ShortVector low = ShortVector.fromArray(S, riffle, 0);
        ShortVector high = ShortVector.fromArray(S, riffle, LANES);
        for (int row = 0; row < HALF; row++) {
            ShortVector upper = ShortVector.fromArray(S, source, first + Math.min(row, rows - 1) * stride);
            ShortVector lower = ShortVector.fromArray(S, source, first + Math.min(row + HALF, rows - 1) * stride);
            low.selectFrom(upper, lower).intoArray(target, at + 2 * row * LANES);
            high.selectFrom(upper, lower).intoArray(target, at + (2 * row + 1) * LANES);
        }
    }
}
