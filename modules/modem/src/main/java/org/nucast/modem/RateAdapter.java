package org.nucast.modem;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/**
 * Picks the catalogue constellation and code rate that carry the most at the MER that a receiver reports. Not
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

    private record Rung(String constellation, CodeRate rate, double thresholdDb, double bitsPerCell) {}

    private final Link base;
    private final double marginDb;
    private final List<Rung> ladder = ladder();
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
        link = linkAt(0);
    }

    /** The choices that no other beats in both threshold and capacity, most robust first. */
    private static List<Rung> ladder() {
        List<Rung> choices = new ArrayList<>();
        for (String name : Catalogue.names()) {
            int bits = Catalogue.get(name, CodeRate.R1_2).bitsPerCell();
            for (CodeRate rate : Catalogue.rates()) {
                double bitsPerCell = (double) (bits * rate.numerator()) / rate.denominator();
                choices.add(new Rung(name, rate, Catalogue.thresholdDb(name, rate), bitsPerCell));
            }
        }
        choices.sort(Comparator.comparingDouble(Rung::thresholdDb));
        List<Rung> ladder = new ArrayList<>();
        for (Rung choice : choices) {
            if (ladder.isEmpty() || choice.bitsPerCell() > ladder.getLast().bitsPerCell()) {
                ladder.add(choice);
            }
        }
        return ladder;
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
            link = linkAt(rung);
        }
        return link;
    }

    private double expected(double merDb) {
        double earlier = reports.isEmpty() ? merDb : reports.getFirst();
        reports.addLast(merDb);
        if (reports.size() > TREND_FRAMES) {
            reports.removeFirst();
        }
        return merDb + Math.min(0, merDb - earlier) * DELAY_FRAMES / TREND_FRAMES;
    }

    private int highestRung(double decibels) {
        int highest = 0;
        while (highest + 1 < ladder.size() && ladder.get(highest + 1).thresholdDb() <= decibels) {
            highest++;
        }
        return highest;
    }

    private Link linkAt(int index) {
        Rung choice = ladder.get(index);
        return base.toBuilder()
                .constellation(choice.constellation())
                .rate(choice.rate())
                .build();
    }
}
