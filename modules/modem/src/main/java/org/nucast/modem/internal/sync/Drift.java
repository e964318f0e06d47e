package org.nucast.modem.internal.sync;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * What is left of the frequency and clock offsets in a tracked frame.
 *
 * @param frequency in cycles a sample
 * @param clockVariance from the pilots' scatter, so that fading counts as uncertainty
 */
public record Drift(double frequency, double clock, double clockVariance) {
    /** Symbols between the pilots that are compared: far enough to see a slope, near enough that phases do not wrap. */
    private static final int LAG = 8;

    public Drift withoutClock() {
        return new Drift(frequency, 0, 0);
    }

    public static Drift measure(Spectra spectra, SymbolTracker tracker, Tuning tuning) {
        int[] continual = spectra.carriers.continual;
        int lag = tracker.moving ? 1 : Math.min(LAG, tracker.symbols() / 2);
        Planar turns = new Planar(continual.length);
        for (int symbol = tracker.first + lag; symbol < tracker.end; symbol++) {
            float weight = tracker.weight[symbol] * tracker.weight[symbol - lag];
            addTurns(spectra.pilots[symbol - lag], spectra.pilots[symbol], weight, turns);
        }
        // Weighted regression of each pilot's turn on its carrier number.
        double sum = Double.MIN_NORMAL;
        double sumK = 0;
        double sumKk = 0;
        double sumA = 0;
        double sumAk = 0;
        double sumAa = 0;
        for (int n = 0; n < continual.length; n++) {
            double weight = Math.sqrt(turns.power(n)) * tracker.trust.of(continual[n]);
            double k = continual[n] - spectra.carriers.centre;
            double angle = Math.atan2(turns.im()[n], turns.re()[n]);
            sum += weight;
            sumK += weight * k;
            sumKk += weight * k * k;
            sumA += weight * angle;
            sumAk += weight * angle * k;
            sumAa += weight * angle * angle;
        }
        double spread = sumKk - sumK * sumK / sum + Double.MIN_NORMAL;
        double slope = (sumAk - sumA * sumK / sum) / spread;
        double scatter = Math.max(0, sumAa - sumA * sumA / sum - slope * slope * spread) / (continual.length - 2);
        double perSlope = -tuning.points() / (2 * Math.PI * lag * tuning.period());
        double atCentre = (sumA - slope * sumK) / sum / (2 * Math.PI * lag * tuning.period());
        return new Drift(
                commonTurn(tracker, tuning) + atCentre, slope * perSlope, scatter / spread * perSlope * perSlope);
    }

    private static void addTurns(Planar early, Planar late, float weight, Planar turns) {
        for (int n = 0; n < turns.length(); n++) {
            turns.re()[n] += weight * (late.re()[n] * early.re()[n] + late.im()[n] * early.im()[n]);
            turns.im()[n] += weight * (late.im()[n] * early.re()[n] - late.re()[n] * early.im()[n]);
        }
    }

    /** The frequency at which the symbols' gains turn, beyond what the restarting oscillator explains. */
    public static double commonTurn(SymbolTracker tracker, Tuning tuning) {
        Planar gain = tracker.gain;
        double cycles = 0;
        double samples = Double.MIN_NORMAL;
        for (int symbol = tracker.first + 1; symbol < tracker.end; symbol++) {
            // In a fade the phase swings fast, and says little.
            double weight = tracker.weight[symbol]
                    * tracker.weight[symbol - 1]
                    * Math.sqrt(gain.power(symbol) * gain.power(symbol - 1));
            cycles += weight * turn(tuning, gain, symbol) / Math.TAU;
            samples += weight * tuning.period();
        }
        return cycles / samples;
    }

    /** The same from one symbol to the next, in radians. */
    static double turn(Tuning tuning, Planar gain, int symbol) {
        double re = gain.re()[symbol - 1];
        double im = gain.im()[symbol - 1];
        double turn = Math.atan2(
                gain.im()[symbol] * re - gain.re()[symbol] * im, gain.re()[symbol] * re + gain.im()[symbol] * im);
        double restart =
                SymbolDemodulator.restartPhase(tuning, symbol) - SymbolDemodulator.restartPhase(tuning, symbol - 1);
        return turn - restart - Math.TAU * Math.rint((turn - restart) / Math.TAU);
    }
}
