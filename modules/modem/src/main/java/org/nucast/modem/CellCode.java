package org.nucast.modem;

import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Demapper;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.InvalidInputException;

/**
 * The inner code, bit placement and mapper of a link, and their inverse: what lies between bytes and cells. The modem
 * and the simulator both use it. Not thread-safe.
 */
public abstract sealed class CellCode permits TurboCells, ConvolutionalCells {
    private final float[] pointI;
    private final float[] pointQ;
    private final int planeCount;
    private final Demapping demapping;
    private final Constellation constellation;

    // The transmitter never needs these.
    private @Nullable Demapper demapper;
    private short[][] planes = {};

    CellCode(Constellation constellation, Demapping demapping) {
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

    /** The code of a link in turbo or DVB-T mode. */
    public static CellCode of(Link link, DecoderSettings settings) {
        return switch (link.mode()) {
            case TURBO -> new TurboCells(link, settings);
            case DVBT -> new ConvolutionalCells(link, settings);
            case UNCODED, SHAPED -> throw new InvalidInputException(link.mode() + " mode has no inner code");
        };
    }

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
        for (int bit = 0; bit < planeCount; bit++) {
            short[] plane = soft[bit];
            for (int cell = 0; cell < labels.length; cell++) {
                errors += (plane[cell] >> 15 ^ labels[cell] >> planeCount - 1 - bit) & 1;
            }
        }
        return errors;
    }

    private int byteBefore(byte[] payload, int block, int blocks) {
        return payload[(block == 0 ? blocks : block) * blockBytes() - 1];
    }

    /** Encodes one block, which follows the byte {@code previous} in its stream. */
    void encodeBlock(byte[] payload, int offset, int previous, Cells out, int at) {
        int[] labels = label(payload, offset, previous);
        float[] i = out.i();
        float[] q = out.q();
        for (int cell = 0; cell < labels.length; cell++) {
            i[at + cell] = pointI[labels[cell]];
            q[at + cell] = pointQ[labels[cell]];
        }
    }

    /** The label of each cell of a block, valid until the next call. */
    abstract int[] label(byte[] payload, int offset, int previous);

    void demapBlocks(Cells in, int firstBlock, int blocks, short[][] soft) {
        demapper().demap(in, firstBlock * blockCells(), blocks * blockCells(), soft, 0);
    }

    final Demapper demapper() {
        if (demapper == null) {
            demapper = new Demapper(constellation, demapping);
        }
        return demapper;
    }

    /** Room for the soft bits of at least so many cells. */
    final short[][] planes(int cells) {
        if (planes.length == 0 || planes[0].length < cells) {
            planes = new short[planeCount][cells];
        }
        return planes;
    }
}
