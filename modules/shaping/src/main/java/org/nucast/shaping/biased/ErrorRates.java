package org.nucast.shaping.biased;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

/**
 * The error rates of an uncoded constellation in white Gaussian noise, with its points sent as often as their
 * probabilities say. The BER is defined only where all labels have one length. Every SNR is Es/N0 in dB.
 */
public final class ErrorRates {
    /** The tight bounds on the BER take too long for more points than this. */
    public static final int MAX_POINTS_FOR_BER_BOUNDS = 256;

    public static final double MIN_SNR_DB = -40;
    public static final double MAX_SNR_DB = 80;

    private static final double SEARCH_STEP_DB = 8;

    private final Constellation constellation;
    private final Detection rule;
    private final Layout layout;

    public ErrorRates(Constellation constellation, Detection rule) {
        this.constellation = constellation;
        this.rule = rule;
        layout = Layout.of(constellation);
    }

    /** Es/N0 less Eb/N0, where Eb is the energy of one label bit. */
    public double bitsPerCellDb() {
        return Decibels.of(IntStream.range(0, constellation.size())
                .mapToDouble(point -> constellation.probability(point)
                        * constellation.label(point).length())
                .sum());
    }

    /** The rate by integration over the decision regions, good to about six digits. */
    public double exact(Objective rate, double snrDb) {
        return rate.of(new DecisionRegions(layout, sigma(rate, snrDb), rule));
    }

    /** The sum over all pairs of points. It may exceed one. */
    public double unionBound(Objective rate, double snrDb) {
        return new UnionBound(layout, sigma(rate, snrDb), rate, rule).total();
    }

    /** The better of the KAT and stepwise lower bounds, and Hunter's upper bound. */
    public Bounds tightBounds(Objective rate, double snrDb) {
        if (rate == Objective.BER && layout.size() > MAX_POINTS_FOR_BER_BOUNDS) {
            throw new InvalidInputException("tight BER bounds take at most " + MAX_POINTS_FOR_BER_BOUNDS + " points");
        }
        DecisionRegions regions = new DecisionRegions(layout, sigma(rate, snrDb), rule);
        double lower = 0;
        double upper = 0;
        for (int sent = 0; sent < layout.size(); sent++) {
            Bounds given = rate == Objective.SER ? leaving(regions, sent, sent) : wrongBits(regions, sent);
            lower += layout.probability()[sent] * given.lower();
            upper += layout.probability()[sent] * given.upper();
        }
        return new Bounds(lower, upper);
    }

    /** The SNR at which the exact rate falls to {@code target}; empty if it never does, or is below it already. */
    public OptionalDouble snrDbFor(Objective rate, double target) {
        UnivariateFunction excess = snrDb -> Math.log(Math.max(exact(rate, snrDb), 1e-9 * target) / target);
        if (excess.value(MAX_SNR_DB) > 0) {
            return OptionalDouble.empty();
        }
        // From above, where few points are within reach of each other and the integration is quick.
        for (double snrDb = MAX_SNR_DB - SEARCH_STEP_DB; snrDb >= MIN_SNR_DB; snrDb -= SEARCH_STEP_DB) {
            if (unionBound(rate, snrDb) > target && excess.value(snrDb) > 0) {
                return OptionalDouble.of(new BrentSolver(1e-4).solve(100, excess, snrDb, snrDb + SEARCH_STEP_DB));
            }
        }
        return OptionalDouble.empty();
    }

    /** How many points have no decision region at all, since more probable ones cover them. */
    public int pointsNeverDecided(double snrDb) {
        DecisionRegions regions = new DecisionRegions(layout, sigma(Objective.SER, snrDb), rule);
        return (int)
                IntStream.range(0, layout.size()).filter(regions::neverDecided).count();
    }

    private Bounds wrongBits(DecisionRegions regions, int sent) {
        double lower = 0;
        double upper = 0;
        double horizon = regions.horizon(sent);
        for (int decided = 0; decided < layout.size(); decided++) {
            if (decided == sent || regions.neverDecided(decided)) {
                continue;
            }
            double weight = Objective.BER.weight(sent, decided, layout.bits());
            double margin = regions.margin(decided, regions.offsetI(sent, decided), regions.offsetQ(sent, decided));
            double halfPlane = Gaussian.tail(-margin);
            // One less a probability near one is only rounding error when the region is this remote.
            if (margin < -horizon || halfPlane < 1e-13) {
                upper += weight * halfPlane;
            } else {
                Bounds outside = leaving(regions, sent, decided);
                lower += weight * (1 - outside.upper());
                upper += weight * (1 - outside.lower());
            }
        }
        return new Bounds(lower, upper);
    }

    private static Bounds leaving(DecisionRegions regions, int sent, int region) {
        if (regions.neverDecided(region)) {
            return new Bounds(1, 1);
        }
        return new UnionOfEvents(regions.borders(region), regions.offsetI(sent, region), regions.offsetQ(sent, region))
                .bounds();
    }

    private double sigma(Objective rate, double snrDb) {
        if (rate == Objective.BER && !constellation.hasFixedLength()) {
            throw new InvalidInputException(
                    constellation + " has labels of varying length, so it has no BER by itself");
        }
        if (!(snrDb >= MIN_SNR_DB && snrDb <= MAX_SNR_DB)) {
            throw new InvalidInputException(
                    "error rates need an Es/N0 from " + MIN_SNR_DB + " to " + MAX_SNR_DB + " dB, not " + snrDb);
        }
        return Math.sqrt(Decibels.toPower(-snrDb) / 2);
    }
}
