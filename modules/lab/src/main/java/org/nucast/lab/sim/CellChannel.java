package org.nucast.lab.sim;

import java.util.SplittableRandom;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;

/**
 * A channel for cells, with an ideal equaliser behind it: y = x + n / |h|, with the weight |h|² / N0. Each cell fades
 * independently, as behind a perfect interleaver, and the mean of |h|² is one.
 */
public final class CellChannel {
    /** The Rice factor of a channel that does not fade. */
    public static final double AWGN = Double.POSITIVE_INFINITY;

    /** The Rice factor of a channel with no direct path. */
    public static final double RAYLEIGH = 0;

    private final double snrDb;
    private final double riceFactor;
    private final SplittableRandom random;

    /**
     * A channel at an Es/N0 of {@code snrDb}.
     *
     * @param riceFactor the power of the direct path over that of the scattered ones
     */
    public CellChannel(double snrDb, double riceFactor, long seed) {
        this.snrDb = snrDb;
        this.riceFactor = riceFactor;
        random = new SplittableRandom(seed);
    }

    public double snrDb() {
        return snrDb;
    }

    /** Turns the first {@code count} cells, of unit mean power, into what the equaliser would deliver. */
    public void apply(Cells cells, int count) {
        double snr = Decibels.toPower(snrDb);
        for (int n = 0; n < count; n++) {
            double weight = snr * powerGain();
            double deviation = Math.sqrt(0.5 / weight);
            cells.i()[n] += (float) (deviation * random.nextGaussian());
            cells.q()[n] += (float) (deviation * random.nextGaussian());
            cells.weight()[n] = (float) weight;
        }
    }

    private double powerGain() {
        if (riceFactor == AWGN) {
            return 1;
        }
        double re = Math.sqrt(2 * riceFactor) + random.nextGaussian();
        double im = random.nextGaussian();
        return (re * re + im * im) / (2 * (riceFactor + 1));
    }
}
