package org.nucast.modem.internal.ofdm;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.Link;

/**
 * A frame and its surroundings as one antenna saw them: a row for each symbol, with its carriers, and its reference
 * cells with their modulation removed.
 */
public final class Spectra {
    /** Rows before the frame's first symbol, and after its last. A whole number of pilot patterns. */
    public static final int MARGIN = 16;

    public static final int ROWS = Link.SYMBOLS_PER_FRAME + 2 * MARGIN;

    public final Carriers carriers;
    /** By carrier, padded to whole vectors. */
    public final Planar[] symbols;
    /** In the order of {@link Carriers#pilots}, and padded with zeros: the channel plus noise. */
    public final Planar[] pilots;
    /** The same for the TPS carriers, which still carry their common sign. */
    public final Planar[] tps;

    public Spectra(Carriers carriers) {
        this.carriers = carriers;
        symbols = Planar.rows(ROWS, PlanarKernel.roundUp(carriers.count));
        pilots = Planar.rows(ROWS, PlanarKernel.roundUp(carriers.pilots[0].length));
        tps = Planar.rows(ROWS, carriers.tps.length);
    }

    public int[] pilotCarriers(int symbol) {
        return carriers.pilots[symbol % Carriers.PHASES];
    }

    public void store(int symbol, Planar bins) {
        Planar row = symbols[symbol];
        bins.copyTo(carriers.bin(0), row, 0, carriers.centre);
        bins.copyTo(0, row, carriers.centre, carriers.centre + 1);
        pickPilots(symbol);
        pick(row, carriers.tps, 1, tps[symbol]);
    }

    /** Takes a symbol's pilots from its carriers afresh. */
    public void pickPilots(int symbol) {
        pick(symbols[symbol], pilotCarriers(symbol), 1 / Carriers.BOOST, pilots[symbol]);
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
        Arrays.fill(out.re(), wanted.length, out.length(), 0);
        Arrays.fill(out.im(), wanted.length, out.length(), 0);
    }
}
