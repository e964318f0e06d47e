package org.nucast.fec.internal;

import java.util.Arrays;

/**
 * A constant-composition distribution matcher (Schulte and Böcherer, 2016): bytes to a block of amplitudes with exactly
 * a given {@link Composition}, and back. Not thread-safe.
 *
 * <p>The bytes are a binary fraction, which an arithmetic decoder reads as a draw from an urn. It draws the amplitudes'
 * Gray labels a bit at a time: the first bit of all of them, then the second given the first, and so on. Every step is
 * thus a binary split, which needs neither a search nor a branch.
 *
 * <p>Labels are held one bit to a byte: the last bit of every amplitude, then the bit before it, and so on.
 */
public final class DistributionMatcher {
    private static final int DIGIT_BITS = 16;

    /** The interval is kept between this and 2¹⁶ times as much, so that all roundings cost far less than a bit. */
    private static final int NARROWEST_BITS = 46;

    private static final long NARROWEST = 1L << NARROWEST_BITS;

    /** The interval starts as wide as this many digits. */
    private static final int FIRST_DIGITS = 3;

    private static final int MAX_LENGTH = 1 << 15;

    /** 2 ⌊(2⁶³ − 1) / n⌋, unsigned. */
    private static final long[] RECIPROCALS = new long[MAX_LENGTH];

    static {
        for (int n = 1; n < MAX_LENGTH; n++) {
            RECIPROCALS[n] = Long.MAX_VALUE / n << 1;
        }
    }

    private final int bytes;
    private final int length;
    private final int labelBits;

    /** How many labels start with each string of bits, in a tree with its root at 1. */
    private final int[] urn;

    /** Labels still to come under each node, in the upper half, and how many of them go on with a zero. */
    private final long[] left;

    /** The node that each amplitude has reached. */
    private final byte[] nodes;

    /** The fraction, most significant digit first. */
    private final long[] digits;

    // The arithmetic coder, between one bit of the labels and the next.
    private long value;
    private long width;
    private int nextDigit;

    public DistributionMatcher(Composition composition, int bytes) {
        length = composition.length();
        if (Byte.SIZE * bytes > composition.bits() || length >= MAX_LENGTH) {
            throw new IllegalArgumentException(length + " such amplitudes cannot be matched to " + bytes + " bytes");
        }
        this.bytes = bytes;
        int amplitudes = composition.amplitudes();
        labelBits = Integer.numberOfTrailingZeros(amplitudes);
        urn = new int[2 * amplitudes];
        for (int k = 0; k < amplitudes; k++) {
            int fromOutermost = amplitudes - 1 - k;
            urn[amplitudes + (fromOutermost ^ fromOutermost >> 1)] = composition.count(k);
        }
        for (int node = amplitudes - 1; node > 0; node--) {
            urn[node] = urn[2 * node] + urn[2 * node + 1];
        }
        left = new long[amplitudes];
        nodes = new byte[length];
        digits = new long[composition.bits() / DIGIT_BITS + 2 * FIRST_DIGITS];
    }

    /** Turns the bytes at {@code offset} into labels. */
    public void match(byte[] data, int offset, byte[] labels) {
        start();
        for (int n = 0; n < bytes; n++) {
            digits[n / 2] |= (data[offset + n] & 0xFFL) << shiftInDigit(n);
        }
        for (int n = 0; n < FIRST_DIGITS; n++) {
            value = value << DIGIT_BITS | digits[n];
        }
        for (int bit = labelBits - 1; bit >= 0; bit--) {
            draw(labels, bit * length);
        }
    }

    /** Undoes {@link #match}. Returns false, and writes nothing, if the labels have another composition. */
    public boolean unmatch(byte[] labels, byte[] data, int offset) {
        start();
        for (int bit = labelBits - 1; bit >= 0; bit--) {
            if (!narrow(labels, bit * length)) {
                return false;
            }
        }
        // The interval is too narrow for two fractions of this length, so the one in it is its top, cut short.
        long carry = value + width - 1;
        for (int n = nextDigit - 1; n >= 0; n--) {
            carry += digits[n];
            digits[n] = (char) carry;
            carry >>= DIGIT_BITS;
        }
        for (int n = 0; n < bytes; n++) {
            data[offset + n] = (byte) (digits[n / 2] >> shiftInDigit(n));
        }
        return true;
    }

    private static int shiftInDigit(int byteIndex) {
        return (~byteIndex & 1) * Byte.SIZE;
    }

    private void start() {
        for (int node = 1; node < left.length; node++) {
            left[node] = (long) urn[node] << Integer.SIZE | urn[2 * node];
        }
        Arrays.fill(nodes, (byte) 1);
        Arrays.fill(digits, 0);
        value = 0;
        width = 1L << FIRST_DIGITS * DIGIT_BITS;
        nextDigit = FIRST_DIGITS;
    }

    /** Draws one bit of every label. The value is how far the fraction lies above the interval's bottom. */
    private void draw(byte[] labels, int at) {
        long above = value;
        long range = width;
        for (int n = 0; n < nodes.length; n++) {
            int node = nodes[n];
            long counts = left[node];
            long zero = widthOfZero(range, counts);
            long isZero = above - zero >> 63;
            above -= zero & ~isZero;
            range = zero & isZero | range - zero & ~isZero;
            left[node] = counts - (1L << Integer.SIZE) + isZero;
            labels[at + n] = (byte) (isZero + 1);
            nodes[n] = (byte) (2L * node + isZero + 1);
            if (range < NARROWEST) {
                above = above << DIGIT_BITS | digits[nextDigit++];
                range <<= DIGIT_BITS;
            }
        }
        value = above;
        width = range;
    }

    /** Narrows the interval by one bit of every label. The value is its bottom, less what has gone to the digits. */
    private boolean narrow(byte[] labels, int at) {
        long bottom = value;
        long range = width;
        for (int n = 0; n < nodes.length; n++) {
            int node = nodes[n];
            long counts = left[node];
            long zero = widthOfZero(range, counts);
            int bit = labels[at + n];
            long isOne = -bit;
            bottom += zero & isOne;
            // This is range − zero for a one, in the fewest steps after the product, on which all else waits.
            range = (zero ^ isOne) + (range + 1 & isOne);
            left[node] = counts - (1L << Integer.SIZE | bit ^ 1);
            nodes[n] = (byte) (2 * node + bit);
            if (range < NARROWEST) {
                if (range == 0) {
                    return false;
                }
                digits[nextDigit++ - FIRST_DIGITS] += bottom >> 2 * DIGIT_BITS;
                bottom = (bottom & 0xFFFF_FFFFL) << DIGIT_BITS;
                range <<= DIGIT_BITS;
            }
        }
        value = bottom;
        width = range;
        return true;
    }

    /** The lower part of the interval, which stands for a zero: its share of the labels that are left. */
    private static long widthOfZero(long range, long counts) {
        int labels = (int) (counts >> Integer.SIZE);
        int zeros = (int) counts;
        return zeros == labels ? range : Math.unsignedMultiplyHigh(range, RECIPROCALS[labels & MAX_LENGTH - 1] * zeros);
    }
}
