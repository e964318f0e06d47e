package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Cholesky;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Wiener interpolation over time, for each carrier of the pilot grid, with the Doppler spread that the continual pilots
 * show. So it averages over as much time as the channel allows. The result is held as coefficients of polynomials: one
 * on a still channel, and few enough on a moving one that each can be smoothed over frequency once for all symbols.
 */
final class TimeFit {
    /** The share of a pilot's noise that is expected to outlast smoothing over frequency. */
    private static final double NOISE_KEPT = 0.15;

    /** The channel's mean is left free, by a prior far above its unit power. */
    private static final double MEAN_POWER = 100;

    private static final int MOST_PILOTS = Spectra.ROWS / Carriers.PHASES;

    int orders;

    /** For each order, its coefficient on each carrier of the pilot grid. */
    final Planar[] grid;

    /** The same on the TPS carriers. */
    final Planar[] tps;

    /** The noise variance of a coefficient on the grid. */
    double termNoise;

    /** The share of a pilot in the estimate at its own symbol. */
    double leverage;

    final DopplerSurvey doppler;

    private final Polynomials polynomials = new Polynomials();
    final float[][] basis = polynomials.values;

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Planar phaseTerm;
    private final float[] even = new float[Spectra.ROWS];
    private final double[] covariance = new double[Spectra.ROWS];
    private final Cholesky system = new Cholesky(MOST_PILOTS);
    private final double[] shares = new double[MOST_PILOTS];

    TimeFit(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        Carriers carriers = spectra.carriers;
        doppler = new DopplerSurvey(spectra, tracker);
        grid = Planar.rows(Polynomials.MAX_ORDERS, FrequencyFilter.paddedGrid(carriers));
        tps = Planar.rows(Polynomials.MAX_ORDERS, carriers.tps.length);
        phaseTerm = new Planar(carriers.pilots[0].length);
        Arrays.fill(even, 1);
    }

    /** Fits the pilots as {@link #doppler} has last measured them. */
    void fit() {
        orders = doppler.orders;
        doppler.covariance(covariance);
        polynomials.build(tracker.first, tracker.end, even, orders);
        polynomials.project(spectra.tps, tracker.weight, tps, orders);
        termNoise = 0;
        leverage = 0;
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            int firstSymbol = tracker.first + Math.floorMod(phase - tracker.first, Carriers.PHASES);
            int count = Math.ceilDiv(tracker.end - firstSymbol, Carriers.PHASES);
            factor(firstSymbol, count);
            for (int order = 0; order < orders; order++) {
                solve(basis[order], firstSymbol, count);
                gather(order, firstSymbol, count);
            }
        }
    }

    private void factor(int firstSymbol, int count) {
        for (int row = 0; row < count; row++) {
            for (int column = 0; column <= row; column++) {
                system.matrix[row][column] = MEAN_POWER + covariance[Carriers.PHASES * (row - column)];
            }
            system.matrix[row][row] += NOISE_KEPT * doppler.noise / tracker.weight[firstSymbol + Carriers.PHASES * row];
        }
        system.factor(count);
    }

    /** Finds each pilot's share in the coefficient of one polynomial. */
    private void solve(float[] polynomial, int firstSymbol, int count) {
        for (int n = 0; n < count; n++) {
            int symbol = firstSymbol + Carriers.PHASES * n;
            double sum = 0;
            for (int l = tracker.first; l < tracker.end; l++) {
                sum += polynomial[l] * (MEAN_POWER + covariance[Math.abs(l - symbol)]);
            }
            shares[n] = sum;
        }
        system.solve(shares);
    }

    private void gather(int order, int firstSymbol, int count) {
        phaseTerm.clear();
        for (int n = 0; n < count; n++) {
            int symbol = firstSymbol + Carriers.PHASES * n;
            phaseTerm.addScaled(spectra.pilots[symbol], (float) shares[n]);
            leverage += shares[n] * basis[order][symbol] / tracker.symbols();
            termNoise +=
                    order == 0 ? doppler.noise * shares[n] * shares[n] / tracker.weight[symbol] / Carriers.PHASES : 0;
        }
        Carriers carriers = spectra.carriers;
        for (int n = carriers.continual.length, at = firstSymbol % Carriers.PHASES;
                at < carriers.gridCount;
                n++, at += Carriers.PHASES) {
            grid[order].re()[at] = phaseTerm.re()[n];
            grid[order].im()[at] = phaseTerm.im()[n];
        }
    }
}
