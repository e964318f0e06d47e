package org.nucast.modem.internal.sync;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.signalling.Tps;

/**
 * Follows the pilots through a frame, from one end. It finds how far they stay coherent, which is where samples were
 * lost or the signal ended; each symbol's common gain and phase, which it divides out of the reference cells; and the
 * TPS bits.
 */
public final class SymbolTracker {
    /** Every carrier of the pilot grid must be seen, and the fit needs something to spare. */
    private static final int LEAST_SYMBOLS = 6;

    private static final int MAX_STRAYED = 3;

    /** How fast the references follow the channel, each time a pilot is seen. */
    private static final float CONTINUAL_PACE = 0.3f;

    private static final float SCATTERED_PACE = 0.6f;

    /** Between unrelated symbols the coherence is exponential with mean 1 / pilots; it seldom passes this many means. */
    private static final float CHANCE = 5;

    /** The continual pilots alone are few, and chance must not pass for them in a whole frame. */
    private static final float CONTINUAL_CHANCE = 0.4f;

    /** Even a weak signal keeps this share of its usual coherence. */
    private static final float LEAST_SHARE = 0.3f;

    /** A jump by a third or a twelfth of the symbol leaves about half the coherence, so a clean signal must keep more. */
    private static final float JUMP_COHERENCE = 0.7f;

    /** That bar falls by this many times the usual incoherence, since only a strong signal tells a jump from noise. */
    private static final float NOISE_ALLOWANCE = 4;

    /** How fast the usual coherence follows. */
    private static final float USUAL_PACE = 0.25f;

    /** From this noise over signal, 17 carriers can give a wrong TPS bit. */
    private static final float NOISY = 0.25f;

    /** Fading seldom lifts a carrier to this many times the median power; an interferer does. */
    private static final float TOWERING = 4;

    /** A symbol loses weight from this many times the median noise. */
    private static final float NOISIER = 2;

    /** Keeps ratios finite in silence and on a perfect signal. */
    private static final float FAINT = 1e-5f;

    /** The coherent symbols are those from {@code first} up to {@code end}. */
    public int first;

    public int end;
    public final Planar gain = new Planar(SYMBOLS_PER_FRAME);
    /** 1 for an ordinary symbol, less for one that is noisier. */
    public final float[] weight = new float[SYMBOLS_PER_FRAME];
    /** Whether the TPS carriers are inverted against the symbol before. */
    public final boolean[] tpsBits = new boolean[SYMBOLS_PER_FRAME];
    /** For each carrier of the pilot grid: 1, or less where an interferer towers over the signal. */
    public final float[] trust;
    /** The same for the TPS carriers. */
    public final float[] tpsTrust;

    private final Spectra spectra;
    private final Carriers carriers;
    private final Planar continual;
    private final Planar[] scattered;
    private final boolean[] seen = new boolean[Carriers.PHASES];
    private final Planar tpsReference;
    private final float[] noise = new float[SYMBOLS_PER_FRAME];
    private final float[] scratch;

    // The sums of correlate().
    private float crossRe;
    private float crossIm;
    private float ownPower;
    private float referencePower;
    private float continualCoherence;

    public SymbolTracker(Spectra spectra) {
        this.spectra = spectra;
        carriers = spectra.carriers;
        continual = new Planar(carriers.continual.length);
        scattered = Planar.rows(Carriers.PHASES, carriers.pilots[0].length);
        tpsReference = new Planar(carriers.tps.length);
        trust = new float[carriers.gridCount];
        tpsTrust = new float[carriers.tps.length];
        scratch = new float[carriers.gridCount];
    }

    public int symbols() {
        return end - first;
    }

