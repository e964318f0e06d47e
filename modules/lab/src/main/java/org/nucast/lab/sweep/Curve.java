package org.nucast.lab.sweep;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nucast.lab.sim.Simulation;

/** The points measured for one scenario, lowest SNR first, and what follows from them. */
public final class Curve {
    private final Contender contender;
    private final List<Point> points;
    private final Set<Double> keptSnrsDb;
    private final double targetBer;
    private final Simulation simulation;
    private @Nullable Limits limits;

    Curve(Contender contender, List<Point> points, Set<Double> keptSnrsDb, double targetBer, Simulation simulation) {
        this.keptSnrsDb = Set.copyOf(keptSnrsDb);
        this.contender = contender;
        this.points =
                points.stream().sorted(Comparator.comparingDouble(Point::snrDb)).toList();
        this.targetBer = targetBer;
        this.simulation = simulation;
    }

    public String name() {
        return contender.name();
    }

    public Scenario scenario() {
        return contender.scenario();
    }

    public List<Point> points() {
        return points;
    }

    /** Whether one of the points was taken from a saved sweep that another version of the decoder made. */
    public boolean isOfOtherDecoder(Point point) {
        return keptSnrsDb.contains(point.snrDb());
    }

    /** The points less a search's probes, which are too rough to draw or to interpolate. */
    public List<Point> settledPoints() {
        return points.stream().filter(point -> point.stop() != Stop.PROBE).toList();
    }

    public double targetBer() {
        return targetBer;
    }

    /** Empty unless two points lie on either side of the target. */
    public Optional<Threshold> threshold() {
        return Threshold.of(settledPoints(), targetBer);
    }

    /** NaN if there is no threshold. */
    public double thresholdDb(SnrUnit unit) {
        return threshold().map(found -> unit.of(found.snrDb(), simulation)).orElse(Double.NaN);
    }

    /** How much less this needs than the other; NaN unless both have a threshold. */
    public double gainOver(Curve other, SnrUnit unit) {
        return other.thresholdDb(unit) - thresholdDb(unit);
    }

    /** Half the width of that gain's 95 % interval. */
    public double gainMarginDb(Curve other) {
        return Math.hypot(marginDb(), other.marginDb());
    }

    private double marginDb() {
        return threshold().map(Threshold::marginDb).orElse(Double.NaN);
    }

    /** Information bits in a cell, at the threshold or else at the last point. */
    public double bitsPerCell() {
        return simulation.bitsPerCell(
                threshold().map(Threshold::snrDb).orElse(points.getLast().snrDb()));
    }

    /** Worked out when first asked for, since the capacity of a large set under fading takes a while. */
    public Limits limits() {
        if (limits == null) {
            limits = Limits.of(scenario(), bitsPerCell());
        }
        return limits;
    }
}
