package org.nucast.modem.internal.sync;

import java.util.Arrays;
import java.util.List;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.PilotWeights;
import org.nucast.modem.internal.ofdm.Spectra;

/** For each reference carrier: 1, or less where an interferer towers over the signal. */
public final class Trust {
    /** Fading seldom lifts a carrier to this many times the median power; an interferer does. */
    private static final float TOWERING = 4;

    /** Less trust than this is beyond what any fading does. */
    static final float INTERFERER = 0.05f;

    public final float[] grid;
    public final float[] tps;

    /** The same as {@link #grid}. */
    final PilotWeights pilots;

    private final Spectra spectra;
    private final float[][] byPhase;
    private final float[] scratch;

    Trust(Spectra spectra) {
        this.spectra = spectra;
        grid = new float[spectra.carriers.gridCount];
        tps = new float[spectra.carriers.tps.length];
        pilots = new PilotWeights(spectra.carriers);
        byPhase = new float[Carriers.PHASES][spectra.pilots[0].length()];
        scratch = new float[grid.length];
    }

    /** Of a carrier of the pilot grid. */
    public float of(int carrier) {
        return grid[carrier / Carriers.GRID];
    }

    void measure(int from, int to) {
        sumPowers(from, to);
        // Two antennas may cancel on every other carrier.
        float limit = TOWERING * Math.max(median(0), median(1)) + Float.MIN_NORMAL;
        for (float[] powers : List.of(grid, tps)) {
            for (int n = 0; n < powers.length; n++) {
                float share = Math.min(1, limit / powers[n]);
                powers[n] = share * share;
            }
        }
        pilots.set(grid);
    }

    private float median(int parity) {
        int count = grid.length / 2;
        for (int n = 0; n < count; n++) {
            scratch[n] = grid[2 * n + parity];
        }
        return Statistics.quantile(scratch, 0, count, 0.5);
    }

    private void sumPowers(int from, int to) {
        for (float[] sums : byPhase) {
            Arrays.fill(sums, 0);
        }
        Arrays.fill(tps, 0);
        for (int symbol = from; symbol < to; symbol++) {
            addPower(symbol);
        }
        for (int n = 0; n < grid.length; n++) {
            grid[n] = byPhase[n % Carriers.PHASES][spectra.carriers.scatteredPlace(n)];
        }
    }

    private void addPower(int symbol) {
        PlanarKernel.best().addPower(spectra.pilots[symbol], 1, byPhase[symbol % Carriers.PHASES]);
        for (int n = 0; n < tps.length; n++) {
            tps[n] += spectra.tps[symbol].power(n) / Carriers.PHASES;
        }
    }
}
