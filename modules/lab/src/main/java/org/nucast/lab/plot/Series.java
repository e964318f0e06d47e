package org.nucast.lab.plot;

import java.util.List;

/** Points to draw, and how. A series with an empty name stays out of the legend. */
public final class Series {
    enum Kind {
        CURVE,
        LINE,
        SCATTER,
        UPPER_BOUNDS
    }

    final Kind kind;
    final String name;
    final double[] x;
    final double[] y;
    double[] low;
    double[] high;
    double[] weights = {};
    List<String> labels = List.of();
    int colour = -1;
    boolean dashed;

    private Series(Kind kind, String name, double[] x, double[] y) {
        this.kind = kind;
        this.name = name;
        this.x = x.clone();
        this.y = onePerPoint(y);
        low = this.y;
        high = this.y;
    }

    /** Markers joined by a line, for measurements. */
    public static Series curve(String name, double[] x, double[] y) {
        return new Series(Kind.CURVE, name, x, y);
    }

    /** A line alone, for theory and spectra. */
    public static Series line(String name, double[] x, double[] y) {
        return new Series(Kind.LINE, name, x, y);
    }

    /** Dots alone. */
    public static Series scatter(String name, double[] x, double[] y) {
        return new Series(Kind.SCATTER, name, x, y);
    }

    /** Hollow triangles that point down: the true values lie somewhere below. */
    public static Series upperBounds(String name, double[] x, double[] y) {
        return new Series(Kind.UPPER_BOUNDS, name, x, y);
    }

    /** Gives each point a vertical bar. */
    public Series intervals(double[] low, double[] high) {
        this.low = onePerPoint(low);
        this.high = onePerPoint(high);
        return this;
    }

    /** Writes a text above each point. */
    public Series labels(List<String> labels) {
        requireOnePerPoint(labels.size());
        this.labels = List.copyOf(labels);
        return this;
    }

    /** Makes the area of each dot follow its weight, which may be at any scale. */
    public Series weights(double[] weights) {
        this.weights = onePerPoint(weights);
        return this;
    }

    /** Picks colour and marker by their place in the palette, from 0, so that related series can share them. */
    public Series colour(int index) {
        colour = index;
        return this;
    }

    public Series dashed() {
        dashed = true;
        return this;
    }

    private double[] onePerPoint(double[] values) {
        requireOnePerPoint(values.length);
        return values.clone();
    }

    private void requireOnePerPoint(int count) {
        if (count != x.length) {
            throw new IllegalArgumentException("'" + name + "' has " + x.length + " points but " + count + " values");
        }
    }
}
