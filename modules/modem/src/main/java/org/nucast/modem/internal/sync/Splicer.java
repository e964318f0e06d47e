package org.nucast.modem.internal.sync;

import java.util.Arrays;
import org.nucast.dsp.Fft;
import org.nucast.dsp.internal.Planar;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;

/**
 * Mends the symbol in which a few samples were lost, which would otherwise cost a dozen packets. The pilots on either
 * side tell how many are gone, and their waveform tells where. The symbol is then put together from its two parts,
 * with zeros between them.
 */
public final class Splicer {
    /** The symbols in which the break may lie, centred on the first that disagreed. */
    private static final int SUSPECTS = 3;

    /** The pilots on either side must match this well. */
    private static final double LEAST_COHERENCE = 0.3;

    /** On a moving channel one path may pass for another, so it takes more. */
    private static final double LEAST_IF_MOVING = 0.75;

    /** With more of a symbol missing, nothing is left to decode. */
    private static final double LONGEST = 1 / 6.0;

    /** The rest of a symbol is noise to its pilots, of about this power. */
    private static final double DATA_POWER = 0.8;

    /**
     * Where a run broke off.
     *
     * @param before its tuning, with its symbols numbered like those after the break
     * @param symbol the first that disagreed
     */
    public record Break(Tuning before, int symbol, boolean moving) {
        public Break from(int otherSymbol) {
            return new Break(before.from(otherSymbol), symbol - otherSymbol, moving);
        }

        /** The first symbol that may be damaged. */
        public int firstSuspect() {
            return symbol - SUSPECTS / 2;
        }
    }

    private final SymbolDemodulator demodulator;
    private final Spectra spectra;
    private final Fft fft;
    private final Planar[] early;
    private final Planar[] late;
    private final Planar waveform;
    private final Planar oldPilots;

    /** How much later than before the windows must lie, and by how much they must turn, to match the new ones. */
    private double delay;

    private double phase;

    public Splicer(SymbolDemodulator demodulator, Spectra spectra) {
        this.demodulator = demodulator;
        this.spectra = spectra;
        fft = new Fft(spectra.carriers.fft.points());
        early = Planar.rows(SUSPECTS, fft.size());
        late = Planar.rows(SUSPECTS, fft.size());
        waveform = new Planar(fft.size());
        oldPilots = new Planar(spectra.carriers.pilots[0].length);
    }

    /**
     * Replaces the symbols from {@code first} on that lie before a break, so that they go on into those after it.
     *
     * @return the samples that were lost, or NaN if the two sides do not match
     */
    public double mend(Break broken, Tuning after, int first, int end) {
        int old = broken.firstSuspect() - 1;
        double moved = SymbolDemodulator.windowOf(after, old) - SymbolDemodulator.windowOf(broken.before, old);
        if (old < first || old + SUSPECTS + Carriers.PHASES >= end || Math.abs(moved) > fft.size() / 2.0) {
            return Double.NaN;
        }
        delay = 0;
        phase = 0;
        PilotMatch match = match(broken.before, after, old, moved);
        if (match.coherence() < (broken.moving ? LEAST_IF_MOVING : LEAST_COHERENCE)) {
            return Double.NaN;
        }
        delay = match.delay();
        phase = match.phase();
        double lost = delay - moved;
        if (lost < LONGEST * fft.size()) {
            splice(broken, after, (int) Math.max(0, Math.round(lost)));
            for (int symbol = first; symbol <= old; symbol++) {
                aligned(broken.before, after, symbol, waveform);
                store(symbol, waveform);
            }
        }
        return lost;
    }

    /** The last whole symbol before the break against the first after it that has the same pilots. */
    private PilotMatch match(Tuning before, Tuning after, int old, double moved) {
        int fresh = old + Carriers.PHASES;
        aligned(before, after, old, waveform);
        store(old, waveform);
        spectra.pilots[old].copyTo(0, oldPilots, 0, oldPilots.length());
        oldPilots.turn(SymbolDemodulator.restartPhase(after, fresh) - SymbolDemodulator.restartPhase(after, old));
        double reach = fft.size() / (double) Carriers.GRID;
        return PilotMatch.best(
                spectra.carriers,
                spectra.pilotCarriers(old),
                oldPilots,
                spectra.pilots[fresh],
                moved - reach / 16,
                moved + reach * 7 / 8);
    }

    /** A symbol's samples as they lay before the break, in the timing and phase that they would have after it. */
    private void aligned(Tuning before, Tuning after, int symbol, Planar out) {
        double position = SymbolDemodulator.windowOf(before, symbol) + delay;
        demodulator.samplesAt(position, after.clock(), out);
        long restartsEarlier = SymbolDemodulator.origin(after, symbol) - Math.round(position);
        out.turn(phase + Math.TAU * after.frequency() * (double) restartsEarlier);
    }

    private void splice(Break broken, Tuning after, int gap) {
        int points = fft.size();
        int first = broken.firstSuspect();
        // A break in the guard touches no window, so each boundary is as likely as that many samples.
        double inTheGuard = Math.log(after.guardSamples()) * DATA_POWER / points / 2;
        double evidence = 0;
        double most = Double.NEGATIVE_INFINITY;
        int brokenSuspect = 0;
        int place = 0;
        for (int suspect = 0; suspect < SUSPECTS; suspect++) {
            aligned(broken.before, after, first + suspect, early[suspect]);
            demodulator.samplesAt(SymbolDemodulator.windowOf(after, first + suspect), after.clock(), late[suspect]);
            pilotWaveform(after, first + suspect);
            // The evidence for the early part grows up to the break, and that for the late part from the gap's end.
            for (int n = -gap; n < points; n++) {
                double score = evidence + (n == -gap ? inTheGuard : 0);
                if (score > most) {
                    most = score;
                    brokenSuspect = suspect;
                    place = n;
                }
                evidence += likeness(early[suspect], n) - likeness(late[suspect], n + gap);
            }
        }
        for (int suspect = 0; suspect < SUSPECTS; suspect++) {
            int cut = suspect < brokenSuspect ? points : suspect == brokenSuspect ? place : -gap;
            join(early[suspect], late[suspect], Math.max(cut, 0), Math.min(cut + gap, points));
            store(first + suspect, late[suspect]);
        }
    }

    /** What a symbol's pilots alone look like in time, by those of the next with the same pattern. */
    private void pilotWaveform(Tuning after, int symbol) {
        int model = symbol + Carriers.PHASES;
        waveform.clear();
        for (int k : spectra.pilotCarriers(model)) {
            waveform.re()[spectra.carriers.bin(k)] = spectra.symbols[model].re()[k] / fft.size();
            waveform.im()[spectra.carriers.bin(k)] = spectra.symbols[model].im()[k] / fft.size();
        }
        fft.inverse(waveform.re(), waveform.im());
        waveform.turn(SymbolDemodulator.restartPhase(after, symbol) - SymbolDemodulator.restartPhase(after, model));
    }

    private double likeness(Planar samples, int n) {
        return n < 0 || n >= samples.length()
                ? 0
                : samples.re()[n] * waveform.re()[n] + samples.im()[n] * waveform.im()[n];
    }

    private static void join(Planar early, Planar late, int gapStart, int gapEnd) {
        early.copyTo(0, late, 0, gapStart);
        Arrays.fill(late.re(), gapStart, gapEnd, 0);
        Arrays.fill(late.im(), gapStart, gapEnd, 0);
    }

    private void store(int symbol, Planar samples) {
        fft.forward(samples.re(), samples.im());
        spectra.store(symbol, samples);
    }
}
