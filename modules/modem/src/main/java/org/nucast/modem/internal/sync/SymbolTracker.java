package org.nucast.modem.internal.sync;

import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.math.Statistics;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.TpsBits;

/**
 * Follows the pilots both ways from a symbol that is known to be good. It finds how far they stay coherent, which is
 * where samples were lost, the frequency jumped or the signal ended; each symbol's common gain and phase, which it
 * divides out of the reference cells; and the TPS bits. A fade or a burst of noise in between does not stop it.
 */
public final class SymbolTracker {
    /** Every carrier of the pilot grid must be seen, and the fit needs something to spare. */
    public static final int LEAST_SYMBOLS = 6;

    /** The significance that unrelated symbols pass once in a thousand, and the one below which a symbol is erased. */
    private static final float BEYOND_CHANCE = 7;

    private static final float HEARD = 3;

    /** A symbol agrees if it has this share of the usual correlation, less so many standard deviations. */
    private static final float LEAST_SHARE = 0.85f;

    private static final float DEVIATIONS = 3.5f;

    /** How fast the usual correlation follows. */
    private static final float USUAL_PACE = 0.25f;

    /** A moving channel cannot be recognised after more symbols that disagree. */
    private static final int LONGEST_DIP = 5;

    /** A symbol loses weight from this many times the median noise. */
    private static final float NOISIER = 2;

    /** From this noise over signal, 17 carriers can give a wrong TPS bit. */
    private static final float NOISY = 0.25f;

    /** Keeps ratios finite in silence and on a perfect signal. */
    private static final float FAINT = 1e-5f;

    /** The coherent symbols are those from {@code first} up to {@code end}. */
    public int first;

    public int end;

    /** Whether the channel changes its shape within a pattern of the pilots. */
    public boolean moving;

    /** Whether the pilots themselves showed that samples were lost at the end. */
    public boolean slipped;

    public final Planar gain = new Planar(Spectra.ROWS);

    /** 1 for an ordinary symbol, less for one that is noisier. */
    public final float[] weight = new float[Spectra.ROWS];

    /** False for a symbol in which no pilots can be made out. */
    public final boolean[] heard = new boolean[Spectra.ROWS];

    public final TpsBits tpsBits = new TpsBits(Spectra.ROWS);
    public final Trust trust;

    private final Spectra spectra;
    private final PilotReference reference;
    private final Breaks breaks;
    private final SlipDetector slips;
    private final Planar tpsReference;
    private final float[] correlation = new float[Spectra.ROWS];
    private final float[] noise = new float[Spectra.ROWS];
    private final float[] scratch = new float[Spectra.ROWS];

    public SymbolTracker(Spectra spectra) {
        this.spectra = spectra;
        trust = new Trust(spectra);
        reference = new PilotReference(spectra, trust);
        breaks = new Breaks(spectra, trust);
        slips = new SlipDetector(spectra, trust);
        tpsReference = new Planar(spectra.carriers.tps.length);
    }

    public int symbols() {
        return end - first;
    }

    /** Follows the symbols from {@code anchor} on, back to {@code from} and up to {@code to} at most. */
    public void track(Tuning tuning, int from, int anchor, int to) {
        trust.measure(from, to);
        moving = breaks.isMoving(anchor, to);
        reference.restart(anchor, moving);
        measure(anchor);
        end = follow(anchor, to, 1, 0) + 1;
        boolean slippedAtEnd = slipped;
        // The anchor has been held only against itself.
        correlation[anchor] = end > anchor + 1 ? correlation[anchor + 1] : 0;
        first = follow(anchor, from - 1, -1, correlation[anchor]);
        slipped = slippedAtEnd;
        end = moving ? end : Breaks.frequencyStep(tuning, gain, Math.max(first, anchor - Breaks.SIDE), end);
        for (int symbol = first; symbol < end; symbol++) {
            float coherence = correlation[symbol] * correlation[symbol];
            noise[symbol] = (1 - coherence + FAINT) / (coherence + FAINT);
        }
        weigh(noise, weight);
        readTps(anchor);
    }

