package org.nucast.shaping.nuqam;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.nucast.shaping.internal.EntropyGrid.Domain;

/**
 * A symmetry as a table: each coordinate of each point is one free parameter, or its negative. Coordinates run I, Q, I,
 * Q... in the order of the labels. A 1D set is laid out as one axis, whose Q is zero.
 */
final class Layout {
    private final Domain domain;
    private final int parameters;
    private final int[] source;
    private final double[] sign;

    private Layout(Domain domain, int points, int parameters) {
        this.domain = domain;
        this.parameters = parameters;
        source = new int[2 * points];
        sign = new double[2 * points];
    }

    /** The parameters are the positive levels, innermost first, labelled as in {@code Constellation.ofLevels}. */
    static Layout axis(int levels) {
        Layout layout = new Layout(Domain.HALF_AXIS, 2 * levels, levels);
        for (int fromTop = 0; fromTop < levels; fromTop++) {
            int label = Starts.gray(fromTop);
            layout.tie(2 * label, levels - 1 - fromTop, 1);
            layout.tie(2 * (label + levels), levels - 1 - fromTop, -1);
        }
        return layout;
    }

    static Layout free(int points) {
        Layout layout = new Layout(Domain.PLANE, points, 2 * points);
        for (int n = 0; n < 2 * points; n++) {
            layout.tie(n, n, 1);
        }
        return layout;
    }

    static Layout quadrant(int points) {
        return mirrored(points, points / 2, n -> 2 * n, n -> 2 * n + 1);
    }

    /** {@code twin} pairs each label of the first quadrant with that of its image in the diagonal. */
    static Layout octant(int points, IntUnaryOperator twin) {
        return mirrored(points, points / 4, n -> n, twin);
    }

    private static Layout mirrored(int points, int parameters, IntUnaryOperator sourceOfI, IntUnaryOperator sourceOfQ) {
        Layout layout = new Layout(Domain.QUADRANT, points, parameters);
        int quarter = points / 4;
        for (int n = 0; n < points; n++) {
            layout.tie(2 * n, sourceOfI.applyAsInt(n % quarter), (n & 2 * quarter) == 0 ? 1 : -1);
            layout.tie(2 * n + 1, sourceOfQ.applyAsInt(n % quarter), (n & quarter) == 0 ? 1 : -1);
        }
        return layout;
    }

    private void tie(int coordinate, int parameter, double factor) {
        source[coordinate] = parameter;
        sign[coordinate] = factor;
    }

    Domain domain() {
        return domain;
    }

    int points() {
        return source.length / 2;
    }

    int parameters() {
        return parameters;
    }

    void expand(double[] free, double[] coordinates) {
        for (int n = 0; n < source.length; n++) {
            coordinates[n] = sign[n] * free[source[n]];
        }
    }

    /** The transpose of {@link #expand}, which is the chain rule for a gradient. */
    void collect(double[] coordinates, double[] free) {
        Arrays.fill(free, 0);
        for (int n = 0; n < source.length; n++) {
            free[source[n]] += sign[n] * coordinates[n];
        }
    }

    /** Moves a point, and with it those that are tied to it. */
    void place(double[] free, int point, double i, double q) {
        free[source[2 * point]] = sign[2 * point] * i;
        if (domain != Domain.HALF_AXIS) {
            free[source[2 * point + 1]] = sign[2 * point + 1] * q;
        }
    }
}
