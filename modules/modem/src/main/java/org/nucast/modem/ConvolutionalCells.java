package org.nucast.modem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Demapping;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ConvolutionalCode;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.ViterbiDecoder;

/** The inner code, bit interleaver and mapper of EN 300 744, clauses 4.3.3 to 4.3.5. */
final class ConvolutionalCells extends CellCode {
    /** The bit interleaver's block. One on each side of a segment lets the decoder's paths merge. */
    static final int MARGIN = 126;

    /** The fewest cells that hold whole bytes in every mode. A frame holds a whole number of them. */
    private static final int BLOCK = 16 * MARGIN;

    /** Interleaving and puncturing repeat together after this many cells. */
    private static final int PERIOD = 2 * MARGIN;

    private static final int SEGMENT = 4 * MARGIN;
    private static final int[] INTERLEAVER_SHIFTS = {0, 63, 105, 42, 21, 84};

    private final CodeRate rate;
    private final int bitsPerCell;
    private final byte[] codeBits;
    private final LabelGatherer gatherer;
    private final int[] labels = new int[BLOCK];
    private final Cells ringBefore = new Cells(MARGIN);
    private final Cells ringAfter = new Cells(MARGIN);
    private @Nullable ViterbiDecoder decoder;

    ConvolutionalCells(Link link, DecoderSettings settings) {
        // The Viterbi algorithm is itself max-log, and gains nothing that can be measured from exact soft bits.
        super(link.constellation(), settings.demapping() == Demapping.EXACT ? Demapping.EXACT : Demapping.MAX_LOG);
        rate = link.rate();
        bitsPerCell = link.constellation().bitsPerCell();
        codeBits = new byte[2 * payloadBits(BLOCK)];
        int[] source = new int[PERIOD * bitsPerCell];
        Arrays.setAll(source, n -> codeBitOf(n % bitsPerCell, n / bitsPerCell));
        gatherer = new LabelGatherer(bitsPerCell, source);
    }

    private int payloadBits(int cells) {
        return cells * bitsPerCell * rate.numerator() / rate.denominator();
    }

    /** The unpunctured code bit that a cell carries at one position of its label. */
    private int codeBitOf(int labelBit, int cell) {
        int inBlock = Math.floorMod(cell, MARGIN);
        int word = cell - inBlock + (inBlock + INTERLEAVER_SHIFTS[labelBit]) % MARGIN;
        // The demultiplexer deals a word's first half to the even label bits, and its second half to the odd ones.
        int inWord = labelBit / 2 + labelBit % 2 * bitsPerCell / 2;
        return ConvolutionalCode.unpuncturedIndex(rate, word * bitsPerCell + inWord);
    }

    @Override
    public int blockBytes() {
        return payloadBits(BLOCK) / 8;
    }

    @Override
    public int blockCells() {
        return BLOCK;
    }

    @Override
    int[] label(byte[] payload, int offset, int previous) {
        ConvolutionalCode.encode(payload, offset, blockBytes(), previous, codeBits);
        for (int cell = 0; cell < BLOCK; cell += PERIOD) {
            gatherer.gather(codeBits, 2 * payloadBits(cell), labels, cell);
        }
        return labels;
    }

    @Override
    public InnerStats decode(Cells in, int blocks, byte[] payload) {
        in.copyTo(blocks * BLOCK - MARGIN, ringBefore, 0, MARGIN);
        in.copyTo(0, ringAfter, 0, MARGIN);
        decode(ringBefore, in, ringAfter, blocks, payload);
        return new InnerStats(blocks, 0);
    }

    /** Decodes a stretch of an endless stream, given the {@link #MARGIN} cells before it and after it. */
    void decode(Cells before, Cells in, Cells after, int blocks, byte[] payload) {
        if (decoder == null) {
            decoder = newDecoder();
        }
        int total = blocks * BLOCK;
        int batch = decoder.batchSize() * SEGMENT;
        short[][] soft = planes(batch + 2 * MARGIN);
        for (int first = 0; first < total; first += batch) {
            int cells = Math.min(batch, total - first);
            boolean last = first + cells == total;
            demapper().demap(first == 0 ? before : in, Math.max(first - MARGIN, 0), MARGIN, soft, 0);
            demapper().demap(in, first, cells, soft, MARGIN);
            demapper().demap(last ? after : in, last ? 0 : first + cells, MARGIN, soft, MARGIN + cells);
            decoder.decode(soft, SEGMENT, cells / SEGMENT, payload, first / BLOCK * blockBytes());
        }
    }

    private ViterbiDecoder newDecoder() {
        // The more is punctured, the longer paths take to merge.
        int marginBits = Math.min(60 + 24 * rate.numerator(), payloadBits(MARGIN) / 6 * 6);
        int cells = SEGMENT + 2 * MARGIN;
        int[] position = new int[2 * (payloadBits(SEGMENT) + 2 * marginBits)];
        Arrays.fill(position, SoftLayout.NOT_SENT);
        for (int n = 0; n < bitsPerCell * cells; n++) {
            int codeBit = codeBitOf(n / cells, n % cells - MARGIN) + 2 * marginBits;
            if (codeBit >= 0 && codeBit < position.length) {
                position[codeBit] = n;
            }
        }
        return new ViterbiDecoder(new SoftLayout(bitsPerCell, cells, position), marginBits);
    }
}
