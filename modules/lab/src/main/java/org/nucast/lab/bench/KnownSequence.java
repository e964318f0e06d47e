package org.nucast.lab.bench;

import java.nio.ByteBuffer;
import org.nucast.fec.internal.SplitMix;

/**
 * Endless pseudo-random transport stream packets, each of which tells its own number even when a fifth of its bits
 * are wrong. Of the 46 words after the header, every third is the number, masked, and the rest follow from it.
 */
final class KnownSequence {
    static final int PACKET_BYTES = 188;
    static final int UNKNOWN = -1;

    private static final int HEADER = 0x47_0100_10;
    private static final int WORDS = 46;
    private static final int COPIES = 15;

    /** Any other packet differs in 496 of the 992 check bits, give or take 16. */
    private static final int MOST_WRONG_CHECK_BITS = 350;

    private final long key;

    /** Sequences with different keys do not recognise each other's packets. */
    KnownSequence(int key) {
        this.key = SplitMix.word(key);
    }

    void fill(int number, byte[] packet) {
        ByteBuffer words = ByteBuffer.wrap(packet).putInt(HEADER | number & 0xF);
        for (int position = 0; position < WORDS; position++) {
            words.putInt(holdsNumber(position) ? number ^ word(UNKNOWN, position) : word(number, position));
        }
    }

    /** The number of a packet that may be damaged, or {@link #UNKNOWN}. */
    int identify(byte[] packet) {
        ByteBuffer words =
                ByteBuffer.wrap(packet, Integer.BYTES, WORDS * Integer.BYTES).slice();
        int number = vote(words);
        int wrong = 0;
        for (int position = 0; position < WORDS; position++) {
            if (!holdsNumber(position)) {
                wrong += Integer.bitCount(words.getInt(position * Integer.BYTES) ^ word(number, position));
            }
        }
        return number >= 0 && wrong <= MOST_WRONG_CHECK_BITS ? number : UNKNOWN;
    }

    private int vote(ByteBuffer words) {
        int[] ones = new int[Integer.SIZE];
        for (int position = 0; position < WORDS; position++) {
            if (holdsNumber(position)) {
                int copy = words.getInt(position * Integer.BYTES) ^ word(UNKNOWN, position);
                for (int bit = 0; bit < Integer.SIZE; bit++) {
                    ones[bit] += copy >>> bit & 1;
                }
            }
        }
        int number = 0;
        for (int bit = 0; bit < Integer.SIZE; bit++) {
            number |= ones[bit] > COPIES / 2 ? 1 << bit : 0;
        }
        return number;
    }

    private static boolean holdsNumber(int position) {
        return position % 3 == 1;
    }

    private int word(int number, int position) {
        return (int) SplitMix.word(key + (long) number * WORDS + position);
    }
}
