package org.nucast.modem.internal.turbo;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.fec.SoftLayout;
import org.nucast.fec.TurboCode;
import org.nucast.fec.TurboDecoder;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.InnerStats;
import org.nucast.modem.Link;
import org.nucast.modem.internal.packet.InnerCode;

/** Turbo blocks, each on a whole number of cells. With rotation, each Q goes with the next cell of its block. */
final class TurboCells extends InnerCode {
    private final TurboCode code;
    private final SoftLayout layout;
    private final int maxIterations;
    private final boolean rotated;
    private final byte[] codeword;
    /** The code bit that each label bit of each cell carries. */
    private final int[][] source;

    private final int[] labels;
    private final Cells realigned;
    private final float[] weightQ;
    private @Nullable TurboDecoder decoder;

    TurboCells(Link link, DecoderSettings settings) {
        super(link.rotated() ? Rotation.of(link.constellation()) : link.constellation(), settings.demapping());
        code = new TurboCode(link.blockBits(), link.rate());
        layout = BitPlacement.of(code, BitPlacement.labelOrder(link));
        maxIterations = settings.maxIterations();
        rotated = link.rotated();
        // Label bits that the codeword does not fill read the zero after its end.
        codeword = new byte[code.codedBits() + 1];
        source = new int[layout.planes()][layout.cells()];
        for (int[] plane : source) {
            Arrays.fill(plane, code.codedBits());
        }
        for (int bit = 0; bit < code.codedBits(); bit++) {
            source[layout.position()[bit] / layout.cells()][layout.position()[bit] % layout.cells()] = bit;
        }
        labels = new int[layout.cells()];
        realigned = new Cells(layout.cells());
        weightQ = new float[layout.cells()];
    }

    @Override
    public int blockBytes() {
        return code.blockBits() / 8;
    }

    @Override
    public int blockCells() {
        return layout.cells();
    }

    @Override
    protected int[] label(byte[] payload, int offset, int previous) {
        code.encode(payload, offset, codeword);
        Arrays.fill(labels, 0);
        for (int[] plane : source) {
            for (int cell = 0; cell < labels.length; cell++) {
                labels[cell] = labels[cell] << 1 | codeword[plane[cell]];
            }
        }
        return labels;
    }

    @Override
    protected void encodeBlock(byte[] payload, int offset, int previous, Cells out, int at) {
        super.encodeBlock(payload, offset, previous, out, at);
        if (rotated) {
            float last = out.q()[at + blockCells() - 1];
            System.arraycopy(out.q(), at, out.q(), at + 1, blockCells() - 1);
            out.q()[at] = last;
        }
    }

    @Override
    public InnerStats decode(Cells in, int blocks, byte[] payload) {
        return new InnerStats(blocks, decode(in, 0, blocks, payload) / 2.0);
    }

    @Override
    protected int marginCells() {
        return 0;
    }

    @Override
    protected double decode(Cells before, Cells frame, Cells after, int firstBlock, int endBlock, byte[] payload) {
        return decode(frame, firstBlock, endBlock, payload) / 2.0;
    }

    /** Decodes a range of blocks to their places in {@code payload}; returns the half-iterations spent. */
    private int decode(Cells in, int firstBlock, int endBlock, byte[] payload) {
        if (decoder == null) {
            decoder = new TurboDecoder(code, layout);
        }
        int batch = decoder.batchSize();
        short[][] soft = planes(batch * blockCells());
        int passes = 0;
        for (int block = firstBlock; block < endBlock; block += batch) {
            int blocks = Math.min(batch, endBlock - block);
            demapBlocks(in, block, blocks, soft);
            passes += decoder.decodeMost(soft, blocks, maxIterations, payload, block * blockBytes());
        }
        return passes + decoder.flush(maxIterations, payload);
    }

    @Override
    protected void demapBlocks(Cells in, int firstBlock, int blocks, short[][] soft) {
        int cells = blockCells();
        for (int n = 0; n < blocks; n++) {
            int at = (firstBlock + n) * cells;
            if (rotated) {
                in.copyTo(at, realigned, 0, cells);
                undoDelay(in.q(), at, realigned.q());
                undoDelay(in.weight(), at, weightQ);
                demapper().demap(realigned, weightQ, 0, cells, soft, n * cells);
            } else {
                // Block by block, so that what the reduced search leaves out does not depend on the size of a batch.
                demapper().demap(in, at, cells, soft, n * cells);
            }
        }
    }

    private static void undoDelay(float[] delayed, int at, float[] block) {
        System.arraycopy(delayed, at + 1, block, 0, block.length - 1);
        block[block.length - 1] = delayed[at];
    }
}
