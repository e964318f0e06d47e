package org.nucast.lab.sweep;

import java.util.List;
import java.util.Optional;

/** The Es/N0 at which a curve falls through a target BER, with its 95 % confidence interval. */
public record Threshold(double snrDb, double lowDb, double highDb) {
    /** The BER after the inner decoder that EN 300 744 calls quasi error free. */
    public static final double QEF_BER = 2e-4;

    /** Interpolates the logarithm of the BER between the last point above the target and the next. */
    static Optional<Threshold> of(List<Point> points, double targetBer) {
        for (int n = points.size() - 1; n > 0; n--) {
            Point above = points.get(n - 1);
            Point below = points.get(n);
            if (above.tally().ber().rate() > targetBer) {
                return below.berOrBound() <= targetBer
                        ? Optional.of(between(above, below, targetBer))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Half the width of the interval. */
    public double marginDb() {
        return (highDb - lowDb) / 2;
    }

    /** A point with no errors stands in with its upper bound; the crossing may then be anywhere before. */
    private static Threshold between(Point above, Point below, double targetBer) {
        double fall = Math.log(above.berOrBound() / below.berOrBound());
        double share = Math.log(above.berOrBound() / targetBer) / fall;
        double width = below.snrDb() - above.snrDb();
        double snrDb = above.snrDb() + share * width;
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
