package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * How fast the channel changes, from the continual pilots, which are seen in every symbol. They are expanded in
 * polynomials over time: over L symbols, a Doppler shift of f cycles a symbol fills the orders up to π f L.
 */
final class DopplerSurvey {
    /** Standard deviations by which an order's power must pass the noise. */
    private static final double DEVIATIONS = 4.5;

    /** A still channel, the usual one, is known by so many orders, and by what they leave being white. */
    private static final int FEW_ORDERS = 4;

    /** About two standard deviations: a false alarm costs only time. */
    private static final double COLOURED = 1.5;

    /** One disturbed pilot must not speak for all, so none counts for more than this many times the median. */
    private static final float OUTLIER = 8;

    /** The orders beyond this share of the moving power are given a weak, wide spectrum of their own. */
    private static final double SKIRT = 0.03;

    /** Just short of what pilots in every fourth symbol can tell apart, in cycles a symbol. */
    private static final double FASTEST = 0.122;

    /** The orders that hold the channel: 1 if it is still. */
    int orders;

    /** The noise variance of one pilot. */
    double noise;

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Polynomials polynomials = new Polynomials();
    private final Planar[] terms;
    private final double[] termPower = new double[Polynomials.MAX_ORDERS];
    private final float[] residual;
    private final float[] pilotWeight;
    private final float[] scratch;
    private int highest;

    DopplerSurvey(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        int pilots = spectra.carriers.continual.length;
        terms = Planar.rows(Polynomials.MAX_ORDERS, pilots);
        residual = new float[pilots];
        pilotWeight = new float[pilots];
        scratch = new float[pilots];
    }

    void measure() {
        int most = Polynomials.mostFor(tracker.symbols());
        measure(Math.min(FEW_ORDERS, most));
        if (highest > 0 || isColoured()) {
            measure(most);
        }
    }

    /** Whether the pilots stray from their means alike in one symbol and the next, as noise does not. */
    private boolean isColoured() {
        float level = polynomials.values[0][tracker.first];
        float[] meanRe = terms[0].re();
        float[] meanIm = terms[0].im();
        Arrays.fill(scratch, 0);
        for (int l = tracker.first + 1; l < tracker.end; l++) {
            Planar now = spectra.pilots[l];
            Planar before = spectra.pilots[l - 1];
            float weight = Math.min(tracker.weight[l], tracker.weight[l - 1]);
            for (int n = 0; n < scratch.length; n++) {
                float re = level * meanRe[n];
                float im = level * meanIm[n];
                scratch[n] += weight
                        * ((now.re()[n] - re) * (before.re()[n] - re) + (now.im()[n] - im) * (before.im()[n] - im));
            }
        }
        return Statistics.quantile(scratch, 0, scratch.length, 0.5)
                > COLOURED * noise * Math.sqrt((double) tracker.symbols() / scratch.length);
    }

    private void measure(int candidates) {
        polynomials.build(tracker.first, tracker.end, tracker.weight, candidates);
        polynomials.project(spectra.pilots, tracker.weight, terms, candidates);
        measureNoise(candidates);
        highest = 0;
        double significant =
                noise * (1 + DEVIATIONS * Math.sqrt((1 + 1.5 / (tracker.symbols() - candidates)) / residual.length));
        for (int order = 1; order < candidates; order++) {
            termPower[order] = meanPower(terms[order]);
            highest = termPower[order] > significant ? order : highest;
        }
        // The next orders are too weak to be seen here, but not too weak to matter after smoothing.
        orders = highest == 0
                ? 1
                : Math.min(highest + 2 + highest / 8, Math.min(Polynomials.MAX_ORDERS, tracker.symbols() - 1));
    }

    /** What no polynomial explains is noise; the median over the carriers passes over interferers. */
    private void measureNoise(int candidates) {
        int freedom = tracker.symbols() - candidates;
        for (int n = 0; n < residual.length; n++) {
            double left = 0;
            for (int l = tracker.first; l < tracker.end; l++) {
                left += (double) tracker.weight[l] * spectra.pilots[l].power(n);
            }
            for (int order = 0; order < candidates; order++) {
                left -= terms[order].power(n);
            }
            residual[n] = (float) left / freedom;
        }
        noise = Math.max(Statistics.meanByMedian(residual, freedom, scratch), NoiseMap.LEAST_NOISE);
        for (int n = 0; n < residual.length; n++) {
            float usual = (float) Math.min(1, OUTLIER / 2 * noise / Math.max(residual[n], noise));
            pilotWeight[n] = usual * tracker.trust.of(spectra.carriers.continual[n]);
        }
    }

    private double meanPower(Planar term) {
        for (int n = 0; n < scratch.length; n++) {
            scratch[n] = term.power(n);
        }
        float limit = OUTLIER * Statistics.quantile(scratch, 0, scratch.length, 0.5);
        double sum = 0;
        double weights = Double.MIN_NORMAL;
        for (int n = 0; n < scratch.length; n++) {
            sum += pilotWeight[n] * Math.min(term.power(n), limit);
            weights += pilotWeight[n];
        }
        return sum / weights;
    }

    /** The covariance of the channel's moving part for each lag in symbols, as of a flat Doppler spectrum. */
    void covariance(double[] byLag) {
        Arrays.fill(byLag, 0);
        double moving = 0;
        for (int order = 1; order <= highest; order++) {
            moving += excess(order);
        }
        int edge = highest;
        for (double beyond = 0; edge > 1 && beyond + excess(edge) < SKIRT * moving; edge--) {
            beyond += excess(edge);
        }
        addFlatSpectrum(edge + 0.5, moving, byLag);
        addFlatSpectrum(highest + 1, SKIRT * moving, byLag);
    }

    private double excess(int order) {
        return Math.max(0, termPower[order] - noise);
    }

    /** Scaled so that the orders above the mean hold {@code power} between them. */
    private void addFlatSpectrum(double edgeOrder, double power, double[] byLag) {
        int symbols = tracker.symbols();
        double radians = Math.min(2 * edgeOrder / symbols, Math.TAU * FASTEST);
        double inTheMean = 1;
        for (int lag = 1; lag < symbols; lag++) {
            inTheMean += 2 * (1 - (double) lag / symbols) * Math.sin(radians * lag) / (radians * lag);
        }
        for (int lag = 0; lag < symbols; lag++) {
            byLag[lag] += power / (symbols - inTheMean) * (lag == 0 ? 1 : Math.sin(radians * lag) / (radians * lag));
        }
    }
}
