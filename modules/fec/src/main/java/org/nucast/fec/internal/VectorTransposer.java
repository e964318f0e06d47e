package org.nucast.fec.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.nucast.dsp.internal.Simd;

/**
 * Narrows rows of shorts as {@link LaneBuffer} does, and turns them into lanes of bytes. Shuffles of bytes are slow before
 * AVX-512, so each four rows are first woven into ints, for the even columns and for the odd ones. Interleaving the two
 * halves of a strip of them, as often as the number of a vector's ints has bits, then does the rest.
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

    // What narrows to the limits.
    private static final short HIGHEST = 2 * LaneBuffer.LIMIT;
    private static final short LOWEST = -HIGHEST;
    private static final short BOTH_LOWEST = LOWEST * 0x0101;

    private static final int[] PARTNERS = Simd.partners(SIDE);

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
            for (int distance = SIDE / 2; distance > 1; distance /= 2, from ^= 1) {
                interleave(strips[from], size, distance, strips[from ^ 1], START);
            }
            interleave(strips[from], size, 1, target, at + column * LANES);
            done = column + size / LANES;
        }
    }

    /** Fills one part in {@link #SIDE} of a strip with pairs of vectors: the even columns, then the odd ones. */
    private void weave(short[] source, int column, int stride, int lastRow, int four, int size) {
        int first = column + Math.min(4 * four, lastRow) * stride;
        int second = column + Math.min(4 * four + 1, lastRow) * stride;
        int third = column + Math.min(4 * four + 2, lastRow) * stride;
        int fourth = column + Math.min(4 * four + 3, lastRow) * stride;
        byte[] strip = strips[0];
        int start = START + four * size / SIDE;
        for (int n = 0; n < size / LANES; n += COLUMNS) {
            ShortVector a = ShortVector.fromArray(SHORTS, source, first + n)
                    .min(HIGHEST)
                    .max(LOWEST);
            ShortVector b = ShortVector.fromArray(SHORTS, source, second + n)
                    .min(HIGHEST)
                    .max(LOWEST);
            ShortVector c = ShortVector.fromArray(SHORTS, source, third + n)
                    .min(HIGHEST)
                    .max(LOWEST);
            ShortVector d = ShortVector.fromArray(SHORTS, source, fourth + n)
                    .min(HIGHEST)
                    .max(LOWEST);
            // Counted from the lowest, neither byte of a short borrows from the other while both are halved.
            ShortVector low = a.add(b.lanewise(LSHL, Byte.SIZE)).sub(BOTH_LOWEST);
            ShortVector high = c.add(d.lanewise(LSHL, Byte.SIZE)).sub(BOTH_LOWEST);
            low = low.add(low.lanewise(LSHR, 1).and((short) 0x0101))
                    .lanewise(LSHR, 1)
                    .and((short) 0x7F7F);
            high = high.add(high.lanewise(LSHR, 1).and((short) 0x0101))
                    .lanewise(LSHR, 1)
                    .and((short) 0x7F7F);
            IntVector even = low.reinterpretAsInts()
                    .and(0xFFFF)
                    .or(high.reinterpretAsInts().lanewise(LSHL, Short.SIZE));
            IntVector odd = low.reinterpretAsInts()
                    .lanewise(LSHR, Short.SIZE)
                    .or(high.reinterpretAsInts().and(0xFFFF_0000));
            even.reinterpretAsBytes().sub((byte) LaneBuffer.LIMIT).intoArray(strip, start + 4 * n);
            odd.reinterpretAsBytes().sub((byte) LaneBuffer.LIMIT).intoArray(strip, start + 4 * n + LANES);
        }
    }

    /** Takes a pair of vectors from each half, which exchange their ints that lie this far apart, and puts them side by side. */
    private static void interleave(byte[] strip, int size, int distance, byte[] target, int at) {
        IntVector own = IntVector.fromArray(INTS, PARTNERS, 0);
        IntVector partners = IntVector.fromArray(INTS, PARTNERS, distance * SIDE);
        VectorMask<Integer> isUpper = partners.lt(own);
        int half = size / 2;
        for (int n = 0; n < half; n += 2 * LANES) {
            IntVector early = ByteVector.fromArray(S, strip, START + n).reinterpretAsInts();
            IntVector late = ByteVector.fromArray(S, strip, START + n + half).reinterpretAsInts();
            early.blend(partners.selectFrom(late), isUpper).reinterpretAsBytes().intoArray(target, at + 2 * n);
            partners.selectFrom(early)
                    .blend(late, isUpper)
                    .reinterpretAsBytes()
                    .intoArray(target, at + 2 * n + 2 * LANES);
            early = ByteVector.fromArray(S, strip, START + n + LANES).reinterpretAsInts();
            late = ByteVector.fromArray(S, strip, START + n + half + LANES).reinterpretAsInts();
            early.blend(partners.selectFrom(late), isUpper).reinterpretAsBytes().intoArray(target, at + 2 * n + LANES);
            partners.selectFrom(early)
                    .blend(late, isUpper)
                    .reinterpretAsBytes()
                    .intoArray(target, at + 2 * n + 3 * LANES);
        }
    }
}
