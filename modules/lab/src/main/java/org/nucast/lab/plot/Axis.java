package org.nucast.lab.plot;

import java.util.List;

/** An axis of a {@link Plot}. Immutable. It fits the data unless given a {@link #range}. */
public final class Axis {
    final String label;
    final boolean logarithmic;
    final List<String> names;
    final double from;
    final double to;

    private Axis(String label, boolean logarithmic, List<String> names, double from, double to) {
        this.label = label;
        this.logarithmic = logarithmic;
        this.names = names;
        this.from = from;
        this.to = to;
    }

    public static Axis linear(String label) {
        return new Axis(label, false, List.of(), Double.NaN, Double.NaN);
    }

    /** An axis of whole decades. Values of zero or less are left out. */
    public static Axis log(String label) {
        return new Axis(label, true, List.of(), Double.NaN, Double.NaN);
    }

    /** An axis with a name at each of 0, 1, 2 and so on. */
    public static Axis names(String label, List<String> names) {
        return new Axis(label, false, List.copyOf(names), -0.5, names.size() - 0.5);
    }

    public Axis range(double from, double to) {
        if (!(from < to) || !canShow(from) || !canShow(to)) {
            throw new IllegalArgumentException("the axis '" + label + "' cannot run from " + from + " to " + to);
        }
        return new Axis(label, logarithmic, names, from, to);
    }

    boolean hasRange() {
        return !Double.isNaN(from);
    }

    boolean canShow(double value) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }
}
