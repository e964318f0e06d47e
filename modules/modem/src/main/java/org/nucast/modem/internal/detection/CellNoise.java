package org.nucast.modem.internal.detection;

import org.nucast.modem.internal.ofdm.Frame;

/** The mean noise variance of a frame's cells, the inverse of the MER, from the weights of a sample of them. */
public final class CellNoise {
    private static final int STRIDE = 21;

    /** A cell counts as no worse than lost, or one null would decide the MER. */
    private static final float WORST_VARIANCE = 4;

    private CellNoise() {}

    /** Of equalised cells. Where two layers have yet to be parted, it is what they would have without crosstalk. */
    public static double of(Frame frame) {
        return mean(frame, (at, cell) -> variance(frame.cells.weight()[at + cell]));
    }

    /** Of the layer that one transmitting antenna sends. */
    public static double ofLayer(Frame frame, int antenna) {
        int half = frame.fft.dataCells();
        return mean(
                frame, (at, cell) -> variance(frame.cells.weight()[at + (cell + antenna & 1) * half + cell % half]));
    }

    /** Of all that one receiving antenna hears on a carrier, before any layers are parted. */
    public static double atAntenna(Frame frame) {
        int half = frame.fft.dataCells();
        float[] weight = frame.cells.weight();
        return frame.mimo.layers() == 1
                ? of(frame)
                : mean(frame, (at, cell) -> variance(weight[at + cell % half] + weight[at + half + cell % half]));
    }

    @FunctionalInterface
    private interface Variance {
        float of(int symbolAt, int cell);
    }

    private static double mean(Frame frame, Variance variance) {
        double sum = 0;
        for (int symbol = frame.heard.nextSetBit(0); symbol >= 0; symbol = frame.heard.nextSetBit(symbol + 1)) {
            for (int cell = symbol % STRIDE; cell < frame.symbolCells; cell += STRIDE) {
                sum += variance.of(symbol * frame.symbolCells, cell);
            }
        }
        return frame.heard.isEmpty() ? 1 : sum * STRIDE / frame.symbolCells / frame.heard.cardinality();
    }

    private static float variance(float weight) {
        return weight > 1 / WORST_VARIANCE ? 1 / weight : WORST_VARIANCE;
    }
}
