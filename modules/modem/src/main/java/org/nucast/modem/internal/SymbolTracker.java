package org.nucast.modem.internal;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.Arrays;
import org.nucast.dsp.internal.Planar;

/**
 * Follows the pilots through a frame, from one end. It finds how far they stay coherent, which is where samples were
 * lost or the signal ended; each symbol's common gain and phase, which it divides out of the reference cells; and the
 * TPS bits.
 */
final class SymbolTracker {
    /** Every carrier of the pilot grid must be seen, and the fit needs something to spare. */
    private static final int LEAST_SYMBOLS = 6;

    /** How fast the references follow the channel, each time a pilot is seen. */
    private static final float CONTINUAL_PACE = 0.3f;

    private static final float SCATTERED_PACE = 0.6f;

    /** The coherent symbols are those from {@code first} up to {@code end}. */
    int first;

    int end;
    final Planar gain = new Planar(SYMBOLS_PER_FRAME);
    /** 1 for an ordinary symbol, less for one that is noisier. */
    final float[] weight = new float[SYMBOLS_PER_FRAME];
    /** Whether the TPS carriers are inverted against the symbol before. */
    final boolean[] tpsBits = new boolean[SYMBOLS_PER_FRAME];
    /** For each carrier of the pilot grid: 1, or less where an interferer towers over the signal. */
    final float[] trust;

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

    SymbolTracker(Spectra spectra) {
        this.spectra = spectra;
        carriers = spectra.carriers;
        continual = new Planar(carriers.continual.length);
        scattered = Planar.rows(Carriers.PHASES, carriers.pilots[0].length);
        tpsReference = new Planar(carriers.tps.length);
        trust = new float[carriers.gridCount];
        scratch = new float[carriers.gridCount];
    }

    int symbols() {
        return end - first;
    }

    /** Follows the symbols from {@code from} up to {@code to}, starting at the last if {@code backwards}. */
    void track(int from, int to, boolean backwards) {
        findInterferers(from, to);
        Arrays.fill(seen, false);
        int reached = 0;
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
            // Between unrelated symbols the coherence is exponential with mean 1 / pilots.
            if (coherence > Math.max(5f / pilots, 0.3f * usual)) {
                learn(symbol, scatteredSeen);
                usual = step == 0 ? 0 : coherent == 1 ? coherence : usual + 0.25f * (coherence - usual);
                reached = step + 1;
                coherent++;
            }
            noise[symbol] = (1 - coherence + 1e-5f) / (coherence + 1e-5f);
        }
        int length = reached >= LEAST_SYMBOLS && 2 * coherent > reached ? reached : 0;
        first = backwards ? to - length : from;
        end = first + length;
        if (length > 0) {
            weigh();
            readTps();
        }
    }

    private void findInterferers(int from, int to) {
        Arrays.fill(trust, 0);
        for (int symbol = from; symbol < to; symbol++) {
            addScatteredPower(symbol);
        }
        float limit = 5 * Statistics.median(trust, 0, trust.length, scratch) + Float.MIN_NORMAL;
        for (int n = 0; n < trust.length; n++) {
            float share = Math.min(1, limit / trust[n]);
            trust[n] = share * share;
        }
    }

    private void addScatteredPower(int symbol) {
        Planar pilots = spectra.pilots[symbol];
        int count = spectra.pilotCarriers(symbol).length;
        for (int n = continual.length(), grid = symbol % Carriers.PHASES; n < count; n++, grid += Carriers.PHASES) {
            trust[grid] += pilots.power(n);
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
        boolean silent = Math.hypot(crossRe, crossIm) * scale < 1e-5;
        gain.re()[symbol] = silent ? 1e-5f : crossRe * scale;
        gain.im()[symbol] = silent ? 0 : crossIm * scale;
        if (scatteredSeen) {
            correlate(pilots, scattered[symbol % Carriers.PHASES], where, continual.length(), where.length);
        }
        divide(pilots, gain.re()[symbol], gain.im()[symbol]);
        divide(spectra.tps[symbol], gain.re()[symbol], gain.im()[symbol]);
        return silent ? 0 : Math.min(1, (crossRe * crossRe + crossIm * crossIm) / ownPower / referencePower);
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
    static void divide(Planar values, float byRe, float byIm) {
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

    private void weigh() {
        float tolerated = 2 * Statistics.median(noise, first, end, scratch);
        for (int symbol = first; symbol < end; symbol++) {
            weight[symbol] = Math.min(1, tolerated / noise[symbol]);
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
                int grid = carriers.tps[n] / Carriers.GRID;
                agreement += trust[grid]
                        * trust[grid + 1]
                        * Math.clamp(
                                cells.re()[n] * tpsReference.re()[n]
                                        + cells.im()[n] * tpsReference.im()[n],
                                -3,
                                3);
            }
            tpsBits[symbol] = (agreement < 0) != negative;
            negative = agreement < 0;
            divide(cells, negative ? -1 : 1, 0);
            approach(tpsReference, cells, CONTINUAL_PACE * weight[symbol]);
        }
    }
}
