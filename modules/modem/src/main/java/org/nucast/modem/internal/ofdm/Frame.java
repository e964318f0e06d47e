package org.nucast.modem.internal.ofdm;

import org.nucast.modem.Mimo;

import org.nucast.constellation.Cells;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.internal.signalling.Tps;

/** One frame of equalised cells, on its way from the front end to a decoder. Frames are used again and again. */
public final class Frame {
    /** Symbol after symbol, deinterleaved. Symbols that were not received have weight zero. */
    public final Cells cells;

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
    }

    public int firstCell() {
        return firstSymbol * symbolCells;
    }

    public int endCell() {
        return endSymbol * symbolCells;
    }
}
