package org.nucast.modem.internal.ofdm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.signalling.Tps;

/** One frame of equalised cells, on its way from the front end to a decoder. Frames are used again and again. */
public final class Frame {
    /** Symbol after symbol, deinterleaved. Symbols that were not received have weight zero. */
    public final Cells cells;

    /** With two layers, and until they are parted: how much the two cells of each carrier have in common. */
    public final Planar crosstalk;

    /** The symbols that were received. */
    public final BitSet heard = new BitSet();

    public final FftSize fft;
    public final Mimo mimo;

    /** Over all layers. */
    public final int symbolCells;

    public Guard guard = Guard.G1_16;

    /** The symbols received lie from here up to {@link #endSymbol}; some in between may be missing. */
    public int firstSymbol;

    public int endSymbol;

    /** This frame's signalling, or where that was not received whole, a neighbour's. */
    public Tps tps = new Tps(0);

    /** How many frames this one lies after the one that {@link #tps} belongs to; may be negative. */
    public int framesAfterTps;

    /** Whether this frame starts just where the one handed over before it ended. */
    public boolean follows;

    /**
     * Counts the frames that were sent, missed ones included, from an arbitrary start. It is right through a fade of
     * any length, and if the samples of fewer than four frames are lost. Two parts of one frame have the same.
     */
    public long number;

    public Frame(FftSize fft, Mimo mimo) {
        this.fft = fft;
        this.mimo = mimo;
        symbolCells = mimo.layers() * fft.dataCells();
        cells = new Cells(Link.SYMBOLS_PER_FRAME * symbolCells);
        crosstalk = new Planar(cells.capacity() - Link.SYMBOLS_PER_FRAME * fft.dataCells());
    }

    public void erase(int symbol) {
        for (float[] part : List.of(cells.i(), cells.q(), cells.weight(), crosstalk.re(), crosstalk.im())) {
            int each = part.length / Link.SYMBOLS_PER_FRAME;
            Arrays.fill(part, symbol * each, (symbol + 1) * each, 0);
        }
    }

    public int firstCell() {
        return firstSymbol * symbolCells;
    }

    public int endCell() {
        return endSymbol * symbolCells;
    }
}
