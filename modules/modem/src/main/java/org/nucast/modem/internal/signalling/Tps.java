package org.nucast.modem.internal.signalling;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One frame's transmission parameter signalling: the bits s1 to s53 of EN 300 744 clause 4.6, s53 lowest. This is the
 * envelope that DVB-T and nucast share; each has its own synchronisation word and its own fields.
 */
public record Tps(long bits) {
    /** Bits on the air, s1 to s67. */
    public static final int LENGTH = 67;

    static final int INFORMATION_BITS = 53;

    /** With more bits to fill in, the 14 of parity would too often fit a garbled word. */
    private static final int MOST_UNKNOWN = 8;

    private static final int PARITY_BITS = LENGTH - INFORMATION_BITS;
    /** x¹⁴ + x⁹ + x⁸ + x⁶ + x⁵ + x⁴ + x² + x + 1 */
    private static final int GENERATOR = 0b100001101110111;

    private static final int DVBT_SYNC = 0b0011010111101110;
    /** Eight bits away from DVB-T's word and from its inverse. */
    private static final int NUCAST_SYNC = 0b0110111110110100;

    /** The remainder that a single wrong bit leaves, by its position on the air. */
    private static final int[] SYNDROMES = syndromes();

    /** A word with only the frame number and the synchronisation bits, which are inverted in every second frame. */
    public static Tps start(boolean dvbt, int frameNumber) {
        return new Tps(0)
                .with(TpsField.SYNC, (dvbt ? DVBT_SYNC : NUCAST_SYNC) ^ -(frameNumber & 1) & 0xFFFF)
                .with(TpsField.FRAME_NUMBER, frameNumber);
    }

    public int get(TpsField field) {
        return (int) (bits >> shift(field)) & field.largest();
    }

    public Tps with(TpsField field, int value) {
        if (value < 0 || value > field.largest()) {
            throw new IllegalArgumentException(field + " holds 0 to " + field.largest() + ", not " + value);
        }
        return new Tps(bits & ~((long) field.largest() << shift(field)) | (long) value << shift(field));
    }

    private static int shift(TpsField field) {
        return INFORMATION_BITS + 1 - field.first - field.width;
    }

    public boolean isDvbt() {
        return hasSync(DVBT_SYNC);
    }

    private boolean hasSync(int word) {
        return get(TpsField.SYNC) == word || get(TpsField.SYNC) == (word ^ 0xFFFF);
    }

    /** The bits to send, s1 first, with the BCH parity. */
    public boolean[] encode() {
        boolean[] word = new boolean[LENGTH];
        int parity = 0;
        for (int n = 0; n < INFORMATION_BITS; n++) {
            word[n] = (bits & mask(n)) != 0;
            parity ^= word[n] ? SYNDROMES[n] : 0;
        }
        for (int n = INFORMATION_BITS; n < LENGTH; n++) {
            word[n] = (parity & SYNDROMES[n]) != 0;
        }
        return word;
    }

    /**
     * Reads the word of a frame that starts at a symbol, filling in the bits that are not known; null unless exactly one
     * word with a known sync fits.
     *
     * @param noisy whether two errors may be mended if all bits are known. One garbled word in seven can be "mended"
     */
    public static @Nullable Tps decode(TpsBits received, int start, boolean noisy) {
        long bits = 0;
        int syndrome = 0;
        int[] unknown = new int[MOST_UNKNOWN];
        int count = 0;
        for (int n = 0; n < LENGTH; n++) {
            if (!received.isKnown(start + 1 + n)) {
                if (count == MOST_UNKNOWN) {
                    return null;
                }
                unknown[count++] = n;
            } else if (received.get(start + 1 + n)) {
                bits |= mask(n);
                syndrome ^= SYNDROMES[n];
            }
        }
        return count == 0 && noisy ? mend(bits, syndrome) : fillIn(bits, syndrome, Arrays.copyOf(unknown, count));
    }

    private static @Nullable Tps mend(long bits, int syndrome) {
        // Position LENGTH stands for no error.
        for (int first = LENGTH; first >= 0; first--) {
            for (int second = first == LENGTH ? LENGTH : first + 1; second <= LENGTH; second++) {
                if ((SYNDROMES[first] ^ SYNDROMES[second]) == syndrome) {
                    Tps word = new Tps(bits ^ mask(first) ^ mask(second));
                    return word.hasKnownSync() ? word : null;
                }
            }
        }
        return null;
    }

    private static @Nullable Tps fillIn(long known, int knownSyndrome, int[] unknown) {
        long bits = known;
        int syndrome = knownSyndrome;
        Tps found = null;
        // In Gray's order, each setting of the unknown bits differs from the one before in a single bit.
        for (int setting = 0; setting < 1 << unknown.length; setting++) {
            if (setting > 0) {
                int flipped = unknown[Integer.numberOfTrailingZeros(setting)];
                bits ^= mask(flipped);
                syndrome ^= SYNDROMES[flipped];
            }
            if (syndrome == 0 && new Tps(bits).hasKnownSync()) {
                if (found != null) {
                    return null;
                }
                found = new Tps(bits);
            }
        }
        return found;
    }

    private boolean hasKnownSync() {
        return isDvbt() || hasSync(NUCAST_SYNC);
    }

    /** The bit that a frame's symbol carries, for symbols 1 to 53. */
    boolean bitOf(int symbol) {
        return (bits & mask(symbol - 1)) != 0;
    }

    /** The word of a frame that lies some frames later, but for the fields that only the mode can foresee. */
    Tps after(int frames) {
        return with(TpsField.SYNC, get(TpsField.SYNC) ^ -(frames & 1) & TpsField.SYNC.largest())
                .with(TpsField.FRAME_NUMBER, Signalling.numberOf((long) get(TpsField.FRAME_NUMBER) + frames));
    }

    private static long mask(int position) {
        return position < INFORMATION_BITS ? 1L << INFORMATION_BITS - 1 - position : 0;
    }

    private static int[] syndromes() {
        int[] table = new int[LENGTH + 1];
        int remainder = 1;
        for (int n = LENGTH - 1; n >= 0; n--) {
            table[n] = remainder;
            remainder = remainder << 1 ^ (remainder >> PARITY_BITS - 1) * GENERATOR;
        }
        return table;
    }
}
