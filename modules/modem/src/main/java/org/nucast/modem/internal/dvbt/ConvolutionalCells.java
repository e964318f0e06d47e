package org.nucast.modem.internal.dvbt;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Demapping;
import org.nucast.fec.CodeRate;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.ViterbiDecoder;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.InnerStats;
import org.nucast.modem.Link;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.packet.LabelBits;

/** The inner code, bit interleaver and mapper of EN 300 744, clauses 4.3.3 to 4.3.5. */
final class ConvolutionalCells extends InnerCode {
    /** The bit interleaver's block. One on each side of a segment lets the decoder's paths merge. */
    private static final int MARGIN = ConvolutionalLabeller.RING;

    /** The fewest cells that hold whole bytes in every mode. A frame holds a whole number of them. */
    private static final int BLOCK = 16 * MARGIN;

    private static final int SEGMENT = 4 * MARGIN;

    private final CodeRate rate;
    private final LabelBits own;
    private final ConvolutionalLabeller labeller;
    private final int[] labels = new int[BLOCK];
    private final Cells ringBefore = new Cells(MARGIN);
    private final Cells ringAfter = new Cells(MARGIN);
    private @Nullable ViterbiDecoder decoder;

    ConvolutionalCells(Link link, DecoderSettings settings) {
        // The Viterbi algorithm is itself max-log, and gains nothing that can be measured from exact soft bits.
        super(link.constellation(), settings.demapping() == Demapping.EXACT ? Demapping.EXACT : Demapping.MAX_LOG);
        rate = link.rate();
        int inLabel = link.constellation().bitsPerCell();
        own = LabelBits.of(inLabel, link.hierarchy().orElse(null));
        labeller = new ConvolutionalLabeller(rate, own, inLabel, BLOCK);
    }

    @Override
    protected LabelBits ownBits() {
        return own;
    }

    private int payloadBits(int cells) {
        return cells * own.count() * rate.numerator() / rate.denominator();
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
    protected int[] label(byte[] payload, int offset, int previous) {
        labeller.label(payload, offset, previous, labels);
        return labels;
    }

    @Override
    public InnerStats decode(Cells in, int blocks, byte[] payload) {
        in.copyTo(blocks * BLOCK - MARGIN, ringBefore, 0, MARGIN);
        in.copyTo(0, ringAfter, 0, MARGIN);
        decode(ringBefore, in, ringAfter, blocks, payload);
        return new InnerStats(blocks, 0);
    }

    @Override
    protected int marginCells() {
        return MARGIN;
    }

    /** Decodes all blocks, since cells that were not received are erasures. */
    @Override
    protected double decode(Cells before, Cells frame, Cells after, int firstBlock, int endBlock, byte[] payload) {
        decode(before, frame, after, frame.capacity() / BLOCK, payload);
        return 0;
    }

    /** Decodes a stretch of an endless stream, given the {@link #MARGIN} cells before it and after it. */
    private void decode(Cells before, Cells in, Cells after, int blocks, byte[] payload) {
        if (decoder == null) {
            decoder = newDecoder();
        }
        int total = blocks * BLOCK;
        int batch = decoder.batchSize() * SEGMENT;
        short[][] soft = planes(batch + 2 * MARGIN);
        short[][] ownSoft = Arrays.copyOfRange(soft, own.first(), own.end());
        for (int first = 0; first < total; first += batch) {
            int cells = Math.min(batch, total - first);
            boolean last = first + cells == total;
            demapper().demap(first == 0 ? before : in, Math.max(first - MARGIN, 0), MARGIN, soft, 0);
            demapper().demap(in, first, cells, soft, MARGIN);
            demapper().demap(last ? after : in, last ? 0 : first + cells, MARGIN, soft, MARGIN + cells);
            decoder.decode(ownSoft, SEGMENT, cells / SEGMENT, payload, first / BLOCK * blockBytes());
        }
    }

    private ViterbiDecoder newDecoder() {
        // The more is punctured, the longer paths take to merge.
        int marginBits = Math.min(60 + 24 * rate.numerator(), payloadBits(MARGIN) / 6 * 6);
        int cells = SEGMENT + 2 * MARGIN;
        int[] position = new int[2 * (payloadBits(SEGMENT) + 2 * marginBits)];
        Arrays.fill(position, SoftLayout.NOT_SENT);
        for (int n = 0; n < own.count() * cells; n++) {
            int codeBit = ConvolutionalLabeller.codeBitOf(rate, own, n / cells, n % cells - MARGIN) + 2 * marginBits;
            if (codeBit >= 0 && codeBit < position.length) {
                position[codeBit] = n;
            }
        }
        return new ViterbiDecoder(new SoftLayout(own.count(), cells, position), marginBits);
    }
}
