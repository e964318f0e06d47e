package org.nucast.modem.internal.ofdm;

import org.nucast.dsp.internal.PlanarKernel;

/** A weight for each carrier of the pilot grid, laid out like a symbol's pilots and padded with zeros to whole vectors. */
public final class PilotWeights {
    public final float[] continual;

    private final Carriers carriers;
    private final float[][] scattered;

    public PilotWeights(Carriers carriers) {
        this.carriers = carriers;
        continual = new float[PlanarKernel.roundUp(carriers.continual.length)];
        scattered = new float[Carriers.PHASES][PlanarKernel.roundUp(carriers.pilots[0].length)];
    }

    public void set(float[] grid) {
        for (int n = 0; n < carriers.continual.length; n++) {
            continual[n] = grid[carriers.continual[n] / Carriers.GRID];
        }
        for (int n = 0; n < grid.length; n++) {
            scattered[n % Carriers.PHASES][carriers.scatteredPlace(n)] = grid[n];
        }
    }

    /** Zero in the place of the continual pilots. */
    public float[] scattered(int symbol) {
        return scattered[symbol % Carriers.PHASES];
    }
}
