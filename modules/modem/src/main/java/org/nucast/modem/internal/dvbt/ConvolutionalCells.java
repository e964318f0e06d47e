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

    /** Segments and margins hold whole multiples of the code's memory. */
    private static final int STATE_BITS = 6;

    /** The segments in a batch of the widest vectors. Narrower ones take the same segments, for the same results. */
    private static final int WIDEST_BATCH = 64;

    /** Longer segments would spend less on margins, but no longer fit the cache. */
    private static final int LONGEST_SEGMENT = 16 * MARGIN;

    private final CodeRate rate;
    private final LabelBits own;
    private final ConvolutionalLabeller labeller;
    private final int[] labels = new int[BLOCK];
    private final Cells ringBefore = new Cells(MARGIN);
    private final Cells ringAfter = new Cells(MARGIN);
    private int segment;
    private @Nullable ViterbiDecoder decoder;
    private byte[] decoded = {};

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
        int total = blocks * BLOCK;
        int cheapest = cheapestSegment(total);
        if (decoder == null || segment != cheapest) {
            segment = cheapest;
            decoder = newDecoder();
            decoded = new byte[payloadBits(decoder.batchSize() * segment) / 8];
        }
        int batch = decoder.batchSize() * segment;
        short[][] soft = planes(batch + 2 * MARGIN);
        short[][] ownSoft = Arrays.copyOfRange(soft, own.first(), own.end());
        for (int first = 0; first < total; first += batch) {
            int cells = Math.min(batch, total - first);
            int segments = Math.ceilDiv(cells, segment);
            boolean last = first + cells == total;
            demapper().demap(first == 0 ? before : in, Math.max(first - MARGIN, 0), MARGIN, soft, 0);
            demapper().demap(in, first, cells, soft, MARGIN);
            demapper().demap(last ? after : in, last ? 0 : first + cells, MARGIN, soft, MARGIN + cells);
            for (short[] plane : ownSoft) {
                // The last segment may reach past the end, where nothing is known.
                Arrays.fill(plane, cells + 2 * MARGIN, segments * segment + 2 * MARGIN, (short) 0);
            }
            decoder.decode(ownSoft, segment, segments, decoded, 0);
            System.arraycopy(decoded, 0, payload, first / BLOCK * blockBytes(), payloadBits(cells) / 8);
        }
    }

    /** A batch costs as much with one segment as with all, so the stretch should just fill its last. */
    private int cheapestSegment(int total) {
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int cells = MARGIN; cells <= LONGEST_SEGMENT; cells += MARGIN) {
            int cost = Math.ceilDiv(total, WIDEST_BATCH * cells) * (payloadBits(cells) + 2 * marginBits());
            // Every segment must start at the same place in the puncturing.
            boolean repeats = cells * own.count() % rate.denominator() == 0;
            if (repeats && payloadBits(cells) % STATE_BITS == 0 && cost < least) {
                best = cells;
                least = cost;
            }
        }
        return best;
    }

    /** The more is punctured, the longer paths take to merge. */
    private int marginBits() {
        return Math.min(60 + 24 * rate.numerator(), payloadBits(MARGIN) / STATE_BITS * STATE_BITS);
    }

    private ViterbiDecoder newDecoder() {
        int marginBits = marginBits();
        int cells = segment + 2 * MARGIN;
        int[] position = new int[2 * (payloadBits(segment) + 2 * marginBits)];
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
