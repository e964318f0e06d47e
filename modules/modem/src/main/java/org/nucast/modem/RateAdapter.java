package org.nucast.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;

/**
 * Picks the constellation and code that carry the most at the MER that a receiver reports. Not
 * thread-safe.
 *
 * <p>A report is some frames old when the choice reaches the air, so a falling MER is extrapolated over that delay. The
 * link steps down at once, but up only with some margin to spare, lest it flutter at a boundary.
 */
public final class RateAdapter {
    /** Over the ideal threshold: the receiver's estimation loss, and the way from there to no packet lost. */
    public static final double DEFAULT_MARGIN_DB = 1.2;

    private static final double HYSTERESIS_DB = 0.4;
    private static final int DELAY_FRAMES = 6;
    private static final int TREND_FRAMES = 8;

    /** Ldpc mode has steps far finer than this, but each change costs it part of a block. */
    private static final double GRADE_STEP_DB = 0.5;

    private final Link base;
    private final double marginDb;
    private final List<Setting> ladder;
    private final Deque<Double> reports = new ArrayDeque<>();
    private int rung;
    private Link link;

    /** Starts at the most robust choice, with the other parameters of {@code base}. */
    public RateAdapter(Link base, double marginDb) {
        Modes.require(base.mode(), Trait.CHANGES, "can adapt its constellation and rate");
        if (!(Math.abs(marginDb) <= 50)) {
            throw new InvalidInputException("the margin must lie between -50 and 50 dB, not " + marginDb);
        }
        this.base = base;
        this.marginDb = marginDb;
        ladder = Setting.ladder(Modes.of(base), Modes.has(base.mode(), Trait.GRADES) ? GRADE_STEP_DB : 0);
        link = ladder.getFirst().applyTo(base);
    }

    /** The latest choice. It stays the same object until the choice changes. */
    public Link link() {
        return link;
    }

    /** Takes one report a frame, NaN while the receiver has no lock, and returns the link for the next frame. */
    public Link next(double merDb) {
        int chosen = 0;
        if (Double.isNaN(merDb)) {
            reports.clear();
        } else {
            double usableDb = expected(merDb) - marginDb;
            chosen = Math.clamp(rung, highestRung(usableDb - HYSTERESIS_DB), highestRung(usableDb));
        }
        if (chosen != rung) {
            rung = chosen;
            link = ladder.get(rung).applyTo(base);
        }
        return link;
    }

    private double expected(double merDb) {
        double earlier = reports.isEmpty() ? merDb : reports.getFirst();
        reports.addLast(merDb);
        if (reports.size() > TREND_FRAMES) {
            reports.removeFirst();
        }
        return merDb + Math.min(0, merDb - earlier) * delayFrames() / TREND_FRAMES;
    }

    /** An interleaved block is on the air half the depth later, on average. */
    private double delayFrames() {
        return DELAY_FRAMES + base.interleavedFrames() / 2.0;
    }

    private int highestRung(double decibels) {
        int highest = 0;
        while (highest + 1 < ladder.size() && ladder.get(highest + 1).thresholdDb() <= decibels) {
            highest++;
        }
        return highest;
    }
}
