package org.nucast.modem.internal.sync;

import java.util.Arrays;
import org.nucast.dsp.internal.Correlation;
import org.nucast.dsp.internal.Planar;
import org.nucast.dsp.internal.PlanarKernel;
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

    private final Spectra spectra;
    private final Trust trust;
    private final Planar continual;
    private final Planar[] scattered;
    /** The trust in the continual pilots on the even carriers alone, and on the odd ones. */
    private final float[][] byParity;

    private final boolean[] seen = new boolean[Carriers.PHASES];
    private boolean moving;

    PilotReference(Spectra spectra, Trust trust) {
        this.spectra = spectra;
        this.trust = trust;
        continual = new Planar(trust.pilots.continual.length);
        scattered = Planar.rows(Carriers.PHASES, spectra.pilots[0].length());
        byParity = new float[2][continual.length()];
    }

    /** Starts from one symbol. On a moving channel the scattered pilots come too seldom to be of use. */
    void restart(int symbol, boolean channelMoves) {
        moving = channelMoves;
        Arrays.fill(seen, false);
        spectra.pilots[symbol].copyTo(0, continual, 0, continual.length());
        int[] where = spectra.carriers.continual;
        for (int n = 0; n < where.length; n++) {
            byParity[where[n] % 2][n] = trust.pilots.continual[n];
        }
    }

    Verdict judge(int symbol) {
        PlanarKernel kernel = PlanarKernel.best();
        Planar pilots = spectra.pilots[symbol];
        int count = spectra.pilotCarriers(symbol).length;
        int steadyCount = spectra.carriers.continual.length;
        Correlation steady = kernel.correlate(pilots, continual, trust.pilots.continual);
        // Only the continual pilots set the gain: they tie all four phases together. Using the reference's direction
        // but not its length keeps the noise in it from shrinking the gain a little more with every symbol.
        float scale = (float) (1 / Math.sqrt((steady.powerB() + Float.MIN_NORMAL) * steadyCount));
        float gainRe = steady.re() * scale;
        float gainIm = steady.im() * scale;
        if (!(gainRe * gainRe + gainIm * gainIm > SILENCE * SILENCE)) {
            return new Verdict(SILENCE, 0, 0, count, false);
        }
        if (!seen[symbol % Carriers.PHASES] || powerOn(symbol % 2) < CANCELLED * steady.powerB()) {
            return new Verdict(gainRe, gainIm, coefficient(steady), steadyCount, true);
        }
        Correlation others =
                kernel.correlate(pilots, scattered[symbol % Carriers.PHASES], trust.pilots.scattered(symbol));
        boolean inPlace = coefficient(others) > IN_PLACE * coefficient(steady);
        return new Verdict(gainRe, gainIm, coefficient(steady.plus(others)), count, inPlace);
    }

    private static float coefficient(Correlation sums) {
        return (float) Math.sqrt(sums.coherence());
    }

    /** A symbol's scattered pilots are all on even or all on odd carriers, so two antennas may cancel them all. */
    private float powerOn(int parity) {
        return PlanarKernel.best()
                .correlate(continual, continual, byParity[parity])
                .powerA();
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
