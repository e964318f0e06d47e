package org.nucast.modem.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.internal.ofdm.Carriers;

/**
 * Measures a signal's native rate, which its edges give only roughly, by the lags at which it resembles itself: the guard
 * repeats after the FFT's length, the continual pilots after a symbol, and the scattered ones after four.
 */
final class Periods {
    static final int SAMPLES = 1 << 17;

    /** How wrong the rough rate may be. */
    private static final double DOUBT = 0.08;
    /** The shares of the power that repeat after one symbol and after four. */
    private static final double CONTINUAL = 0.05;

    private static final double SCATTERED = 0.17;
    // In deviations of the correlation's noise: what all three lags must reach together, and the guard's alone.
    private static final double THRESHOLD = 4.5;
    private static final double GUARD_THRESHOLD = 2;
    /** The spectrum is levelled in runs of so many bins, or one interferer would resemble itself at every lag. */
    private static final int RUN = 512;
    /** Ratios that differ by less are one. */
    private static final double SAME = 200e-6;

    private final Fft forward = new Fft(SAMPLES);
    private final Fft inverse = new Fft(2 * SAMPLES);
    private final Planar spectrum = new Planar(SAMPLES);
    /** At every half sample. */
    private final Planar correlation = new Planar(2 * SAMPLES);

    private double deviation;

    /** The ratios that the samples' rate may have to the native one, the nearest to 1 first. */
    List<Double> ratios(float[] iq, int count) {
        correlate(iq, count);
        List<Double> ratios = new ArrayList<>();
        for (FftSize fft : FftSize.values()) {
            for (Guard guard : Guard.values()) {
                double ratio = ratioFor(fft.points(), guard.samples(fft));
                if (!Double.isNaN(ratio) && ratios.stream().allMatch(other -> Math.abs(other - ratio) > SAME)) {
                    ratios.add(ratio);
                }
            }
        }
        ratios.sort(Comparator.comparingDouble(ratio -> Math.abs(ratio - 1)));
        return ratios;
    }

    private void correlate(float[] iq, int count) {
        spectrum.clear();
        PlanarKernel.best().split(iq, 0, spectrum, 0, Math.min(count, SAMPLES));
        forward.forward(spectrum.re(), spectrum.im());
        correlation.clear();
        int runs = (int) (Link.OCCUPIED_FRACTION * SAMPLES / 2 / RUN);
        for (int run = -runs; run < runs; run++) {
            level(Math.floorMod(run * RUN, SAMPLES), Math.floorMod(run * RUN, 2 * SAMPLES));
        }
        inverse.inverse(correlation.re(), correlation.im());
        // What the mean of 1 adds lies at lag 0, and the variance of 1 in each bin spreads over all others.
        deviation = Math.sqrt(2.0 * runs * RUN * SAMPLES / Math.min(count, SAMPLES));
    }

    private void level(int from, int to) {
        double sum = Float.MIN_NORMAL;
        for (int n = 0; n < RUN; n++) {
            sum += spectrum.power(from + n);
        }
        for (int n = 0; n < RUN; n++) {
            correlation.re()[to + n] = (float) (spectrum.power(from + n) / sum * RUN);
        }
    }

    /** NaN if this format fits at none. */
    private double ratioFor(int points, int guard) {
        int pattern = Carriers.PHASES * (points + guard);
        double repeated = (double) guard / (points + guard);
        double norm = Math.sqrt(repeated * repeated + CONTINUAL * CONTINUAL + SCATTERED * SCATTERED);
        double best = THRESHOLD * norm;
        double bestRatio = Double.NaN;
        for (int halves = (int) (2 * pattern * (1 - DOUBT)); halves < 2 * pattern * (1 + DOUBT); halves++) {
            double ratio = halves / (2.0 * pattern);
            double atGuard = at(ratio * points);
            double score =
                    repeated * atGuard + CONTINUAL * at(ratio * (points + guard)) + SCATTERED * at(ratio * pattern);
            if (score > best && atGuard > GUARD_THRESHOLD) {
                best = score;
                bestRatio = ratio;
            }
        }
        return bestRatio;
    }

    private double at(double lag) {
        return Math.sqrt(correlation.power((int) (2 * lag + 0.5))) / deviation;
    }
}
