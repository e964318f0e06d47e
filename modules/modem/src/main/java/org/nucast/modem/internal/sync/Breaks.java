package org.nucast.modem.internal.sync;

import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;

/** Tells a break in the signal from a channel that merely moves, by the continual pilots. */
final class Breaks {
    /** Symbols on either side of a step in frequency that are compared. */
    static final int SIDE = 4;

    /** A step of this many radians a symbol, 8% of a carrier, leaks more than can be cancelled. */
    private static final double FREQUENCY_STEP = 0.5;

    /** The turns on either side must be this alike, and the gains within this ratio, or it is fading. */
    private static final double STEADY = 0.98;

    private static final double STEADY_POWER = 2.5;

    /** A channel moves if its pilots lose this share of their coherence over a pattern. */
    private static final float MOVING = 0.08f;

    /** Noise makes that measure scatter, by about this much times its power over the signal's. */
    private static final float NOISE_ALLOWANCE = 0.12f;

    /** Symbols with less than this share of the best ones' coherence lie beyond a break, and have no say. */
    private static final float WHOLE = 0.7f;

    private final Spectra spectra;
    private final Trust trust;
    /** Trust scales both symbols, so it counts twice. */
    private final float[] weights;

    private final float[] adjacent = new float[Spectra.ROWS];
    private final float[] scratch = new float[Spectra.ROWS];

    Breaks(Spectra spectra, Trust trust) {
        this.spectra = spectra;
        this.trust = trust;
        weights = new float[trust.pilots.continual.length];
    }

    boolean isMoving(int from, int to) {
        int lag = Carriers.PHASES;
        if (to - from <= lag) {
            return false;
        }
        for (int n = 0; n < weights.length; n++) {
            weights[n] = trust.pilots.continual[n] * trust.pilots.continual[n];
        }
        for (int symbol = from + 1; symbol < to; symbol++) {
            adjacent[symbol] = coherence(symbol - 1, symbol);
        }
        System.arraycopy(adjacent, 0, scratch, 0, to);
        float least = WHOLE * Statistics.quantile(scratch, from + 1, to, 0.9);
        float near = Float.MIN_NORMAL;
        float far = 0;
        int count = 0;
        for (int symbol = from + lag; symbol < to; symbol++) {
            if (Math.min(adjacent[symbol], adjacent[symbol - lag + 1]) > least) {
                near += Math.min(adjacent[symbol - 1], adjacent[symbol - 2]);
                far += coherence(symbol - lag, symbol);
                count++;
            }
        }
        return count > 0 && 1 - far / near > MOVING + NOISE_ALLOWANCE * (count / near - 1);
    }

    private float coherence(int one, int other) {
        return PlanarKernel.best()
                .correlate(spectra.pilots[one], spectra.pilots[other], weights)
                .coherence();
    }

    /** The symbol at which the gains start to turn at another rate, or {@code to}. */
    static int frequencyStep(Tuning tuning, Planar gain, int from, int to) {
        Planar turns = new Planar(to);
        for (int symbol = from + 1; symbol < to; symbol++) {
            double turn = Drift.turn(tuning, gain, symbol);
            turns.re()[symbol] = (float) Math.cos(turn);
            turns.im()[symbol] = (float) Math.sin(turn);
        }
        for (int symbol = from + 1 + SIDE; symbol + SIDE < to; symbol++) {
            double beforeRe = Statistics.mean(turns.re(), symbol - SIDE, symbol);
            double beforeIm = Statistics.mean(turns.im(), symbol - SIDE, symbol);
            double afterRe = Statistics.mean(turns.re(), symbol + 1, symbol + 1 + SIDE);
            double afterIm = Statistics.mean(turns.im(), symbol + 1, symbol + 1 + SIDE);
            if (beforeRe * afterRe + beforeIm * afterIm < Math.cos(FREQUENCY_STEP)
                    && Math.min(Math.hypot(beforeRe, beforeIm), Math.hypot(afterRe, afterIm)) > STEADY
                    && Math.abs(Math.log(gain.power(symbol + 2) / gain.power(symbol - SIDE)))
                            < Math.log(STEADY_POWER)) {
                return symbol;
            }
        }
        return to;
    }
}
