package org.nucast.modem.internal.ofdm;

import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;

/** One frame as one antenna saw it: the carriers of each symbol, and its reference cells with their modulation removed. */
public final class Spectra {
    public final Carriers carriers;
    /** By carrier, padded to whole vectors. */
    public final Planar[] symbols;
    /** In the order of {@link Carriers#pilots}: the channel plus noise. */
    public final Planar[] pilots;
    /** The same for the TPS carriers, which still carry their common sign. */
    public final Planar[] tps;

    public Spectra(Carriers carriers) {
        this.carriers = carriers;
        symbols = Planar.rows(Link.SYMBOLS_PER_FRAME, PlanarKernel.roundUp(carriers.count));
        pilots = Planar.rows(Link.SYMBOLS_PER_FRAME, carriers.pilots[0].length);
        tps = Planar.rows(Link.SYMBOLS_PER_FRAME, carriers.tps.length);
    }

    public int[] pilotCarriers(int symbol) {
        return carriers.pilots[symbol % Carriers.PHASES];
    }

    public void store(int symbol, Planar bins) {
        Planar row = symbols[symbol];
        bins.copyTo(carriers.bin(0), row, 0, carriers.centre);
        bins.copyTo(0, row, carriers.centre, carriers.centre + 1);
        pick(row, pilotCarriers(symbol), 1 / Carriers.BOOST, pilots[symbol]);
        pick(row, carriers.tps, 1, tps[symbol]);
    }

    public double pilotPower(int symbol) {
        int count = pilotCarriers(symbol).length;
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += pilots[symbol].power(n);
        }
        return sum / count;
    }

    private void pick(Planar row, int[] wanted, float scale, Planar out) {
        for (int n = 0; n < wanted.length; n++) {
            int k = wanted[n];
            out.re()[n] = row.re()[k] * carriers.sign[k] * scale;
            out.im()[n] = row.im()[k] * carriers.sign[k] * scale;
        }
    }
}
