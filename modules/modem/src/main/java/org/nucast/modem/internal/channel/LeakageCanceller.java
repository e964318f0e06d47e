package org.nucast.modem.internal.channel;

import java.util.Arrays;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/**
 * Takes out what leaks between the carriers when the channel changes within a symbol. To first order a carrier's gain
 * is H + H′t, and the leakage is the spectrum of t times the signal that H′ alone would give.
 */
final class LeakageCanceller {
    /** The pilots check the prediction. If they bear out less than this share of it, the change was no ramp. */
    private static final float BORNE_OUT = 0.3f;

    private final Spectra spectra;
    private final Carriers carriers;
    private final Fft fft;
    private final Planar leakage;
    private final SymbolTracker tracker;
    private final ChannelTerms terms;
    private final Planar change;

    /** The channels of three symbols in a row, each at its number modulo three, and which those are. */
    private final Planar[] channels = new Planar[3];

    private final int[] held = new int[channels.length];

    LeakageCanceller(Spectra spectra, SymbolTracker tracker, ChannelTerms terms) {
        this.tracker = tracker;
        this.terms = terms;
        change = terms.newRow();
        Arrays.setAll(channels, n -> terms.newRow());
        this.spectra = spectra;
        carriers = spectra.carriers;
        fft = new Fft(carriers.fft.points());
        leakage = new Planar(fft.size());
    }

    /** The estimate has changed. */
    void start() {
        Arrays.fill(held, -1);
    }

    /**
     * Cleans a symbol's carriers and pilots, by the channel's slope between two others; returns whether it did.
     *
     * @param noise the variance on a carrier, leakage included
     */
    boolean cancel(Tuning tuning, int symbol, int before, int after, float noise) {
        float perSymbol = (float) (tuning.points() / tuning.period() / (after - before));
        change.clear();
        change.addScaled(channel(tuning, before), -perSymbol);
        change.addScaled(channel(tuning, after), perSymbol);
        // The slope was taken with the oscillator's restarts undone, and so all is for a moment.
        double restart = SymbolDemodulator.restartPhase(tuning, symbol);
        spectra.symbols[symbol].turn(-restart);
        boolean changed = cancel(symbol, channel(tuning, symbol), noise);
        spectra.symbols[symbol].turn(restart);
        if (changed) {
            spectra.pickPilots(symbol);
            spectra.pilots[symbol].divide(
                    tracker.gain.re()[symbol], tracker.gain.im()[symbol]);
        }
        return changed;
    }

    private Planar channel(Tuning tuning, int symbol) {
        int slot = symbol % channels.length;
        if (held[slot] != symbol) {
            held[slot] = symbol;
            terms.onCarriers(symbol, channels[slot]);
            channels[slot].multiply(tracker.gain.re()[symbol], tracker.gain.im()[symbol]);
            channels[slot].turn(-SymbolDemodulator.restartPhase(tuning, symbol));
        }
        return channels[slot];
    }

    private boolean cancel(int symbol, Planar channel, float noise) {
        Planar received = spectra.symbols[symbol];
        int[] pilots = spectra.pilotCarriers(symbol);
        guessCells(received, channel, noise);
        for (int k : pilots) {
            leakage.re()[k] = Carriers.BOOST * carriers.sign[k];
            leakage.im()[k] = 0;
        }
        leak();
        float cross = 0;
        float predicted = Float.MIN_NORMAL;
        for (int k : pilots) {
            float sent = Carriers.BOOST * carriers.sign[k];
            cross += (received.re()[k] - sent * channel.re()[k]) * leakage.re()[k]
                    + (received.im()[k] - sent * channel.im()[k]) * leakage.im()[k];
            predicted += leakage.power(k);
        }
        if (!(cross > BORNE_OUT * predicted)) {
            return false;
        }
        received.addScaled(leakage, -Math.min(1, cross / predicted));
        return true;
    }

    /** The linear estimate of least error, which needs no constellation. */
    private void guessCells(Planar received, Planar channel, float noise) {
        leakage.clear();
        for (int k = 0; k < carriers.count; k++) {
            float scale = 1 / (channel.power(k) + noise);
            leakage.re()[k] = scale * (received.re()[k] * channel.re()[k] + received.im()[k] * channel.im()[k]);
            leakage.im()[k] = scale * (received.im()[k] * channel.re()[k] - received.re()[k] * channel.im()[k]);
        }
    }

    /** Turns the cells into their leakage. */
    private void leak() {
        float[] re = leakage.re();
        float[] im = leakage.im();
        for (int k = 0; k < carriers.count; k++) {
            float productRe = re[k] * change.re()[k] - im[k] * change.im()[k];
            im[k] = re[k] * change.im()[k] + im[k] * change.re()[k];
            re[k] = productRe;
        }
        fft.inverse(re, im);
        float perSample = 1f / re.length / re.length;
        for (int n = 0; n < re.length; n++) {
            float time = (n - (re.length - 1) / 2f) * perSample;
            re[n] *= time;
            im[n] *= time;
        }
        fft.forward(re, im);
    }
}
