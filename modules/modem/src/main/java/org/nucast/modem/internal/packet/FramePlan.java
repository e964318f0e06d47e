package org.nucast.modem.internal.packet;

import org.nucast.modem.Link;

/**
 * How cells are shared out in the packet modes. Blocks lie end to end through a cycle of frames, as many as fit, and
 * spare cells follow. Any table has the end of each frame to itself.
 *
 * @param frameCells those of a frame that are offered to blocks
 */
public record FramePlan(int frameCells, int cycleFrames, int blockCells, int blockBytes) {
    public static FramePlan of(Link link, InnerCode code) {
        int cells = Link.SYMBOLS_PER_FRAME * link.cellsPerSymbol() - (link.usesCatalogue() ? 0 : TableBlocks.CELLS);
        return new FramePlan(cells, PacketMode.of(link.mode()).cycleFrames(), code.blockCells(), code.blockBytes());
    }

    /** In a cycle. */
    int blocks() {
        return cycleFrames * frameCells / blockCells;
    }

    /** In the blocks of a cycle. */
    int bytes() {
        return blocks() * blockBytes;
    }

    /** How many cells of a frame's first block lie in the frame before. */
    public int cellsBefore(int frameInCycle) {
        return frameInCycle * frameCells % blockCells;
    }
}