    /** Returns the last symbol that belongs with the anchor. */
    private int follow(int anchor, int limit, int step, float usualAtFirst) {
        reference.restart(anchor, moving);
        reference.learn(anchor);
        slipped = false;
        float usual = usualAtFirst;
        int reached = anchor;
        int agreed = anchor;
        for (int symbol = anchor + step; symbol != limit; symbol += step) {
            PilotReference.Verdict verdict = measure(symbol);
            float least =
                    LEAST_SHARE * usual - DEVIATIONS * (1 - usual * usual) / (float) Math.sqrt(2 * verdict.pilots());
            if (verdict.inPlace() && verdict.significance() > BEYOND_CHANCE && verdict.correlation() > least) {
                // After a dip, one symbol may agree by chance.
                reached = agreed == symbol - step ? symbol : reached;
                agreed = symbol;
                usual += (usual == 0 ? 1 : USUAL_PACE) * (verdict.correlation() - usual);
                reference.learn(symbol);
            } else if (moving) {
                slipped = slips.isSlip(symbol, anchor, limit);
                if (slipped || Math.abs(symbol - reached) > LONGEST_DIP) {
                    break;
                }
                reference.learn(symbol);
            }
        }
        return reached;
    }

    /** Sets a symbol's gain and divides it out. */
    private PilotReference.Verdict measure(int symbol) {
        PilotReference.Verdict verdict = reference.judge(symbol);
        gain.re()[symbol] = 1;
        gain.im()[symbol] = 0;
        correctGain(symbol, verdict.gainRe(), verdict.gainIm());
        correlation[symbol] = verdict.correlation();
        heard[symbol] = verdict.significance() > HEARD || (moving && verdict.correlation() > 0);
        return verdict;
    }

    /** Multiplies a symbol's gain by a factor, and divides its reference cells by it. */
    public void correctGain(int symbol, float byRe, float byIm) {
        spectra.pilots[symbol].divide(byRe, byIm);
        spectra.tps[symbol].divide(byRe, byIm);
        float re = gain.re()[symbol];
        gain.re()[symbol] = re * byRe - gain.im()[symbol] * byIm;
        gain.im()[symbol] = re * byIm + gain.im()[symbol] * byRe;
    }

    /** Gives less weight to the symbols that are far noisier than the median. */
    public void weigh(float[] noises, float[] weights) {
        float tolerated = NOISIER * Statistics.median(noises, first, end, scratch);
        for (int symbol = first; symbol < end; symbol++) {
            weights[symbol] = Math.min(1, tolerated / noises[symbol]);
        }
    }

    /** Whether a wrong TPS bit could be the work of noise, rather than of a gap. */
    public boolean isNoisy() {
        return Statistics.median(noise, first, end, scratch) > NOISY;
    }

    /** Decides each symbol's TPS sign against a running reference, and takes it off the TPS cells. */
    private void readTps(int anchor) {
        tpsBits.clear();
        readTps(anchor, end, 1);
        readTps(anchor, first - 1, -1);
    }

    private void readTps(int anchor, int limit, int step) {
        spectra.tps[anchor].copyTo(0, tpsReference, 0, tpsReference.length());
        boolean negative = false;
        for (int symbol = anchor + step; symbol != limit; symbol += step) {
            Planar cells = spectra.tps[symbol];
            float agreement = 0;
            for (int n = 0; n < cells.length(); n++) {
                agreement += trust.tps[n]
                        * (cells.re()[n] * tpsReference.re()[n]
                                + cells.im()[n] * tpsReference.im()[n]);
            }
            if (isLegible(symbol) && isLegible(symbol - step)) {
                tpsBits.set(Math.max(symbol, symbol - step), (agreement < 0) != negative);
            }
            negative = agreement < 0;
            cells.multiply(negative ? -1 : 1, 0);
            PilotReference.approach(tpsReference, cells, reference.pace() * (moving ? 1 : weight[symbol]));
        }
    }

    private boolean isLegible(int symbol) {
        return correlation[symbol] * correlation[symbol] * tpsReference.length() > HEARD;
    }
}
