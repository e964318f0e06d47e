package org.nucast.modem.internal.detection;

import org.nucast.constellation.Cells;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.channel.SymbolChannel;
import org.nucast.modem.internal.ofdm.Carriers;

/** Divides a symbol's data cells by their channel, deinterleaves them, and weighs each by one over its noise. */
public final class Equaliser {
    /** The MER is measured on every so many cells. */
    private static final int MER_STRIDE = 21;

    /** A cell counts as no worse than lost, or one null would decide the MER. */
    private static final float WORST_VARIANCE = 4;

    private final Carriers carriers;
    private final float[] power;

    public Equaliser(Carriers carriers) {
        this.carriers = carriers;
        power = new float[PlanarKernel.roundUp(carriers.count)];
    }

    /**
     * Writes a symbol's cells to their place in a frame's. Uses up {@code received}.
     *
     * @return the cells' mean noise variance, the inverse of the MER
     */
    public double equalise(int symbol, Planar received, SymbolChannel channel, Cells cells) {
        PlanarKernel.best().divide(received, channel.shape(), channel.gainRe(), channel.gainIm(), power);
        int[] data = carriers.data[symbol % Carriers.PHASES];
        collect(received, data, channel, cells, symbol * data.length);
        return meanVariance(cells, symbol);
    }

    private void collect(Planar values, int[] data, SymbolChannel channel, Cells cells, int at) {
        float[] re = values.re();
        float[] im = values.im();
        float[] carrierWeight = channel.carrierWeight();
        float perPower = 1 / channel.noise();
        float[] i = cells.i();
        float[] q = cells.q();
        float[] weight = cells.weight();
        for (int n = 0; n < data.length; n++) {
            int k = data[n];
            i[at + n] = re[k];
            q[at + n] = im[k];
            weight[at + n] = power[k] * carrierWeight[k] * perPower;
        }
    }

    private double meanVariance(Cells cells, int symbol) {
        int count = carriers.fft.dataCells();
        double sum = 0;
        for (int n = symbol % MER_STRIDE; n < count; n += MER_STRIDE) {
            float weight = cells.weight()[symbol * count + n];
            sum += weight > 1 / WORST_VARIANCE ? 1 / weight : WORST_VARIANCE;
        }
        return sum * MER_STRIDE / count;
    }
}
