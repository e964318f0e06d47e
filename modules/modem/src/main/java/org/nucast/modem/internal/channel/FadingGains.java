package org.nucast.modem.internal.channel;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Chooses the symbols' gains on a fading channel. The tracker's gains follow phase noise and gain steps, but they also
 * follow the fading, and near a deep fade the channel divided by them is far less smooth than the channel itself. So a
 * steady gain is tried as well; both are refined against the continual pilots, and the one that fits better is kept.
 */
final class FadingGains {
    private static final int ROUNDS = 3;

    /** The steady gain leaves the channel all that the tracker's took out of it, which takes more orders. */
    private static final int SPARE_ORDERS = 4;

    /** A difference in misfit that is no more than chance. */
    private static final double ALIKE = 0.02;

    /** So many orders a symbol mean a Doppler shift of about two thirds of what the pilots can follow. */
    private static final double FAST = 0.33;

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Polynomials polynomials = new Polynomials();
    private final Planar[] corrected;
    private final Planar[] terms;
    private final Planar model;
    private final float[] noise = new float[Spectra.ROWS];
    private final float[] scratch = new float[Spectra.ROWS];
    private final Candidate tracked = new Candidate();
    private final Candidate steady = new Candidate();

    /** Factors on the tracker's gains, and the weights that go with them. */
    private record Candidate(Planar factor, float[] weight) {
        Candidate() {
            this(new Planar(Spectra.ROWS), new float[Spectra.ROWS]);
        }
    }

    FadingGains(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        int pilots = spectra.carriers.continual.length;
        corrected = Planar.rows(Spectra.ROWS, pilots);
        terms = Planar.rows(Polynomials.MAX_ORDERS, pilots);
        model = new Planar(pilots);
    }

    /** So many {@code orders} were enough to hold the channel under the tracker's gains */
    void choose(Tuning tuning, int orders) {
        // Near the pilots' limit, one stretch's mean Doppler shift would push the other side of its spectrum over it.
        boolean fastest = orders > FAST * tracker.symbols();
        double drift = fastest ? 0 : Math.TAU * Drift.commonTurn(tracker, tuning) * tuning.period();
        Planar gain = tracker.gain;
        double power = 0;
        for (int l = tracker.first; l < tracker.end; l++) {
            power += gain.power(l) / tracker.symbols();
        }
        for (int l = tracker.first; l < tracker.end; l++) {
            tracked.factor.re()[l] = 1;
            tracked.factor.im()[l] = 0;
            tracked.weight[l] = tracker.weight[l];
            double angle =
                    SymbolDemodulator.restartPhase(tuning, l) + drift * l - Math.atan2(gain.im()[l], gain.re()[l]);
            steady.factor.re()[l] = (float) (Math.cos(angle) * Math.sqrt(power / gain.power(l)));
            steady.factor.im()[l] = (float) (Math.sin(angle) * Math.sqrt(power / gain.power(l)));
            steady.weight[l] = 1;
        }
        int most = Math.min(2 * orders + SPARE_ORDERS, Polynomials.mostFor(tracker.symbols()));
        // Where the two fit alike, the steady gain leaves the smoother channel.
        Candidate best = refine(tracked, most) < refine(steady, most) - ALIKE ? tracked : steady;
        for (int l = tracker.first; l < tracker.end; l++) {
            tracker.correctGain(l, best.factor.re()[l], best.factor.im()[l]);
            tracker.weight[l] = best.weight[l];
        }
    }

    /**
     * Fits the channel and the gains in turn. Returns the negative log-likelihood of a pilot: it grows with what the
     * symbols leave unexplained, and with every order that the channel needs.
     */
    private double refine(Candidate candidate, int orders) {
        double misfit = 0;
        for (int round = 0; round < ROUNDS; round++) {
            polynomials.build(tracker.first, tracker.end, candidate.weight, orders);
            for (int l = tracker.first; l < tracker.end; l++) {
                correct(l, candidate.factor);
            }
            polynomials.project(corrected, candidate.weight, terms, orders);
            misfit = 0;
            for (int l = tracker.first; l < tracker.end; l++) {
                model.clear();
                for (int order = 0; order < orders; order++) {
                    model.addScaled(terms[order], polynomials.values[order][l]);
                }
                misfit += Math.log(refit(l, candidate.factor)) / tracker.symbols();
            }
            tracker.weigh(noise, candidate.weight);
        }
        float usual = Statistics.median(noise, tracker.first, tracker.end, scratch);
        for (int order = 0; order < orders; order++) {
            double power = 0;
            for (int n = 0; n < model.length(); n++) {
                power += terms[order].power(n);
            }
            misfit += Math.log(Math.max(1, power / usual)) / tracker.symbols();
        }
        return misfit;
    }

    private void correct(int symbol, Planar factor) {
        float re = factor.re()[symbol] / factor.power(symbol);
        float im = factor.im()[symbol] / factor.power(symbol);
        Planar pilots = spectra.pilots[symbol];
        for (int n = 0; n < model.length(); n++) {
            float trust = (float) Math.sqrt(tracker.trust.of(spectra.carriers.continual[n]));
            corrected[symbol].re()[n] = trust * (pilots.re()[n] * re + pilots.im()[n] * im);
            corrected[symbol].im()[n] = trust * (pilots.im()[n] * re - pilots.re()[n] * im);
        }
    }

    /** Scales a symbol's factor to suit the model; returns the power left over, in the tracker's terms. */
    private double refit(int symbol, Planar factor) {
        Planar cells = corrected[symbol];
        double crossRe = 0;
        double crossIm = 0;
        double own = 0;
        double norm = Double.MIN_NORMAL;
        for (int n = 0; n < model.length(); n++) {
            crossRe += (double) cells.re()[n] * model.re()[n] + (double) cells.im()[n] * model.im()[n];
            crossIm += (double) cells.im()[n] * model.re()[n] - (double) cells.re()[n] * model.im()[n];
            own += cells.power(n);
            norm += model.power(n);
        }
        double explained = (crossRe * crossRe + crossIm * crossIm) / norm;
        double left = (Math.max(own - explained, 0) + 1e-6 * own + 1e-20) * factor.power(symbol);
        // A symbol that has nothing to do with the model keeps its gain.
        if (explained > 0.1 * own && explained > 1e-4 * norm) {
            double re = factor.re()[symbol];
            factor.re()[symbol] = (float) ((re * crossRe - factor.im()[symbol] * crossIm) / norm);
            factor.im()[symbol] = (float) ((re * crossIm + factor.im()[symbol] * crossRe) / norm);
            noise[symbol] = (float) (left / factor.power(symbol));
        } else {
            noise[symbol] = (float) (left / factor.power(symbol) + norm);
        }
        return left;
    }
}
