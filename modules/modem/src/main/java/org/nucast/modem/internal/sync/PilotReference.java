package org.nucast.modem.internal.sync;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;

/** What the pilots have been lately, with each symbol's common gain taken out; the next symbol is held against it. */
final class PilotReference {
    /** How fast the reference follows the channel, each time a pilot is seen. */
    private static final float CONTINUAL_PACE = 0.3f;

    private static final float SCATTERED_PACE = 0.6f;
    private static final float MOVING_PACE = 0.9f;

    /** Below this gain a symbol is digital silence. */
    private static final float SILENCE = 1e-5f;

    /** Data in the scattered pilots' place correlates far less than this share of what the continual ones do. */
    private static final float IN_PLACE = 0.4f;

    /** With less than this share of the power, the pilots on the even or the odd carriers of the grid are cancelled. */
    private static final float CANCELLED = 0.2f;

    /**
     * A symbol against the reference.
     *
     * @param correlation from 0 to 1, over so many {@code pilots}
     * @param inPlace false if the scattered pilots are not where they should be, as when whole symbols were lost
     */
    record Verdict(float gainRe, float gainIm, float correlation, int pilots, boolean inPlace) {
        /** Between unrelated symbols this is exponential with mean 1. */
        float significance() {
            return correlation * correlation * pilots;
        }
    }

    private record Sums(float re, float im, float own, float reference) {
        Sums plus(Sums other) {
            return new Sums(re + other.re, im + other.im, own + other.own, reference + other.reference);
        }

        float correlation() {
            return (float) Math.sqrt(Math.min(1, (re * re + im * im) / own / reference));
        }
    }

    private final Spectra spectra;
    private final Trust trust;
    private final Planar continual;
    private final Planar[] scattered;
    private final boolean[] seen = new boolean[Carriers.PHASES];
    private boolean moving;

    PilotReference(Spectra spectra, Trust trust) {
        this.spectra = spectra;
        this.trust = trust;
        continual = new Planar(spectra.carriers.continual.length);
        scattered = Planar.rows(Carriers.PHASES, spectra.carriers.pilots[0].length);
    }

    /** Starts from one symbol. On a moving channel the scattered pilots come too seldom to be of use. */
    void restart(int symbol, boolean channelMoves) {
        moving = channelMoves;
        Arrays.fill(seen, false);
        spectra.pilots[symbol].copyTo(0, continual, 0, continual.length());
    }

    Verdict judge(int symbol) {
        int count = spectra.pilotCarriers(symbol).length;
        Sums steady = correlate(symbol, continual, 0, continual.length());
        // Only the continual pilots set the gain: they tie all four phases together. Using the reference's direction
        // but not its length keeps the noise in it from shrinking the gain a little more with every symbol.
        float scale = (float) (1 / Math.sqrt(steady.reference * continual.length()));
        if (!(Math.hypot(steady.re, steady.im) * scale > SILENCE)) {
            return new Verdict(SILENCE, 0, 0, count, false);
        }
        if (!seen[symbol % Carriers.PHASES] || powerOn(symbol % 2) < CANCELLED * steady.reference) {
            return new Verdict(steady.re * scale, steady.im * scale, steady.correlation(), continual.length(), true);
        }
        Sums others = correlate(symbol, scattered[symbol % Carriers.PHASES], continual.length(), count);
        boolean inPlace = others.correlation() > IN_PLACE * steady.correlation();
        return new Verdict(
                steady.re * scale, steady.im * scale, steady.plus(others).correlation(), count, inPlace);
    }

    /** A symbol's scattered pilots are all on even or all on odd carriers, so two antennas may cancel them all. */
    private float powerOn(int parity) {
        int[] where = spectra.carriers.continual;
        float sum = 0;
        for (int n = 0; n < where.length; n++) {
            sum += (where[n] + parity + 1 & 1) * trust.of(where[n]) * continual.power(n);
        }
        return sum;
    }

    private Sums correlate(int symbol, Planar reference, int from, int to) {
        Planar pilots = spectra.pilots[symbol];
        int[] where = spectra.pilotCarriers(symbol);
        float re = 0;
        float im = 0;
        float own = Float.MIN_NORMAL;
        float other = Float.MIN_NORMAL;
        for (int n = from; n < to; n++) {
            float w = trust.grid[where[n] / Carriers.GRID];
            re += w
                    * (pilots.re()[n] * reference.re()[n]
                            + pilots.im()[n] * reference.im()[n]);
            im += w
                    * (pilots.im()[n] * reference.re()[n]
                            - pilots.re()[n] * reference.im()[n]);
            own += w * pilots.power(n);
            other += w * reference.power(n);
        }
        return new Sums(re, im, own, other);
    }

    /** Takes in a symbol whose gain has been divided out. */
    void learn(int symbol) {
        int phase = symbol % Carriers.PHASES;
        approach(continual, spectra.pilots[symbol], moving ? MOVING_PACE : CONTINUAL_PACE);
        if (!moving) {
            approach(scattered[phase], spectra.pilots[symbol], seen[phase] ? SCATTERED_PACE : 1);
            seen[phase] = true;
        }
    }

    float pace() {
        return moving ? MOVING_PACE : CONTINUAL_PACE;
    }

    static void approach(Planar reference, Planar target, float pace) {
        for (int n = 0; n < reference.length(); n++) {
            reference.re()[n] = (1 - pace) * reference.re()[n] + pace * target.re()[n];
            reference.im()[n] = (1 - pace) * reference.im()[n] + pace * target.im()[n];
        }
    }
}
