package org.nucast.modem.internal.frontend;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.io.IOException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.channel.DelayProfile;
import org.nucast.modem.internal.ofdm.Carriers;
import org.nucast.modem.internal.ofdm.Spectra;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.TpsBits;
import org.nucast.modem.internal.sync.ClockFilter;
import org.nucast.modem.internal.sync.Drift;
import org.nucast.modem.internal.sync.RunFinder;
import org.nucast.modem.internal.sync.Splicer;

/**
 * Follows a signal whose TPS is known, until it is lost. As a rule it takes a frame at a step. Where the signal breaks,
 * it hands on what came before, finds the next run of symbols, and learns from the TPS how many are gone in between.
 * Symbols are counted from the start of the present frame.
 */
final class Lock {
    /** How far the window may move at once, in FFT lengths. */
    private static final double MAX_SHIFT = 0.5;

    /** How often a stretch may be demodulated again with a better tuning: the first of a run, and any other. */
    private static final int RETRIES_AT_FIRST = 2;

    private static final int RETRIES = 1;

    /** Interference below this share of the noise is not worth that. */
    private static final double TOLERATED = 0.02;

    /** The share of a frame's frequency error that is followed; the rest may have been fading. */
    private static final double FREQUENCY_PACE = 0.7;

    private static final double MOVING_FREQUENCY_PACE = 0.25;

    /** A slip of one sample over a stretch turns the carriers by this much, RMS, from their mean. */
    private static final double RADIANS_PER_SLIP = 0.44;

    /** A stretch starts this many symbols before the frame, so that a break between two frames is seen too. */
    private static final int OVERLAP = 2;

    /** On a moving channel it goes on this far at both ends, so that the frame's own symbols lie between pilots. */
    private static final int MOVING_MARGIN = 10;

    /** A stretch that is shorter than this borrows from its neighbours. */
    private static final int AMPLE = Spectra.MARGIN;

    /** A new run may have begun this many symbols before its anchor. */
    private static final int BEFORE_ANCHOR = 12;

    private final StretchDemodulator demodulator;
    private final FrameAssembler frames;
    private final Incidents incidents;
    private final ClockFilter clock;
    private Tuning tuning;

    /** The first symbol that has not been handed on. */
    private int next;

    private int anchor;
    private boolean inRun;

    /** Whether the run has just been found, and whether any stretch has been handed on at all. */
    private boolean fresh;

    private boolean begun;
    private boolean moving;
    private Splicer.@Nullable Break broken;

    /** All samples before this position are dealt with. */
    private long floor;

    private long scanAt;
    private long patienceEnds;

    /** Starts again at {@code floor}, so that nothing before the word that was found is lost. */
    Lock(
            StretchDemodulator demodulator,
            Acquisition.Found found,
            long floor,
            FrameAssembler frames,
            Incidents incidents) {
        this.demodulator = demodulator;
        this.frames = frames;
        this.incidents = incidents;
        this.floor = floor;
        clock = found.clock();
        tuning = found.tuning();
        scanAt = floor;
        patienceEnds = found.until();
        frames.start(found.word());
    }

    /** The position up to which samples are needed for the next step, with room for the window to move. */
    long needs() {
        return inRun
                ? (long) (tuning.windowOf(range().to()) + (RETRIES_AT_FIRST + 1) * MAX_SHIFT * tuning.points())
                : RunFinder.needs(tuning, scanAt) + (long) (Spectra.ROWS * tuning.period());
    }

    /** The position from which samples are still needed. */
    long keeps() {
        return floor - (long) ((Spectra.MARGIN + 2) * tuning.period());
    }

    /** Where the part of the signal that was not handed on starts. */
    long position() {
        return floor;
    }

    /** Returns false once the signal is lost. */
    boolean step(long streamEnd) throws IOException {
        if (inRun) {
            advance(streamEnd);
        } else if (scanAt < Math.min(patienceEnds, streamEnd)) {
            findRun(streamEnd);
        } else {
            frames.close();
            return false;
        }
        return true;
    }

    private void findRun(long streamEnd) throws IOException {
        RunFinder.Run run = demodulator.runFinder.find(tuning, scanAt);
        scanAt += RunFinder.hop(tuning);
        if (run == null
                || !demodulator.track(
                        run.tuning(),
                        new StretchDemodulator.Range(run.anchor(), run.anchor(), SYMBOLS_PER_FRAME + AMPLE),
                        null,
                        streamEnd)) {
            return;
        }
        moving |= demodulator.tracker.moving;
        TpsBits bits = new TpsBits(Spectra.ROWS);
        demodulator.addTps(bits, 0);
        int likeliest = run.likeliestStart(tuning);
        // The word that gave the lock may have come after a long gap, so the first run can lie earlier than it seems.
        int least = likeliest - (begun ? Carriers.PHASES : 2 * SYMBOLS_PER_FRAME);
        OptionalInt start = frames.forecast().place(bits, least, likeliest);
        if (start.isPresent()) {
            enter(run.tuning().from(-start.getAsInt()), start.getAsInt() + run.anchor());
        } else {
            scanAt = run.tuning().beginningOf(demodulator.end());
        }
    }

    private void enter(Tuning found, int foundAnchor) throws IOException {
        // Half a symbol of grace, since the break may lie in a guard.
        int unused = (int) Math.ceil(((double) floor - found.start()) / found.period() - 0.5);
        int first = Math.clamp(unused, foundAnchor - BEFORE_ANCHOR, foundAnchor);
        boolean jumped = Math.abs(found.start() - tuning.start()) > tuning.guardSamples();
        incidents.slipped(begun && jumped);
        next = begun ? Math.max(next, first) : first;
        anchor = foundAnchor;
        tuning = found;
        inRun = true;
        fresh = true;
        moveFrames(Math.floorDiv(next, SYMBOLS_PER_FRAME));
    }

