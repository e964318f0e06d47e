package org.nucast.lab.sim;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.channel.Antennas;
import org.nucast.lab.internal.sim.AntennaCells;
import org.nucast.modem.Mimo;

/**
 * A channel for cells, with an ideal equaliser behind it: y = x + n / |h|, with the weight |h|² / N0. Each cell fades
 * independently, as behind a perfect interleaver, and the mean of |h|² is one. With two antennas at an end, the
 * modem's own detectors take the equaliser's place, and Es/N0 is that of a carrier at the strongest receiving antenna.
 */
public final class CellChannel {
    /** The Rice factor of a channel that does not fade. */
    public static final double AWGN = Double.POSITIVE_INFINITY;

    /** The Rice factor of a channel with no direct path. */
    public static final double RAYLEIGH = 0;

    private static final int RUN = 1024;

    private final double snrDb;
    private final double riceFactor;
    private final Antennas antennas;
    private final GaussianNoise gaussian;
    private final float[] first = new float[RUN];
    private final float[] second = new float[RUN];

    /**
     * A channel at an Es/N0 of {@code snrDb}.
     *
     * @param riceFactor the power of the direct path over that of the scattered ones
     */
    public CellChannel(double snrDb, double riceFactor, long seed) {
        this(snrDb, riceFactor, Antennas.ONE, seed);
    }

    public CellChannel(double snrDb, double riceFactor, Antennas antennas, long seed) {
        this.antennas = antennas;
        this.snrDb = snrDb;
        this.riceFactor = riceFactor;
        gaussian = new GaussianNoise(seed);
    }

    public double snrDb() {
        return snrDb;
    }

    /** Turns the first {@code count} cells, of unit mean power, into what the equaliser would deliver. */
    public void apply(Cells cells, int count) {
        apply(cells, count, Mimo.NONE);
    }

    /** The same for cells that may leave by two antennas, in which case their number is even. */
    public void apply(Cells cells, int count, Mimo mimo) {
        antennas.requireTransmitting(mimo.antennas());
        float snr = (float) Decibels.toPower(snrDb);
        if (antennas.pathCount() > 1) {
            new AntennaCells(antennas, riceFactor, snr, gaussian).apply(cells, count, mimo);
            return;
        }
        if (riceFactor == AWGN) {
            gaussian.add(cells.i(), 0, count, Math.sqrt(0.5 / snr));
            gaussian.add(cells.q(), 0, count, Math.sqrt(0.5 / snr));
            Arrays.fill(cells.weight(), 0, count, snr);
            return;
        }
        for (int from = 0; from < count; from += RUN) {
            int run = Math.min(RUN, count - from);
            fade(cells.weight(), from, run, snr);
            addNoise(cells, from, run);
        }
    }

    private void fade(float[] weight, int from, int run, float snr) {
        float direct = (float) Math.sqrt(riceFactor / (riceFactor + 1));
        double scattered = Math.sqrt(0.5 / (riceFactor + 1));
        gaussian.fill(first, 0, run, scattered);
        gaussian.fill(second, 0, run, scattered);
        for (int n = 0; n < run; n++) {
            float inPhase = direct + first[n];
            weight[from + n] = snr * (inPhase * inPhase + second[n] * second[n]) + Float.MIN_NORMAL;
        }
    }

    private void addNoise(Cells cells, int from, int run) {
        gaussian.fill(first, 0, run, Math.sqrt(0.5));
        gaussian.fill(second, 0, run, Math.sqrt(0.5));
        for (int n = 0; n < run; n++) {
            float deviation = 1 / (float) Math.sqrt(cells.weight()[from + n]);
            cells.i()[from + n] += deviation * first[n];
            cells.q()[from + n] += deviation * second[n];
        }
    }
}
