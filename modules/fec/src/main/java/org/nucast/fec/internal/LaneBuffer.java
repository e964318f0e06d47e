package org.nucast.fec.internal;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Simd;
import org.nucast.fec.Llr;
import org.nucast.fec.SoftLayout;

/**
 * Soft bits of several blocks side by side: each row holds the same bit of every block, one block to a lane. They are
 * narrowed to bytes, which doubles the lanes and costs the decoders about 0.01 dB.
 */
public final class LaneBuffer {
    /** Where the first row starts, here and in the kernels' arrays. */
    public static final int START = Simd.PADDING;
    /** Steps to one natural unit: half those of an {@link Llr}. */
    public static final int SCALE = Llr.SCALE / 2;
    /** So that a byte can hold the cost of contradicting six. */
    public static final short LIMIT = 42;

    private static final int PLAIN_LANES = 16;

    public final int lanes;
    public final byte[] rows;
    private final SoftLayout layout;
    private final @Nullable VectorTransposer transposer;

    public LaneBuffer(SoftLayout layout, boolean vectors) {
        this.layout = layout;
        lanes = vectors ? VectorTransposer.lanes() : PLAIN_LANES;
        transposer = vectors && layout.cells() >= lanes / 2 ? new VectorTransposer() : null;
        rows = new byte[START + (layout.planes() * layout.cells() + 1) * lanes];
    }

    /** Where a code bit's row starts. Bits that were not sent share a row of zeros. */
    public int rowOf(int codeBit) {
        int position = codeBit == SoftLayout.NOT_SENT ? codeBit : layout.position()[codeBit];
        return position == SoftLayout.NOT_SENT ? rows.length - lanes : START + position * lanes;
    }

    /** Takes in blocks that start {@code stride} cells apart. Spare lanes repeat the last block. */
    public void load(short[][] planes, int stride, int blocks) {
        int cells = layout.cells();
        for (int plane = 0; plane < layout.planes(); plane++) {
            int at = START + plane * cells * lanes;
            if (transposer != null) {
                transposer.transpose(planes[plane], stride, blocks, cells, rows, at);
                continue;
            }
            for (int lane = 0; lane < lanes; lane++) {
                int from = Math.min(lane, blocks - 1) * stride;
                for (int cell = 0; cell < cells; cell++) {
                    rows[at + cell * lanes + lane] = narrow(planes[plane][from + cell]);
                }
            }
        }
    }

    /** Halves go to the even neighbour, so that neither sign is favoured. */
    private static byte narrow(int llr) {
        return (byte) Math.clamp(llr + (llr >> 1 & 1) >> 1, -LIMIT, LIMIT);
    }
}
