package org.nucast.fec;

import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Simd;

/** Soft bits of several blocks side by side: each row holds the same bit of every block, one block to a lane. */
final class LaneBuffer {
    /** Where the first row starts, here and in the kernels' arrays of shorts. */
static final int START = Simd.PADDING / Short.BYTES;

private static final int PLAIN_LANES = 8;

    final int lanes;
    final short[] rows;

    private final SoftLayout layout;
    private final @Nullable VectorTransposer transposer;

    LaneBuffer(SoftLayout layout, boolean vectors) {
        this.layout = layout;
        lanes = vectors ? VectorTransposer.lanes() : PLAIN_LANES;
        transposer = vectors && layout.cells() >= lanes ? new VectorTransposer() : null;
        rows = new short[START + (layout.planes() * layout.cells() + 1) * lanes];
    }

    /** Where a code bit's row starts. Bits that were not sent share a row of zeros. */
    int rowOf(int codeBit) {
        int position = codeBit == SoftLayout.NOT_SENT ? codeBit : layout.position()[codeBit];
        return position == SoftLayout.NOT_SENT ? rows.length - lanes : START + position * lanes;
    }

    /** Takes in blocks that start {@code stride} cells apart. Spare lanes repeat the last block. */
    void load(short[][] planes, int first, int stride, int blocks) {
        int cells = layout.cells();
        for (int plane = 0; plane < layout.planes(); plane++) {
            if (transposer != null) {
                transposer.transpose(planes[plane], first, stride, blocks, cells, rows, START + plane * cells * lanes);
                continue;
            }
            for (int lane = 0; lane < lanes; lane++) {
                int from = first + Math.min(lane, blocks - 1) * stride;
                for (int cell = 0; cell < cells; cell++) {
                    rows[START + (plane * cells + cell) * lanes + lane] = planes[plane][from + cell];
                }
            }
        }
    }
}
