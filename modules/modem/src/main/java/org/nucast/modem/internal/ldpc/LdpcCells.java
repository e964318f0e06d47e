package org.nucast.modem.internal.ldpc;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.fec.internal.Composition;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.InnerStats;
import org.nucast.modem.Link;
import org.nucast.modem.internal.packet.InnerCode;

/** Blocks of the long code on cells. A block's bits are cut into as many planes as a label has bits. */
final class LdpcCells extends InnerCode {
    /** The limit that a user sets is the turbo decoder's, whose iterations each achieve more. */
    private static final int ITERATIONS_PER_TURBO_ITERATION = 5;

    private final BlockShape shape;
    private final BlockCode code;
    private final int maxIterations;

    /** The position in the label that each plane goes to. */
    private final int[] positions;

    /** A point x is sent with a probability in proportion to exp(−narrowness |x|²). */
    private final float narrowness;

    private final int[] labels;

    // The transmitter never needs these.
    private Cells drawnIn = new Cells(0);
    private short[] soft = {};

    LdpcCells(Link link, DecoderSettings settings) {
        super(link.constellation(), settings.demapping());
        shape = BlockShape.of(link);
        Composition composition =
                Grade.of(link).filter(Grade::isShaped).map(Grade::composition).orElse(null);
        code = new BlockCode(shape, composition);
        maxIterations = ITERATIONS_PER_TURBO_ITERATION * settings.maxIterations();
        positions = PlaneOrder.of(link);
        narrowness = composition == null ? 0 : (float) (composition.narrowness() * 2 * composition.power());
        labels = new int[shape.cells()];
    }

    @Override
    protected int marginCells() {
        return 0;
    }

    @Override
    public int blockBytes() {
        return shape.bytes();
    }

    @Override
    public int blockCells() {
        return labels.length;
    }

    @Override
    protected int[] label(byte[] payload, int offset, int previous) {
        byte[] bits = code.encode(payload, offset);
        Arrays.fill(labels, 0);
        for (int plane = 0; plane < positions.length; plane++) {
            addPlane(bits, plane * labels.length, positions.length - 1 - positions[plane]);
        }
        return labels;
    }

    private void addPlane(byte[] bits, int from, int shift) {
        for (int cell = 0; cell < labels.length; cell++) {
            labels[cell] |= bits[from + cell] << shift;
        }
    }

    @Override
    public InnerStats decode(Cells in, int blocks, byte[] payload) {
        return new InnerStats(blocks, decode(in, in, in, 0, blocks, payload));
    }

    @Override
    protected double decode(Cells before, Cells frame, Cells after, int firstBlock, int endBlock, byte[] payload) {
        int iterations = 0;
        for (int block = firstBlock; block < endBlock; block++) {
            decodeBlock(frame, block * blockCells(), payload, block * blockBytes());
            iterations += iterations();
        }
        return iterations;
    }

    /** Decodes the block that starts at a cell, and answers as {@link BlockCode#decode} does. */
    int decodeBlock(Cells in, int at, byte[] payload, int offset) {
        short[][] planes = planes(blockCells());
        demap(in, at, planes);
        if (soft.length == 0) {
            soft = new short[LdpcCode.BITS + positions.length];
        }
        for (int plane = 0; plane < positions.length; plane++) {
            System.arraycopy(planes[positions[plane]], 0, soft, plane * blockCells(), blockCells());
        }
        return code.decode(soft, maxIterations, payload, offset);
    }

    /** Those spent on the latest block. */
    int iterations() {
        return code.iterations();
    }

    @Override
    protected void demapBlocks(Cells in, int firstBlock, int blocks, short[][] planes) {
        demap(in, firstBlock * blockCells(), planes);
    }

    /**
     * A Gaussian prior times a Gaussian likelihood is a Gaussian again, of more weight and nearer to the origin. So the
     * demapper for equally likely points serves, and even an erased cell tells what amplitude is likely.
     */
    private void demap(Cells in, int at, short[][] planes) {
        if (narrowness == 0) {
            demapper().demap(in, at, blockCells(), planes, 0);
            return;
        }
        if (drawnIn.capacity() == 0) {
            drawnIn = new Cells(blockCells());
        }
        in.copyTo(at, drawnIn, 0, blockCells());
        drawIn(drawnIn.i(), drawnIn.q(), drawnIn.weight(), narrowness);
        demapper().demap(drawnIn, 0, blockCells(), planes, 0);
    }

    private static void drawIn(float[] i, float[] q, float[] weight, float narrowness) {
        for (int n = 0; n < weight.length; n++) {
            float total = weight[n] + narrowness;
            float share = weight[n] / total;
            i[n] *= share;
            q[n] *= share;
            weight[n] = total;
        }
    }
}
