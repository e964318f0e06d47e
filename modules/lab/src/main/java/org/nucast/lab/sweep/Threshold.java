package org.nucast.lab.sweep;

import java.util.List;
import java.util.Optional;
import org.nucast.lab.internal.sweep.Crossing;

/** The Es/N0 at which a curve falls through a target BER, with its 95 % confidence interval. */
public record Threshold(double snrDb, double lowDb, double highDb) {
    /** The BER after the inner decoder that EN 300 744 calls quasi error free. */
    public static final double QEF_BER = 2e-4;

    /** Interpolates the logarithm of the BER between the last point above the target and the next. */
    static Optional<Threshold> of(List<Point> points, double targetBer) {
        List<Crossing.Level> curve = points.stream()
                .map(point -> new Crossing.Level(point.snrDb(), point.berOrBound(), point.hasErrors()))
                .toList();
        return Crossing.of(curve, targetBer).map(at -> between(points.get(at.above()), points.get(at.above() + 1), at));
    }

    /** Half the width of the interval. */
    public double marginDb() {
        return (highDb - lowDb) / 2;
    }

    /** A point with no errors stands in with its upper bound; the crossing may then be anywhere before. */
    private static Threshold between(Point above, Point below, Crossing crossing) {
        double fall = Math.log(above.berOrBound() / below.berOrBound());
        double share = crossing.share();
        double width = below.snrDb() - above.snrDb();
        double snrDb = crossing.decibels();
        if (!below.hasErrors()) {
            return new Threshold(snrDb, above.snrDb(), below.snrDb());
        }
        double margin = Math.hypot((1 - share) * logMargin(above), share * logMargin(below)) * width / fall;
        return new Threshold(snrDb, snrDb - margin, snrDb + margin);
    }

    private static double logMargin(Point point) {
        return Math.log(point.interval().high() / point.interval().low()) / 2;
    }
}
