package org.nucast.fec;

import java.util.stream.IntStream;

/**
 * Where a decoder finds its soft bits among those of a run of cells. A demapper gives one array, or plane, for each
 * bit of the label; stating the layout lets the decoder do all deinterleaving and depuncturing for free.
 *
 * @param position for each code bit, {@code plane * cells + cell}, or {@link #NOT_SENT}
 */
public record SoftLayout(int planes, int cells, int[] position) {
    public static final int NOT_SENT = -1;

    /** Code bits in their own order, in a single plane. */
    public static SoftLayout inOrder(int bits) {
        return new SoftLayout(1, bits, IntStream.range(0, bits).toArray());
    }
}
