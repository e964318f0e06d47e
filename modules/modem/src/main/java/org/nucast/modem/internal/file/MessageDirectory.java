package org.nucast.modem.internal.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.nucast.constellation.huffman.Message;
import org.nucast.dsp.InvalidInputException;

/**
 * The side information of a shaped frame: how many cells each message takes. After a version byte and a 16-bit nominal
 * number, each message has its difference from that as a signed exponential Golomb code, first bit most significant.
 */
final class MessageDirectory {
    private static final int VERSION = 1;
    private static final int HEADER_BITS = 24;

    /** A difference within 16 bits has at most so many leading zeros. */
    private static final int MAX_ZEROS = 17;

    private MessageDirectory() {}

    /** The size of a directory whose entries have so many bits in all. */
    static int bytes(int entryBits) {
        return Math.ceilDiv(HEADER_BITS + entryBits, Byte.SIZE);
    }

    /** The bits of the entry for a message that takes {@code difference} cells more than the nominal number. */
    static int entryBits(int difference) {
        return 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(entry(difference))) - 1;
    }

    static byte[] write(int nominalCells, List<Message> messages) {
        int bits = messages.stream()
                .mapToInt(message -> entryBits(message.cells() - nominalCells))
                .sum();
        byte[] side = ByteBuffer.allocate(bytes(bits))
                .put((byte) VERSION)
                .putShort((short) nominalCells)
                .array();
        int at = HEADER_BITS;
        for (Message message : messages) {
            int difference = message.cells() - nominalCells;
            long entry = entry(difference);
            for (int b = entryBits(difference) - 1; b >= 0; b--, at++) {
                side[at / Byte.SIZE] |= (byte) ((entry >> b & 1) << 7 - at % Byte.SIZE);
            }
        }
        return side;
    }

    /**
     * Lays out the messages of a frame that holds {@code bits} in {@code cells}.
     *
     * @throws InvalidInputException if the directory is of a newer version, or describes another frame
     */
    static List<Message> read(byte[] side, int messageBits, int bits, int cells) {
        require(side.length >= bytes(0));
        if (side[0] != VERSION) {
            throw new InvalidInputException("shaped messages of version " + (side[0] & 0xFF) + " need a newer nucast");
        }
        int nominalCells = Short.toUnsignedInt(ByteBuffer.wrap(side).getShort(1));
        List<Message> messages = new ArrayList<>();
        int at = HEADER_BITS;
        int cell = 0;
        for (int first = 0; first < bits; first += messageBits) {
            int difference = difference(side, at);
            at += entryBits(difference);
            Message message = new Message(cell, nominalCells + difference, first, Math.min(messageBits, bits - first));
            require(message.cells() > 0 && message.endCell() <= cells);
            messages.add(message);
            cell = message.endCell();
        }
        require(cell == cells);
        return messages;
    }

    /** The differences 0, 1, -1, 2, -2 and so on become 1, 2, 3, 4, 5. */
    private static int entry(int difference) {
        return difference > 0 ? 2 * difference : 1 - 2 * difference;
    }

    private static int difference(byte[] side, int at) {
        int zeros = 0;
        while (bit(side, at + zeros) == 0) {
            zeros++;
            require(zeros <= MAX_ZEROS);
        }
        int entry = 0;
        for (int b = zeros; b <= 2 * zeros; b++) {
            entry = entry << 1 | bit(side, at + b);
        }
        return entry % 2 == 0 ? entry / 2 : -(entry / 2);
    }

    private static int bit(byte[] side, int at) {
        require(at / Byte.SIZE < side.length);
        return side[at / Byte.SIZE] >> 7 - at % Byte.SIZE & 1;
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new InvalidInputException("the message boundaries do not fit their frame");
        }
    }
}