    /** Follows the symbols from {@code from} up to {@code to}, starting at the last if {@code backwards}. */
    public void track(int from, int to, boolean backwards) {
        findInterferers(from, to);
        end = first;
        Arrays.fill(seen, false);
        int reached = 0;
        int confirmed = 0;
        int strayed = 0;
        int coherent = 0;
        float usual = 0;
        for (int step = 0; step < to - from; step++) {
            int symbol = backwards ? to - 1 - step : from + step;
            if (step == 0) {
                spectra.pilots[symbol].copyTo(0, continual, 0, continual.length());
            }
            boolean scatteredSeen = seen[symbol % Carriers.PHASES];
            float coherence = measure(symbol, scatteredSeen);
            int pilots = scatteredSeen ? spectra.pilotCarriers(symbol).length : continual.length();

            float least = Math.max(LEAST_SHARE * usual, JUMP_COHERENCE - NOISE_ALLOWANCE * (1 - usual));
            boolean allAgree = coherence > Math.max(CHANCE / pilots, least);
            if (allAgree || continualCoherence > Math.max(CONTINUAL_CHANCE, least)) {
                learn(symbol, scatteredSeen);
                reached = step + 1;
                coherent++;
                // After a few symbols astray, the scattered references have learnt whatever stands in their place.
                strayed = allAgree && strayed < MAX_STRAYED ? 0 : strayed + 1;
                confirmed = strayed == 0 ? reached : confirmed;
            }
            if (allAgree) {
                usual = step == 0 ? 0 : usual == 0 ? coherence : usual + USUAL_PACE * (coherence - usual);
            }
            noise[symbol] = (1 - coherence + FAINT) / (coherence + FAINT);
        }
        keep(2 * coherent > reached ? reached : 0, from, to, backwards);
        // The scattered pilots alone go astray in a deep fade, but also when whole symbols are lost. The TPS tells
        // which.
        if (confirmed < symbols() && signalling() == null) {
            keep(confirmed, from, to, backwards);
        }
    }

    private void keep(int count, int from, int to, boolean backwards) {
        int length = count < LEAST_SYMBOLS ? 0 : count;
        boolean read = symbols() > 0;
        first = backwards ? to - length : from;
        end = first + length;
        if (length > 0) {
            weigh(noise, weight);
            if (!read) {
                readTps();
            }
        }
    }

    /** The frame's own signalling, if it was received. */
    @Nullable
    public Tps signalling() {
        // The code makes up for a missing last bit.
        Tps word = first == 0 && end >= SYMBOLS_PER_FRAME - 1 ? Tps.decode(tpsBits, 1) : null;
        // One garbled word in seven can be "mended". Where no symbol is noisy, errors mean that symbols were lost.
        for (int symbol = first; symbol < end; symbol++) {
            if (noise[symbol] > NOISY) {
                return word;
            }
        }
        return word != null && Arrays.equals(word.encode(), 0, end - 1, tpsBits, 1, end) ? word : null;
    }

    /** Multiplies a symbol's gain by a factor, and divides its reference cells by it. */
    public void correctGain(int symbol, float byRe, float byIm) {
        divide(spectra.pilots[symbol], byRe, byIm);
        divide(spectra.tps[symbol], byRe, byIm);
        float re = gain.re()[symbol];
        gain.re()[symbol] = re * byRe - gain.im()[symbol] * byIm;
        gain.im()[symbol] = re * byIm + gain.im()[symbol] * byRe;
    }

    private void findInterferers(int from, int to) {
        Arrays.fill(trust, 0);
        Arrays.fill(tpsTrust, 0);
        for (int symbol = from; symbol < to; symbol++) {
            addPower(symbol);
        }
        float limit = TOWERING * Statistics.median(trust, 0, trust.length, scratch) + Float.MIN_NORMAL;
        for (float[] powers : List.of(trust, tpsTrust)) {
            for (int n = 0; n < powers.length; n++) {
                float share = Math.min(1, limit / powers[n]);
                powers[n] = share * share;
            }
        }
    }

    private void addPower(int symbol) {
        Planar pilots = spectra.pilots[symbol];
        int count = spectra.pilotCarriers(symbol).length;
        for (int n = continual.length(), grid = symbol % Carriers.PHASES; n < count; n++, grid += Carriers.PHASES) {
            trust[grid] += pilots.power(n);
        }
        for (int n = 0; n < tpsTrust.length; n++) {
            tpsTrust[n] += spectra.tps[symbol].power(n) / Carriers.PHASES;
        }
    }

