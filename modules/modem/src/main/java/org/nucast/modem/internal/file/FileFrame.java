package org.nucast.modem.internal.file;

import org.nucast.constellation.Cells;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;

/**
 * Where header, annex and payload lie among the data cells of a frame, and the phase that each cell is turned by.
 *
 * <p>Signalling takes the first cells of every symbol, so that it outlives a gap. The turning spreads the power of
 * cells that are mostly alike, which would otherwise add up to one peak in each symbol.
 */
final class FileFrame {
    static final int HEADER_COPIES = 2;
    static final int HEADER_CELLS = Protection.QPSK.cells(FileHeader.BYTES);

    private static final int SYMBOLS = Link.SYMBOLS_PER_FRAME;
    private static final int HEADER_SLOTS = Math.ceilDiv(HEADER_COPIES * HEADER_CELLS, SYMBOLS);

    private final int symbolCells;
    private final float[] cos;
    private final float[] sin;
    private final Cells cells;

    FileFrame(FftSize fft) {
        symbolCells = fft.dataCells();
        cells = new Cells(SYMBOLS * symbolCells);
        cos = new float[cells.capacity()];
        sin = new float[cells.capacity()];
        // Two bits at a time from x^23 + x^18 + 1 count the quarter turns.
        int register = 0x62E4B7;
        for (int n = 0; n < cos.length; n++) {
            int turns = (register >> 21 ^ register >> 16) & 3;
            register = (register << 2 | turns) & 0x7FFFFF;
            cos[n] = turns % 2 == 0 ? 1 - turns : 0;
            sin[n] = turns % 2 == 0 ? 0 : 2 - turns;
        }
    }

    /** The data cells of all symbols, as they are before the symbol interleaver. */
    Cells cells() {
        return cells;
    }

    /** The cells that an annex leaves for the payload; negative if it does not fit itself. */
    int room(int annexCells) {
        return SYMBOLS * (symbolCells - firstPayloadSlot(annexCells));
    }

    /** Starts a frame. Cells that stay unused keep the mean power. */
    void clear() {
        System.arraycopy(cos, 0, cells.i(), 0, cos.length);
        System.arraycopy(sin, 0, cells.q(), 0, sin.length);
    }

    void putHeader(Cells header) {
        for (int n = 0; n < HEADER_COPIES * HEADER_CELLS; n++) {
            put(header, n % HEADER_CELLS, signallingPlace(n), 1);
        }
    }

    /** Combines the copies in proportion to their weights. */
    void getHeader(Cells header) {
        for (int n = 0; n < HEADER_COPIES * HEADER_CELLS; n++) {
            get(signallingPlace(n), 1, header, n);
        }
        for (int n = 0; n < HEADER_CELLS; n++) {
            int copy = n + HEADER_CELLS;
            float weight = header.weight()[n] + header.weight()[copy];
            float share = weight > 0 ? header.weight()[copy] / weight : 0;
            header.i()[n] += share * (header.i()[copy] - header.i()[n]);
            header.q()[n] += share * (header.q()[copy] - header.q()[n]);
            header.weight()[n] = weight;
        }
    }

    void putAnnex(Cells annex, int count) {
        for (int n = 0; n < count; n++) {
            put(annex, n, signallingPlace(HEADER_SLOTS * SYMBOLS + n), 1);
        }
    }

    void getAnnex(Cells annex, int count) {
        for (int n = 0; n < count; n++) {
            get(signallingPlace(HEADER_SLOTS * SYMBOLS + n), 1, annex, n);
        }
    }

    void putPayload(Cells payload, FileHeader header) {
        int firstSlot = firstPayloadSlot(header.annex().cells());
        for (int n = 0; n < header.payload().cells(); n++) {
            put(payload, n, payloadPlace(n, firstSlot), header.payload().gain());
        }
    }

    void getPayload(Cells payload, FileHeader header) {
        int firstSlot = firstPayloadSlot(header.annex().cells());
        for (int n = 0; n < header.payload().cells(); n++) {
            get(payloadPlace(n, firstSlot), header.payload().gain(), payload, n);
        }
    }

    private static int firstPayloadSlot(int annexCells) {
        return HEADER_SLOTS + Math.ceilDiv(annexCells, SYMBOLS);
    }

    private int signallingPlace(int n) {
        return n % SYMBOLS * symbolCells + n / SYMBOLS;
    }

    private int payloadPlace(int n, int firstSlot) {
        return n + (n / (symbolCells - firstSlot) + 1) * firstSlot;
    }

    private void put(Cells from, int n, int place, float gain) {
        cells.i()[place] = gain * (from.i()[n] * cos[place] - from.q()[n] * sin[place]);
        cells.q()[place] = gain * (from.i()[n] * sin[place] + from.q()[n] * cos[place]);
    }

    private void get(int place, float gain, Cells to, int n) {
        boolean lost = !(cells.weight()[place] > 0);
        to.i()[n] = lost ? 0 : (cells.i()[place] * cos[place] + cells.q()[place] * sin[place]) / gain;
        to.q()[n] = lost ? 0 : (cells.q()[place] * cos[place] - cells.i()[place] * sin[place]) / gain;
        to.weight()[n] = lost ? 0 : cells.weight()[place] * gain * gain;
    }
}
