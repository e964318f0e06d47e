package org.nucast.modem.internal.frontend;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.List;
import org.nucast.dsp.Decibels;
import org.nucast.modem.internal.conditioning.Band;
import org.nucast.modem.internal.ofdm.Tuning;

/** Counts and averages what befalls a signal once it has been found. */
final class Incidents {
    /** Symbols over which the Doppler shift is averaged. */
    private static final double MEMORY = 16 * SYMBOLS_PER_FRAME;

    /** A path counts towards the spread from this share of the strongest one's power. */
    private static final double ECHO = Decibels.toPower(-20);

    /**
     * Noise alone leaves the square of the Doppler shift, in cycles a symbol, uncertain by less than this times its own
     * power over the root of the pilots seen.
     */
    private static final double UNCERTAINTY = 0.03;

    private long slips;
    private boolean slipCounted;
    private long symbolsErased;
    private double symbols;
    private double dopplerSquared;
    private double noise;
    private double doppler = Double.NaN;
    private double echoSpread = Double.NaN;
    private Conditions.Unframed unframed = Conditions.NONE.unframed();

    /** Notes a sign of the latest break's having been a slip. One break may give several. */
    void slipped(boolean seen) {
        slips += seen && !slipCounted ? 1 : 0;
        slipCounted |= seen;
    }

    void erased(long count) {
        symbolsErased += Math.max(0, count);
    }

    void measured(StretchDemodulator stretch, Tuning tuning) {
        slipCounted = false;
        int count = stretch.tracker.symbols();
        symbols = Math.min(symbols + count, MEMORY);
        dopplerSquared += count / symbols * (stretch.channel.dopplerSquared() - dopplerSquared);
        noise += count / symbols * (stretch.channel.noiseRatio() - noise);
        double uncertainty =
                UNCERTAINTY * noise / Math.sqrt(symbols * tuning.fft().carriers() / 12);
        doppler = dopplerSquared > uncertainty ? Math.sqrt(dopplerSquared) / tuning.period() : 0;
        echoSpread = stretch.channel.profile.spread(ECHO);
    }

    void failed(Acquisition acquisition) {
        if (acquisition.symbolsHeard() > unframed.symbols()) {
            unframed = new Conditions.Unframed(acquisition.symbolsHeard(), acquisition.breaks());
        }
    }

    Conditions with(List<Band> interferers, long impulses) {
        return new Conditions(interferers, impulses, slips, symbolsErased, doppler, echoSpread, unframed);
    }
}
