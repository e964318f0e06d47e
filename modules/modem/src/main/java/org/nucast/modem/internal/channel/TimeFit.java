package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Cholesky;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Fits each carrier of the pilot grid with a polynomial over the frame. The continual pilots, seen in every symbol,
 * show which orders hold more than noise: one on a still channel, about seven at a Doppler shift of 1% of the carrier
 * spacing. So the fit averages over as much time as the channel allows.
 */
final class TimeFit {
    static final int MAX_ORDERS = Polynomials.MAX_ORDERS;

    /** The share of a term's noise that is expected to outlast smoothing over frequency. */
    private static final double NOISE_KEPT = 0.15;

    int orders;

    /** For each order, its coefficient on each carrier of the pilot grid. */
    final Planar[] grid;
    /** The same on the TPS carriers. */
    final Planar[] tps;
    /** The noise variance of each order's coefficients on the grid. */
    final double[] termNoise = new double[MAX_ORDERS];
    /** The noise variance of one pilot. */
    double noise;

    private final Polynomials polynomials = new Polynomials();
    final float[][] basis = polynomials.values;
    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Planar[] continual;
    private final Planar[] phaseTerms;
    private final double[] termPower = new double[MAX_ORDERS];
    private final float[] residual;
    private final Cholesky normal = new Cholesky(MAX_ORDERS);
    private final double[] column = new double[MAX_ORDERS];

    TimeFit(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        Carriers carriers = spectra.carriers;
        grid = Planar.rows(MAX_ORDERS, carriers.gridCount);
        tps = Planar.rows(MAX_ORDERS, carriers.tps.length);
        continual = Planar.rows(MAX_ORDERS, carriers.continual.length);
        phaseTerms = Planar.rows(MAX_ORDERS, carriers.pilots[0].length);
        residual = new float[carriers.continual.length];
    }

    void fit() {
        int candidates = polynomials.build(tracker.first, tracker.end, tracker.weight);
        polynomials.project(spectra.pilots, continual, candidates);
        measureNoise(candidates);
        chooseOrders(candidates);
        polynomials.project(spectra.tps, tps, orders);
        Arrays.fill(termNoise, 0);
        for (int phase = 0; phase < Carriers.PHASES; phase++) {
            fitPhase(phase);
        }
    }

    /** What no polynomial explains is noise; the median over the carriers passes over interferers. */
    private void measureNoise(int candidates) {
        for (int n = 0; n < residual.length; n++) {
            double left = 0;
            for (int l = tracker.first; l < tracker.end; l++) {
                left += (double) tracker.weight[l] * spectra.pilots[l].power(n);
            }
            for (int order = 0; order < candidates; order++) {
                left -= continual[order].power(n);
            }
            residual[n] = (float) left / (tracker.symbols() - candidates);
        }
        noise = Math.max(Statistics.quantile(residual, 0, residual.length, 0.5), NoiseMap.LEAST_NOISE);
    }

    private void chooseOrders(int candidates) {
        double significant = noise * (1 + 4.5 / Math.sqrt(residual.length));
        orders = 1;
        for (int order = 1; order < candidates; order++) {
            termPower[order] = powerBeyondGain(continual[order]);
            if (termPower[order] > significant) {
                // The next order is too weak to be seen here, but not too weak to matter after smoothing.
                orders = Math.min(order + 2, candidates);
            }
        }
    }

    /** A term's mean power, less the part that is shaped like the mean channel: the symbols' gains take care of that. */
    private double powerBeyondGain(Planar term) {
        Planar mean = continual[0];
        double weights = 0;
        double own = 0;
        double other = Double.MIN_NORMAL;
        double crossRe = 0;
        double crossIm = 0;
        for (int n = 0; n < residual.length; n++) {
            float w = tracker.trust[spectra.carriers.continual[n] / Carriers.GRID];
            weights += w;
            own += w * term.power(n);
            other += w * mean.power(n);
            crossRe += w * (term.re()[n] * mean.re()[n] + term.im()[n] * mean.im()[n]);
            crossIm += w * (term.im()[n] * mean.re()[n] - term.re()[n] * mean.im()[n]);
        }
        return (own - (crossRe * crossRe + crossIm * crossIm) / other) / weights;
    }

    /** Least squares for the carriers that have a scattered pilot in one phase, damping each order by its weakness. */
    private void fitPhase(int phase) {
        int firstSymbol = tracker.first + Math.floorMod(phase - tracker.first, Carriers.PHASES);
        for (int row = 0; row < orders; row++) {
            for (int col = 0; col <= row; col++) {
                normal.matrix[row][col] = polynomials.dot(basis[row], basis[col], firstSymbol, Carriers.PHASES);
            }
            normal.matrix[row][row] += row == 0 ? 0 : NOISE_KEPT * noise / Math.max(termPower[row] - noise, noise / 2);
            phaseTerms[row].clear();
        }
        normal.factor(orders);
        for (int l = firstSymbol; l < tracker.end; l += Carriers.PHASES) {
            for (int order = 0; order < orders; order++) {
                column[order] = basis[order][l];
            }
            normal.solve(column);
            for (int order = 0; order < orders; order++) {
                phaseTerms[order].addScaled(spectra.pilots[l], (float) column[order] * tracker.weight[l]);
                termNoise[order] += noise * column[order] * column[order] * tracker.weight[l] / Carriers.PHASES;
            }
        }
        for (int order = 0; order < orders; order++) {
            for (int n = residual.length, at = phase; at < grid[order].length(); n++, at += Carriers.PHASES) {
                grid[order].re()[at] = phaseTerms[order].re()[n];
                grid[order].im()[at] = phaseTerms[order].im()[n];
            }
        }
    }
}
