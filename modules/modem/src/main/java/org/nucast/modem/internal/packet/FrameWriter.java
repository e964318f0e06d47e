package org.nucast.modem.internal.packet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Cells;
import org.nucast.modem.Link;
import org.nucast.modem.internal.interleaving.DelayLines;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.signalling.Tps;

/** The way from a frame's cells to the modulator: symbol by symbol, through the time interleaver if there is one. */
final class FrameWriter {
    private final Modulator modulator;
    private final int symbolCells;
    private final @Nullable DelayLines interleaver;
    private int symbolsSent;

    FrameWriter(Link link, Modulator modulator) {
        this.modulator = modulator;
        symbolCells = link.cellsPerSymbol();
        interleaver =
                link.interleavedFrames() == 0 ? null : DelayLines.interleaver(symbolCells, link.interleavedFrames());
    }

    /** The frame being written. Cells that were sent are no longer in it. */
    Cells cells() {
        return modulator.cells();
    }

    void start(Tps signalling) {
        modulator.startFrame(signalling);
        symbolsSent = 0;
    }

    /** Sends the symbols that are whole once the frame's first {@code filled} cells are in place. */
    void send(int filled) throws IOException {
        for (; interleaver != null && symbolsSent < filled / symbolCells; symbolsSent++) {
            interleaver.exchange(cells(), symbolsSent);
        }
        modulator.send(filled);
    }

    void pad(int filled) {
        modulator.pad(filled);
    }
}
