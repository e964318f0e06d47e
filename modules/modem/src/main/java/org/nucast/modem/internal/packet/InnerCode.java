package org.nucast.modem.internal.packet;

import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Demapper;
import org.nucast.constellation.Demapping;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.InnerStats;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;

/** What lies between bytes and cells in a packet mode: inner code, bit placement and mapper. Not thread-safe. */
public abstract class InnerCode {
    private final float[] pointI;
    private final float[] pointQ;
    private final int planeCount;
    private final Demapping demapping;
    private final Constellation constellation;

    // The transmitter never needs these.
    private @Nullable Demapper demapper;
    private short[][] planes = {};
    private Cells mapped = new Cells(0);

    protected InnerCode(Constellation constellation, Demapping demapping) {
        this.constellation = constellation;
        this.demapping = demapping;
        planeCount = constellation.bitsPerCell();
        pointI = new float[constellation.size()];
        pointQ = new float[constellation.size()];
        for (int n = 0; n < constellation.size(); n++) {
            pointI[n] = (float) constellation.i(n);
            pointQ[n] = (float) constellation.q(n);
        }
    }

    public static InnerCode of(Link link, DecoderSettings settings) {
        return Modes.of(link).newInnerCode(link, settings);
    }

    /** The bits of each label that are this code's. */
    protected LabelBits ownBits() {
        return LabelBits.of(planeCount, null);
    }

    /** The cells of the frames on either side that decoding needs, for a code that runs on between frames. */
    protected abstract int marginCells();

    public abstract int blockBytes();

    public abstract int blockCells();

    /** Encodes blocks from the start of {@code payload}. A convolutional code is closed to a ring over all of them. */
    public final void encode(byte[] payload, int blocks, Cells out) {
        for (int block = 0; block < blocks; block++) {
            encodeBlock(payload, block * blockBytes(), byteBefore(payload, block, blocks), out, block * blockCells());
        }
    }

    /** Decodes what {@link #encode} made. */
    public abstract InnerStats decode(Cells in, int blocks, byte[] payload);

    /**
     * Decodes a range of a frame's blocks to their places in {@code payload}, given the {@link #marginCells} on either side of the frame.
     *
     * @return the iterations spent
     */
    protected abstract double decode(
            Cells before, Cells frame, Cells after, int firstBlock, int endBlock, byte[] payload);

    /** Counts the code bits that the demapper alone gets wrong, given the payload that was sent. */
    public final long channelBitErrors(Cells in, int blocks, byte[] sent) {
        long errors = 0;
        for (int block = 0; block < blocks; block++) {
            errors += channelBitErrors(in, block, sent, byteBefore(sent, block, blocks));
        }
        return errors;
    }

    final int channelBitErrors(Cells in, int block, byte[] sent, int previous) {
        int[] labels = label(sent, block * blockBytes(), previous);
        short[][] soft = planes(blockCells());
        demapBlocks(in, block, 1, soft);
        int errors = 0;
        for (int bit = ownBits().first(); bit < ownBits().end(); bit++) {
            errors += wrongSigns(soft[bit], labels, planeCount - 1 - bit);
        }
        return errors;
    }

    private static int wrongSigns(short[] plane, int[] labels, int shift) {
        int errors = 0;
        for (int cell = 0; cell < labels.length; cell++) {
            errors += (plane[cell] >> 15 ^ labels[cell] >> shift) & 1;
        }
        return errors;
    }

    private int byteBefore(byte[] payload, int block, int blocks) {
        return payload[(block == 0 ? blocks : block) * blockBytes() - 1];
    }

    /** Encodes one block, which follows the byte {@code previous} in its stream. */
    protected void encodeBlock(byte[] payload, int offset, int previous, Cells out, int at) {
        int[] labels = label(payload, offset, previous);
        if (mapped.capacity() != labels.length) {
            mapped = new Cells(labels.length);
        }
        for (int cell = 0; cell < labels.length; cell++) {
            mapped.i()[cell] = pointI[labels[cell]];
            mapped.q()[cell] = pointQ[labels[cell]];
        }
        // In bulk, since single stores would each wait for memory that the modulator's core still holds.
        System.arraycopy(mapped.i(), 0, out.i(), at, labels.length);
        System.arraycopy(mapped.q(), 0, out.q(), at, labels.length);
    }

    /** The label of each cell of a block, valid until the next call. */
    protected abstract int[] label(byte[] payload, int offset, int previous);

    protected void demapBlocks(Cells in, int firstBlock, int blocks, short[][] soft) {
        demapper().demap(in, firstBlock * blockCells(), blocks * blockCells(), soft, 0);
    }

    protected final Demapper demapper() {
        if (demapper == null) {
            demapper = new Demapper(constellation, demapping);
        }
        return demapper;
    }

    /** Room for the soft bits of at least so many cells. */
    protected final short[][] planes(int cells) {
        if (planes.length == 0 || planes[0].length < cells) {
            planes = new short[planeCount][cells];
        }
        return planes;
    }
}