    private void moveFrames(int count) throws IOException {
        if (count != 0) {
            frames.moveOn(count);
            int symbols = count * SYMBOLS_PER_FRAME;
            tuning = tuning.from(symbols);
            broken = broken == null ? null : broken.from(symbols);
            next -= symbols;
            anchor -= symbols;
        }
    }

    private StretchDemodulator.Range range() {
        int margin = moving ? MOVING_MARGIN : 0;
        int from = Math.min(anchor, next - (fresh ? MOVING_MARGIN : margin));
        int to = Math.max(SYMBOLS_PER_FRAME + margin, Math.max(next, anchor) + AMPLE);
        return new StretchDemodulator.Range(from, anchor, Math.min(to, SYMBOLS_PER_FRAME + Spectra.MARGIN));
    }

    private void advance(long streamEnd) throws IOException {
        boolean held = track(streamEnd);
        if (held && demodulator.tracker.moving && !moving) {
            moving = true;
            return;
        }
        if (!held || (!fresh && frames.isContradictedBy(demodulator))) {
            loseRun(next);
            return;
        }
        Mimo mimo = frames.mimoOf(demodulator);
        demodulator.survey(mimo);
        Drift drift = demodulator.drift();
        for (int retry = fresh ? RETRIES_AT_FIRST : RETRIES; retry > 0 && !isGoodEnough(drift); retry--) {
            followClock(drift, !begun);
            retune(drift.frequency(), (demodulator.first() + demodulator.end()) / 2);
            if (!track(streamEnd)) {
                loseRun(next);
                return;
            }
            demodulator.survey(mimo);
            drift = demodulator.drift();
        }
        int sound = broken == null ? demodulator.first() : Math.max(anchor, demodulator.first());
        handOn();
        int end = demodulator.end();
        moving = demodulator.tracker.moving;
        followClock(drift, false);
        if (end < SYMBOLS_PER_FRAME) {
            incidents.slipped(demodulator.tracker.slipped);
            loseRun(end);
            return;
        }
        anchor = Math.max(SYMBOLS_PER_FRAME - OVERLAP, sound);
        retune((moving ? MOVING_FREQUENCY_PACE : FREQUENCY_PACE) * drift.frequency(), SYMBOLS_PER_FRAME);
        moveFrames(1);
    }

    private boolean track(long streamEnd) {
        StretchDemodulator.Range range = range();
        boolean held = demodulator.track(tuning, range, broken, streamEnd);
        if (demodulator.tracker.symbols() < AMPLE && range.from() > next - AMPLE) {
            return demodulator.track(
                    tuning, new StretchDemodulator.Range(next - AMPLE, anchor, range.to()), broken, streamEnd);
        }
        return held;
    }

    private void handOn() throws IOException {
        boolean mended = Math.abs(demodulator.lostSamples) > 0.25;
        incidents.slipped(mended);
        int from = broken != null && mended ? Math.max(0, Math.min(next, broken.firstSuspect())) : next;
        int end = Math.min(demodulator.end(), SYMBOLS_PER_FRAME);
        if (end > next) {
            frames.add(
                    demodulator,
                    tuning.with(tuning.start(), tuning.frequency(), clock.estimate()),
                    Math.max(from, demodulator.first()),
                    end);
            next = end;
            floor = Math.max(floor, tuning.beginningOf(end) + tuning.guardSamples() / 2);
            patienceEnds = Math.max(patienceEnds, (long) tuning.windowOf(end + SYMBOLS_PER_FRAME));
            begun = true;
        }
        fresh = false;
        broken = null;
    }

    private void loseRun(int symbol) {
        inRun = false;
        broken = begun && !fresh ? new Splicer.Break(tuning, symbol, moving) : broken;
        scanAt = Math.max(scanAt, tuning.beginningOf(symbol) + (long) tuning.period());
    }

    /** Whether the errors of timing and frequency, and at first of the clock, cause little of the noise between them. */
    private boolean isGoodEnough(Drift drift) {
        DelayProfile profile = demodulator.channel.profile;
        double timing = profile.interference(0) - profile.interference(profile.bestShift());
        double frequency = Math.pow(Math.PI * drift.frequency() * tuning.points(), 2) / 3;
        double slip = begun ? 0 : RADIANS_PER_SLIP * drift.clock() * demodulator.tracker.symbols() * tuning.period();
        // On a moving channel the drift is mostly the Doppler's, whose leakage is cancelled.
        return timing + (moving ? 0 : frequency + slip * slip) < TOLERATED * demodulator.channel.noiseRatio();
    }

    private void followClock(Drift drift, boolean afresh) {
        if (demodulator.tracker.symbols() < SYMBOLS_PER_FRAME / 2) {
            return;
        }
        if (afresh) {
            clock.reset(tuning.clock() + drift.clock(), drift.clockVariance());
        } else {
            clock.update(tuning.clock() + drift.clock(), drift.clockVariance());
        }
    }

    /** Moves to the surveyed stretch's best window and the clock's estimate, keeping symbol {@code pivot} in place. */
    private void retune(double frequencyStep, int pivot) {
        int limit = (int) (MAX_SHIFT * tuning.points());
        int shift = Math.clamp(demodulator.channel.profile.bestShift(), -limit, limit);
        Tuning atPivot =
                tuning.with(tuning.windowOf(pivot) + shift, tuning.frequency() + frequencyStep, clock.correction());
        tuning = atPivot.from(-pivot);
    }
}
