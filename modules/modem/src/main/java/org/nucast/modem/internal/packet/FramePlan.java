package org.nucast.modem.internal.packet;

import org.nucast.modem.Link;

/** How a frame's cells are shared out in the packet modes: the payload's blocks, spare cells, then any table. */
record FramePlan(int blocks, int blockCells, int blockBytes) {
    static FramePlan of(Link link, InnerCode code) {
        int cells = Link.SYMBOLS_PER_FRAME * link.fft().dataCells() - (link.usesCatalogue() ? 0 : TableBlocks.CELLS);
        return new FramePlan(cells / code.blockCells(), code.blockCells(), code.blockBytes());
    }

    int bytes() {
        return blocks * blockBytes;
    }
}
