package org.nucast.modem.internal.channel;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.sync.SymbolDemodulator;
import org.nucast.modem.internal.sync.SymbolTracker;

/** How the estimated channel changes from symbol to symbol, judged on the continual pilots. */
final class ChannelMotion {
    private static final int LAGS = 4;

    private final double[] power = new double[Spectra.ROWS];
    private final SymbolTracker tracker;
    private final Planar[] channel;

    ChannelMotion(Carriers carriers, SymbolTracker tracker) {
        this.tracker = tracker;
        channel = Planar.rows(Spectra.ROWS, carriers.continual.length);
    }

    /** Takes a symbol's estimate at its pilots, which its gain has yet to multiply. */
    void set(Tuning tuning, int symbol, Planar atPilots) {
        atPilots.copyTo(0, channel[symbol], 0, channel[symbol].length());
        channel[symbol].multiply(tracker.gain.re()[symbol], tracker.gain.im()[symbol]);
        channel[symbol].turn(-SymbolDemodulator.restartPhase(tuning, symbol));
        power[symbol] = 0;
        for (int n = 0; n < channel[symbol].length(); n++) {
            power[symbol] += channel[symbol].power(n);
        }
    }

    /** The mean power of the change a symbol, between two of them. */
    double changePower(int before, int after) {
        Planar early = channel[before];
        Planar late = channel[after];
        double sum = 0;
        for (int n = 0; n < early.length(); n++) {
            float re = late.re()[n] - early.re()[n];
            float im = late.im()[n] - early.im()[n];
            sum += re * re + im * im;
        }
        return sum / early.length() / (after - before) / (after - before);
    }

    /**
     * The square of the greatest Doppler shift, in cycles a symbol, if paths arrive from all round. The channel then
     * loses (π f lag)² of its correlation. Phase noise and steps of gain take a share that grows only with the lag, and
     * noise a constant one, so neither counts. A gain that ramps is told from fading by its leaving phase and shape alone.
     */
    double dopplerSquared() {
        if (tracker.symbols() < 2 * Carriers.PHASES) {
            return 0;
        }
        // Fading changes the phase as much as the level, so twice that part is at least the whole.
        double[] whole = new double[LAGS];
        double[] butForLevel = new double[LAGS];
        for (int lag = 0; lag < LAGS; lag++) {
            correlate(lag, whole, butForLevel);
        }
        return Math.min(curvature(whole), 2 * curvature(butForLevel)) / (2 * Math.PI * Math.PI);
    }

    /** Noise lowers the first of these, and the very fastest fading the second. */
    private static double curvature(double[] byLag) {
        return Math.max(2 * byLag[1] - byLag[0] - byLag[2], 2 * byLag[2] - byLag[1] - byLag[3]);
    }

    private void correlate(int lag, double[] whole, double[] butForLevel) {
        double re = 0;
        double im = 0;
        double arithmetic = Double.MIN_NORMAL;
        double geometric = Double.MIN_NORMAL;
        for (int symbol = tracker.first + lag; symbol < tracker.end; symbol++) {
            if (tracker.heard[symbol] && tracker.heard[symbol - lag]) {
                Planar early = channel[symbol - lag];
                Planar late = channel[symbol];
                for (int n = 0; n < early.length(); n++) {
                    re += (double) late.re()[n] * early.re()[n] + (double) late.im()[n] * early.im()[n];
                    im += (double) late.im()[n] * early.re()[n] - (double) late.re()[n] * early.im()[n];
                }
                arithmetic += (power[symbol] + power[symbol - lag]) / 2;
                geometric += Math.sqrt(power[symbol] * power[symbol - lag]);
            }
        }
        whole[lag] = Math.hypot(re, im) / arithmetic;
        butForLevel[lag] = Math.hypot(re, im) / geometric;
    }
}
