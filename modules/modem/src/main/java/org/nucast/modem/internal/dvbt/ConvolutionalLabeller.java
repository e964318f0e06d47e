package org.nucast.modem.internal.dvbt;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Random;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ConvolutionalCode;
import org.nucast.modem.internal.packet.LabelBits;

/**
 * From bytes to DVB-T labels a word at a time, where a word is a cell's code bits before the bit interleaver. A word
 * depends on only twelve payload bits, so one table does the encoding, puncturing and demultiplexing.
 */
final class ConvolutionalLabeller {
    /** Cells in a block of the bit interleaver, and how far it turns each label bit (clause 4.3.4.1). */
    static final int RING = 126;

    private static final int[] SHIFTS = {0, 63, 105, 42, 21, 84};

    private static final int WINDOW_BITS = 12;
    private static final int WINDOW = (1 << WINDOW_BITS) - 1;
    /** Divides a ring, and their windows lie within the same eight bytes at every rate. */
    private static final int WORDS_PER_READ = 7;

    private static final int LEAD = Long.BYTES - 1;
    private static final long EVERY_BYTE = 0x0101010101010101L;
    private static final VarHandle WINDOWS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private final CodeRate rate;
    private final int bitsPerCell;
    private final int firstBit;
    /** The label bits that follow this stream's. */
    private final int bitsAfter;
    /** For each cell, the bits of a hierarchical signal's other stream: random, so that the cells have unit power. */
    private final int[] otherBits;

    /** For each place that a word can have in the puncturing pattern, the word of each window. */
    private final byte[] table;
    /** For each word, the last payload bit that it depends on. */
    private final int[] lastBit;

    /** For each word, where its place starts in the table, plus how far its window lies from the end of its read. */
    private final int[] lookups;

    private final byte[] input;
    private final byte[] ringTwice = new byte[2 * RING];
    private final byte[] interleaved;

    /** @param cells whole rings that hold whole bytes and whole puncturing patterns */
    ConvolutionalLabeller(CodeRate rate, LabelBits own, int inLabel, int cells) {
        this.rate = rate;
        bitsPerCell = own.count();
        firstBit = own.first();
        bitsAfter = inLabel - own.end();
        int otherMask = (1 << inLabel) - 1 ^ (1 << bitsPerCell) - 1 << bitsAfter;
        otherBits = new int[cells];
        Random random = new Random(0);
        for (int cell = 0; otherMask != 0 && cell < cells; cell++) {
            otherBits[cell] = random.nextInt(1 << inLabel) & otherMask;
        }
        lastBit = new int[cells];
        for (int word = 0; word < cells; word++) {
            lastBit[word] = ConvolutionalCode.unpuncturedIndex(rate, (word + 1) * bitsPerCell - 1) / 2;
        }
        input = new byte[Long.BYTES + lastBit[cells - 1] / 8];
        interleaved = new byte[cells + Long.BYTES];
        int shared = BigInteger.valueOf(rate.denominator())
                .gcd(BigInteger.valueOf(bitsPerCell))
                .intValue();
        table = new byte[rate.denominator() / shared << WINDOW_BITS];
        for (int word = 0; word < table.length >> WINDOW_BITS; word++) {
            tabulate(word);
        }
        lookups = new int[cells];
        for (int word = 0; word < cells; word++) {
            int endOfRead = lastBit[(word / WORDS_PER_READ + 1) * WORDS_PER_READ - 1] | 7;
            lookups[word] = (word << WINDOW_BITS) % table.length + endOfRead - lastBit[word];
        }
    }

    /** The code is linear, so a window's word is the sum of those of its single bits. */
    private void tabulate(int word) {
        byte[] impulse = new byte[16];
        ConvolutionalCode.encode(new byte[] {(byte) 0x80}, 0, 1, 0, impulse);
        int first = word << WINDOW_BITS;
        for (int age = 0; age < WINDOW_BITS; age++) {
            int single = 0;
            for (int labelBit = 0; labelBit < bitsPerCell; labelBit++) {
                int delay = codeBitOfWord(rate, bitsPerCell, labelBit, word) - 2 * (lastBit[word] - age);
                single = single << 1 | (delay >= 0 && delay < impulse.length ? impulse[delay] : 0);
            }
            for (int newer = 0; newer < 1 << age; newer++) {
                table[first + (1 << age) + newer] = (byte) (table[first + newer] ^ single);
            }
        }
    }

    /** The unpunctured code bit that a cell carries in one of a stream's label bits, counted from its first. */
    static int codeBitOf(CodeRate rate, LabelBits own, int labelBit, int cell) {
        int inRing = Math.floorMod(cell, RING);
        return codeBitOfWord(
                rate, own.count(), labelBit, cell - inRing + (inRing + SHIFTS[own.first() + labelBit]) % RING);
    }

    private static int codeBitOfWord(CodeRate rate, int bitsPerCell, int labelBit, int word) {
        // The demultiplexer deals a word's first half to the even label bits, and its second half to the odd ones.
        int inWord = labelBit / 2 + labelBit % 2 * bitsPerCell / 2;
        return ConvolutionalCode.unpuncturedIndex(rate, word * bitsPerCell + inWord);
    }

    /** Labels the bytes at {@code offset}, which follow the byte {@code previous} in their stream. */
    void label(byte[] payload, int offset, int previous, int[] labels) {
        input[LEAD - 1] = (byte) previous;
        System.arraycopy(payload, offset, input, LEAD, input.length - LEAD);
        for (int first = 0; first < labels.length; first += RING) {
            encodeRing(first);
            interleaveRing(first);
        }
        widen(labels);
    }

    private void encodeRing(int first) {
        for (int n = 0; n < RING; n += WORDS_PER_READ) {
            int word = first + n;
            long bits = (long) WINDOWS.get(input, lastBit[word + WORDS_PER_READ - 1] >> 3);
            for (int k = 0; k < WORDS_PER_READ; k++) {
                int lookup = lookups[word + k];
                ringTwice[n + k] = table[lookup & ~WINDOW | (int) (bits >> lookup) & WINDOW];
            }
        }
        System.arraycopy(ringTwice, 0, ringTwice, RING, RING);
    }

    private void interleaveRing(int first) {
        for (int n = 0; n < RING; n += Long.BYTES) {
            long eight = 0;
            for (int labelBit = 0; labelBit < bitsPerCell; labelBit++) {
                long turned = (long) LONGS.get(ringTwice, n + SHIFTS[firstBit + labelBit]);
                eight |= turned & EVERY_BYTE << bitsPerCell - 1 - labelBit;
            }
            LONGS.set(interleaved, first + n, eight);
        }
    }

    private void widen(int[] labels) {
        for (int cell = 0; cell < labels.length; cell++) {
            labels[cell] = interleaved[cell] << bitsAfter | otherBits[cell];
        }
    }
}
