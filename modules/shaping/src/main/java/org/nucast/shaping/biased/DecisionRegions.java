package org.nucast.shaping.biased;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Detection;

/**
 * The decision regions of a detector in white Gaussian noise, and its exact error rates. Each region is a convex
 * polygon, so the probability in it is a sum over its edges, and no grid is needed.
 */
final class DecisionRegions {
    /** Cells are sent from this far off their points, so that none lies exactly on a corner of a region. */
    static final double NUDGE_I = 1.1e-9;

    static final double NUDGE_Q = 0.7e-9;

    /** A confusion is left out if it is less than this share of the SER. */
    private static final double NEGLIGIBLE = 1e-10;

    private final Layout layout;
    private final double sigma;
    private final double[] penalty;
    private final List<List<Border>> borders = new ArrayList<>();
    private final boolean[] neverDecided;
    private final double ser;

    /** Regions for noise of deviation {@code sigma} on each axis. */
    DecisionRegions(Layout layout, double sigma, Detection rule) {
        this.layout = layout;
        this.sigma = sigma;
        penalty = Arrays.stream(layout.probability()).map(rule::penalty).toArray();
        neverDecided = new boolean[layout.size()];
        double radius = Math.sqrt(IntStream.range(0, layout.size())
                .mapToDouble(point -> layout.squaredDistance(point, 0, 0))
                .max()
                .orElse(0));
        double sum = 0;
        for (int point = 0; point < layout.size(); point++) {
            Polygon region = region(point, 2 * radius / sigma + Gaussian.REACH);
            neverDecided[point] = region == null;
            borders.add(region == null ? List.of() : region.borders());
            sum += layout.probability()[point] * miss(point);
        }
        ser = sum;
    }

    double ser() {
        return ser;
    }

    double ber() {
        double wrongBits = 0;
        for (int sent = 0; sent < layout.size(); sent++) {
            double[] joint = confusions(sent);
            for (int decided = 0; decided < joint.length; decided++) {
                wrongBits += joint[decided] * Integer.bitCount(sent ^ decided);
            }
        }
        return wrongBits / layout.bits();
    }

    /** For each other point, the probability that {@code sent} is sent and that one is decided. */
    double[] confusions(int sent) {
        double[] joint = new double[layout.size()];
        double horizon = horizon(sent);
        for (int decided = 0; decided < joint.length; decided++) {
            if (decided != sent && !neverDecided[decided]) {
                double i = offsetI(sent, decided);
                double q = offsetQ(sent, decided);
                double margin = margin(decided, i, q);
                if (margin > -horizon) {
                    double mass = (margin > 0 ? 1 : 0) - crossings(decided, i, q);
                    joint[decided] = layout.probability()[sent] * Math.max(0, mass);
                }
            }
        }
        return joint;
    }

    /**
     * Adds the gradient of the SER of MAP detection. As those regions are optimal, moving their edges changes nothing
     * to first order: only the flow of each point's own density through its edges counts.
     */
    void addSerGradient(double[] towardsI, double[] towardsQ) {
        for (int point = 0; point < layout.size(); point++) {
            for (Border border : borders.get(point)) {
                double flow = Gaussian.density(border.distance()) * Gaussian.between(border.from(), border.to());
                towardsI[point] += layout.probability()[point] * flow * border.normalI() / sigma;
                towardsQ[point] += layout.probability()[point] * flow * border.normalQ() / sigma;
            }
        }
    }

    List<Border> borders(int point) {
        return borders.get(point);
    }

    boolean neverDecided(int point) {
        return neverDecided[point];
    }

    /** The distance from a point beyond which its errors no longer count. */
    double horizon(int sent) {
        double share = layout.probability()[sent] / (NEGLIGIBLE * ser + Double.MIN_NORMAL);
        return Math.sqrt(2 * Math.log(Math.max(1, share)));
    }

    double offsetI(int sent, int region) {
        return (layout.i()[sent] - layout.i()[region]) / sigma + NUDGE_I;
    }

    double offsetQ(int sent, int region) {
        return (layout.q()[sent] - layout.q()[region]) / sigma + NUDGE_Q;
    }

    /** The least distance to the lines of a region's edges; negative outside it. */
    double margin(int region, double i, double q) {
        double margin = Double.POSITIVE_INFINITY;
        for (Border border : borders.get(region)) {
            margin = Math.min(margin, border.distanceFrom(i, q));
        }
        return margin;
    }

    private double miss(int point) {
        if (neverDecided[point]) {
            return 1;
        }
        return (margin(point, NUDGE_I, NUDGE_Q) > 0 ? 0 : 1) + crossings(point, NUDGE_I, NUDGE_Q);
    }

    private double crossings(int region, double i, double q) {
        double sum = 0;
        for (Border border : borders.get(region)) {
            sum += border.crossing(i, q);
        }
        return sum;
    }

    private @Nullable Polygon region(int point, double reach) {
        if (penalty[point] == Double.POSITIVE_INFINITY) {
            return null;
        }
        Polygon polygon = new Polygon(reach);
        for (int other = 0; other < layout.size() && !polygon.isEmpty(); other++) {
            double i = (layout.i()[other] - layout.i()[point]) / sigma;
            double q = (layout.q()[other] - layout.q()[point]) / sigma;
            double squared = i * i + q * q;
            if (squared > 1e-18) {
                polygon.cut(i, q, squared / 2 + penalty[other] - penalty[point]);
            } else if (layout.sameLayer(other, point)
                    ? other < point
                    : layout.probability()[other] > layout.probability()[point]) {
                return null;
            }
        }
        return polygon.isEmpty() ? null : polygon;
    }
}