    /** Sets a symbol's gain and divides it out; returns the squared correlation of its pilots with the references. */
    private float measure(int symbol, boolean scatteredSeen) {
        Planar pilots = spectra.pilots[symbol];
        int[] where = spectra.pilotCarriers(symbol);
        crossRe = 0;
        crossIm = 0;
        ownPower = Float.MIN_NORMAL;
        referencePower = Float.MIN_NORMAL;
        correlate(pilots, continual, where, 0, continual.length());
        // Only the continual pilots set the gain: they tie all four phases together. Using the reference's direction
        // but not its length keeps the noise in it from shrinking the gain a little more with every symbol.
        float scale = (float) (1 / Math.sqrt(referencePower * continual.length()));
        boolean silent = Math.hypot(crossRe, crossIm) * scale < FAINT;
        gain.re()[symbol] = silent ? FAINT : crossRe * scale;
        gain.im()[symbol] = silent ? 0 : crossIm * scale;
        continualCoherence = silent ? 0 : coherence();
        if (scatteredSeen) {
            correlate(pilots, scattered[symbol % Carriers.PHASES], where, continual.length(), where.length);
        }
        divide(pilots, gain.re()[symbol], gain.im()[symbol]);
        divide(spectra.tps[symbol], gain.re()[symbol], gain.im()[symbol]);
        return silent ? 0 : coherence();
    }

    private float coherence() {
        return Math.min(1, (crossRe * crossRe + crossIm * crossIm) / ownPower / referencePower);
    }

    private void correlate(Planar pilots, Planar reference, int[] where, int from, int to) {
        float re = 0;
        float im = 0;
        float own = 0;
        float other = 0;
        for (int n = from; n < to; n++) {
            float w = trust[where[n] / Carriers.GRID];
            re += w
                    * (pilots.re()[n] * reference.re()[n]
                            + pilots.im()[n] * reference.im()[n]);
            im += w
                    * (pilots.im()[n] * reference.re()[n]
                            - pilots.re()[n] * reference.im()[n]);
            own += w * pilots.power(n);
            other += w * reference.power(n);
        }
        crossRe += re;
        crossIm += im;
        ownPower += own;
        referencePower += other;
    }

    /** Divides every value by one complex number. */
    private static void divide(Planar values, float byRe, float byIm) {
        float inverse = 1 / (byRe * byRe + byIm * byIm);
        float[] re = values.re();
        float[] im = values.im();
        for (int n = 0; n < re.length; n++) {
            float quotientRe = (re[n] * byRe + im[n] * byIm) * inverse;
            im[n] = (im[n] * byRe - re[n] * byIm) * inverse;
            re[n] = quotientRe;
        }
    }

    private void learn(int symbol, boolean scatteredSeen) {
        boolean firstOfAll = !(seen[0] || seen[1] || seen[2] || seen[3]);
        approach(continual, spectra.pilots[symbol], firstOfAll ? 1 : CONTINUAL_PACE);
        approach(scattered[symbol % Carriers.PHASES], spectra.pilots[symbol], scatteredSeen ? SCATTERED_PACE : 1);
        seen[symbol % Carriers.PHASES] = true;
    }

    private static void approach(Planar reference, Planar target, float pace) {
        for (int n = 0; n < reference.length(); n++) {
            reference.re()[n] = (1 - pace) * reference.re()[n] + pace * target.re()[n];
            reference.im()[n] = (1 - pace) * reference.im()[n] + pace * target.im()[n];
        }
    }

    /** Gives less weight to the symbols that are over twice as noisy as the median. */
    public void weigh(float[] noises, float[] weights) {
        float tolerated = NOISIER * Statistics.median(noises, first, end, scratch);
        for (int symbol = first; symbol < end; symbol++) {
            weights[symbol] = Math.min(1, tolerated / noises[symbol]);
        }
    }

    /** Decides each symbol's TPS sign against a running reference, and takes it off the TPS cells. */
    private void readTps() {
        spectra.tps[first].copyTo(0, tpsReference, 0, tpsReference.length());
        boolean negative = false;
        for (int symbol = first + 1; symbol < end; symbol++) {
            Planar cells = spectra.tps[symbol];
            float agreement = 0;
            for (int n = 0; n < cells.length(); n++) {
                agreement += tpsTrust[n]
                        * (cells.re()[n] * tpsReference.re()[n]
                                + cells.im()[n] * tpsReference.im()[n]);
            }
            tpsBits[symbol] = (agreement < 0) != negative;
            negative = agreement < 0;
            divide(cells, negative ? -1 : 1, 0);
            approach(tpsReference, cells, CONTINUAL_PACE * weight[symbol]);
        }
    }
}
