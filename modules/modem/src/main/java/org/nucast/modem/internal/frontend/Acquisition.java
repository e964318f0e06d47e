package org.nucast.modem.internal.frontend;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsBits;
import org.nucast.modem.internal.sync.CarrierFinder;
import org.nucast.modem.internal.sync.ClockFilter;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.RunFinder;

/**
 * Follows a signal whose carriers have been found, through any breaks, until its TPS bits spell a word. On the way it
 * refines frequency and clock. Symbols are counted from the first run's symbol 0, as if no break had been a long one.
 */
final class Acquisition {
    private static final int MOST_SYMBOLS = 6 * SYMBOLS_PER_FRAME;

    /** A stretch goes this far beyond a frame, so that the next one's anchor lies within it. */
    private static final int OVERLAP = 2 * Carriers.PHASES;

    /** Fewer symbols say less about the clock than the search did. */
    private static final int ENOUGH_FOR_THE_CLOCK = 16;

    /**
     * A frame's word, and the tuning from that frame's start as it would be if the first run had never broken.
     *
     * @param until the position up to which the signal is known to last
     */
    record Found(Tps word, Tuning tuning, ClockFilter clock, long until) {}

    private final StretchDemodulator demodulator;
    private final TpsBits bits = new TpsBits(MOST_SYMBOLS + Spectra.ROWS);
    private final ClockFilter clock = new ClockFilter();
    private Tuning tuning;
    private @Nullable Tuning firstRun;

    /** The number of the tuning's symbol 0. */
    private int base;

    /** Negative while there is no run. */
    private int anchor = -1;

    private long scanAt;
    private long patienceEnds;
    private long lastHeard;
    private int clockSymbols = ENOUGH_FOR_THE_CLOCK - 1;
    private int symbolsHeard;
    private int breaks;

    /** The signal was seen somewhere between {@code from} and {@code to}. */
    Acquisition(StretchDemodulator demodulator, Tuning tuning, long from, long to) {
        this.demodulator = demodulator;
        this.tuning = tuning;
        scanAt = from;
        patienceEnds = to;
        clock.reset(tuning.clock(), CarrierFinder.CLOCK_VARIANCE);
    }

    long needs() {
        return anchor < 0 ? RunFinder.needs(tuning, scanAt) : (long) tuning.windowOf(SYMBOLS_PER_FRAME + OVERLAP + 1);
    }

    boolean hasFailed() {
        return (anchor < 0 && scanAt > patienceEnds) || base > MOST_SYMBOLS;
    }

    /** The position up to which it has followed a signal. */
    long lastHeard() {
        return lastHeard;
    }

    int symbolsHeard() {
        return symbolsHeard;
    }

    int breaks() {
        return breaks;
    }

    @Nullable
    Found step(long streamEnd) {
        if (anchor < 0) {
            findRun();
            return null;
        }
        int to = SYMBOLS_PER_FRAME + OVERLAP;
        boolean held = demodulator.track(
                tuning, new StretchDemodulator.Range(anchor - RunFinder.SYMBOLS, anchor, to), null, streamEnd);
        int end = Math.max(demodulator.end(), anchor + 1);
        Found found = null;
        if (held) {
            symbolsHeard += Math.min(end, SYMBOLS_PER_FRAME + Carriers.PHASES) - anchor;
            patienceEnds = Math.max(patienceEnds, (long) tuning.windowOf(end + SYMBOLS_PER_FRAME));
            lastHeard = tuning.beginningOf(end);
            demodulator.addTps(bits, base);
            refine();
            found = word(base + end);
        }
        if (end > SYMBOLS_PER_FRAME + Carriers.PHASES) {
            tuning = tuning.from(SYMBOLS_PER_FRAME);
            base += SYMBOLS_PER_FRAME;
            anchor = Carriers.PHASES;
        } else {
            scanAt = tuning.beginningOf(end);
            anchor = -1;
        }
        return found;
    }

    private void findRun() {
        RunFinder.Run run = demodulator.runFinder.find(tuning, scanAt);
        if (run == null) {
            scanAt += RunFinder.hop(tuning);
            return;
        }
        if (firstRun == null) {
            firstRun = run.tuning();
        } else {
            base += run.likeliestStart(tuning);
            breaks++;
        }
        tuning = run.tuning();
        anchor = run.anchor();
    }

    private void refine() {
        Drift drift = demodulator.drift();
        if (demodulator.tracker.symbols() > clockSymbols) {
            clockSymbols = demodulator.tracker.symbols();
            clock.reset(tuning.clock() + drift.clock(), drift.clockVariance());
        }
        tuning = tuning.with(tuning.start(), tuning.frequency() + drift.frequency(), clock.correction());
    }

    private @Nullable Found word(int end) {
        Tuning first = Objects.requireNonNull(firstRun);
        for (int start = -Carriers.PHASES * 2; start < end; start += Carriers.PHASES) {
            Tps word = Tps.decode(bits, start, demodulator.tracker.isNoisy());
            if (word != null) {
                Tuning refined =
                        first.with(first.start(), base == 0 ? tuning.frequency() : first.frequency(), tuning.clock());
                return new Found(word, refined.from(start), clock, (long) tuning.windowOf(end - base));
            }
        }
        return null;
    }
}
