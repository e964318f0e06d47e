package org.nucast.modem.internal.channel;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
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

    private final Spectra spectra;
    private final SymbolTracker tracker;
    private final Polynomials polynomials = new Polynomials();
    private final Planar[] corrected;
    private final Planar[] terms;
    private final Planar model;
    private final float[] noise = new float[SYMBOLS_PER_FRAME];
    private final Candidate tracked = new Candidate();
    private final Candidate steady = new Candidate();

    /** Factors on the tracker's gains, and the weights that go with them. */
    private record Candidate(Planar factor, float[] weight) {
        Candidate() {
            this(new Planar(SYMBOLS_PER_FRAME), new float[SYMBOLS_PER_FRAME]);
        }
    }

    FadingGains(Spectra spectra, SymbolTracker tracker) {
        this.spectra = spectra;
        this.tracker = tracker;
        int pilots = spectra.carriers.continual.length;
        corrected = Planar.rows(SYMBOLS_PER_FRAME, pilots);
        terms = Planar.rows(Polynomials.MAX_ORDERS, pilots);
        model = new Planar(pilots);
    }

    void choose(Tuning tuning) {
        double frequency = tuning.frequency() + Drift.commonTurn(tracker, tuning);
        Planar gain = tracker.gain;
        double power = 0;
        for (int l = tracker.first; l < tracker.end; l++) {
            power += gain.power(l) / tracker.symbols();
        }
        for (int l = tracker.first; l < tracker.end; l++) {
            tracked.factor.re()[l] = 1;
            tracked.factor.im()[l] = 0;
            tracked.weight[l] = tracker.weight[l];
            long samples = SymbolDemodulator.origin(tuning, l) - SymbolDemodulator.origin(tuning, 0);
            double angle = Math.TAU * frequency * (double) samples - Math.atan2(gain.im()[l], gain.re()[l]);
            steady.factor.re()[l] = (float) (Math.cos(angle) * Math.sqrt(power / gain.power(l)));
            steady.factor.im()[l] = (float) (Math.sin(angle) * Math.sqrt(power / gain.power(l)));
            steady.weight[l] = 1;
        }
        // Where the two fit alike, the steady gain leaves the smoother channel.
        Candidate best = refine(tracked) < refine(steady) - 0.02 ? tracked : steady;
        for (int l = tracker.first; l < tracker.end; l++) {
            tracker.correctGain(l, best.factor.re()[l], best.factor.im()[l]);
            tracker.weight[l] = best.weight[l];
        }
    }

    /** Fits the channel and the gains in turn; returns the mean logarithm of what the symbols leave unexplained. */
    private double refine(Candidate candidate) {
        double misfit = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int orders = polynomials.build(tracker.first, tracker.end, candidate.weight);
            for (int l = tracker.first; l < tracker.end; l++) {
                correct(l, candidate.factor);
            }
            polynomials.project(corrected, terms, orders);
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
        return misfit;
    }

    private void correct(int symbol, Planar factor) {
        float re = factor.re()[symbol] / factor.power(symbol);
        float im = factor.im()[symbol] / factor.power(symbol);
        Planar pilots = spectra.pilots[symbol];
        for (int n = 0; n < model.length(); n++) {
            float trust = (float) Math.sqrt(tracker.trust[spectra.carriers.continual[n] / Carriers.GRID]);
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
