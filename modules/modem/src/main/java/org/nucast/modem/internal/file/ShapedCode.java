package org.nucast.modem.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.constellation.huffman.HuffmanDemodulator;
import org.nucast.constellation.huffman.HuffmanDemodulator.Verdict;
import org.nucast.constellation.huffman.HuffmanModulator;
import org.nucast.constellation.huffman.Message;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.InvalidInputException;

/**
 * Shaped mode: a frame's bytes are scrambled, cut into messages and sent through the Huffman tree. The side information
 * says where each message ends, so that no damage can move a boundary. Not thread-safe.
 */
final class ShapedCode implements FileCode {
    /** A frame of very short messages ends early rather than outgrow its signalling. */
    static final int MAX_SIDE_BYTES = 4096;

    private final ShapingTree tree;
    private final HuffmanModulator modulator;
    private final HuffmanDemodulator demodulator;
    private final int messageBits;
    private final int nominalCells;

    private byte[] bits = new byte[0];
    private int[] points = new int[0];

    /** With {@code messageBits} 0, both ends derive the length from the table. */
    ShapedCode(Constellation table, int messageBits, Guessing guessing) {
        tree = new ShapingTree(table);
        modulator = new HuffmanModulator(tree);
        demodulator = new HuffmanDemodulator(tree, guessing);
        this.messageBits = messageBits == 0 ? MessageLength.forUnknownSnr(tree) : MessageLength.require(messageBits);
        nominalCells = (int) Math.round(tree.meanCells(this.messageBits));
    }

    /** Scrambled bits come close to the tree's mean; a frame that could have held still more is merely not full. */
    @Override
    public int maxBytes(int cells) {
        return (int) (1.05 * tree.bitsPerCell() * cells / Byte.SIZE) + 1;
    }

    @Override
    public Mapped encode(Stretch source, IntUnaryOperator room, Cells out) {
        int available = Byte.SIZE * source.length();
        reserve(available, out.capacity() + messageBits + 1);
        for (int n = 0; n < source.length(); n++) {
            int scrambled = source.bytes()[n] ^ mask(source.offset() + n);
            for (int b = 0; b < Byte.SIZE; b++) {
                bits[Byte.SIZE * n + b] = (byte) (scrambled >> 7 - b & 1);
            }
        }
        List<Message> messages = messagesThatFit(available, room);
        // The frame ends with a whole byte, so its last message may be up to seven bits short.
        Message last = messages.removeLast();
        int bytes = (last.firstBit() + last.bits()) / Byte.SIZE;
        int rest = Byte.SIZE * bytes - last.firstBit();
        messages.add(modulator.modulate(bits, last.firstBit(), rest, points, last.firstCell()));
        int cells = messages.getLast().endCell();
        modulator.map(points, cells, out);
        return new Mapped(bytes, cells, MessageDirectory.write(nominalCells, messages));
    }

    private List<Message> messagesThatFit(int available, IntUnaryOperator room) {
        List<Message> messages = new ArrayList<>();
        // Shortening the last message may lengthen its entry.
        int entryBits = MessageDirectory.entryBits(-MessageLength.MAX_BITS);
        int cell = 0;
        for (int first = 0; first < available; first += messageBits) {
            Message message = modulator.modulate(bits, first, Math.min(messageBits, available - first), points, cell);
            entryBits += MessageDirectory.entryBits(message.cells() - nominalCells);
            int sideBytes = MessageDirectory.bytes(entryBits);
            cell = message.endCell();
            if (sideBytes > MAX_SIDE_BYTES || cell > room.applyAsInt(sideBytes)) {
                break;
            }
            messages.add(message);
        }
        if (messages.isEmpty()) {
            throw new InvalidInputException("a message of " + messageBits + " bits does not fit beside the table");
        }
        return messages;
    }

    @Override
    public Outcome decode(Cells in, int cells, byte[] side, Stretch target) {
        List<Message> messages = MessageDirectory.read(side, messageBits, Byte.SIZE * target.length(), cells);
        reserve(Byte.SIZE * target.length(), cells);
        demodulator.detect(in, cells, points);
        int mended = 0;
        int unmended = 0;
        for (Message message : messages) {
            Verdict verdict = demodulator.demodulate(in, points, message, bits);
            mended += verdict == Verdict.MENDED ? 1 : 0;
            unmended += verdict == Verdict.UNMENDED ? 1 : 0;
        }
        for (int n = 0; n < target.length(); n++) {
            int scrambled = 0;
            for (int b = 0; b < Byte.SIZE; b++) {
                scrambled = scrambled << 1 | bits[Byte.SIZE * n + b];
            }
            target.bytes()[n] = (byte) (scrambled ^ mask(target.offset() + n));
        }
        return new Outcome(messages.size(), mended, unmended);
    }

    private void reserve(int bitCount, int cells) {
        if (bits.length < bitCount) {
            bits = new byte[bitCount + bitCount / 8];
        }
        if (points.length < cells) {
            points = new int[cells + cells / 8];
        }
    }

    /** What the file's byte at {@code offset} is scrambled with: the top byte of SplitMix64's output of that number. */
    static int mask(long offset) {
        long z = (offset + 1) * 0x9E3779B97F4A7C15L;
        z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return (int) (z >>> 56);
    }
}
