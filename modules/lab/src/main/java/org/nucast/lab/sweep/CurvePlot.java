package org.nucast.lab.sweep;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.sim.Measure;

/** Draws curves with their intervals, upper bounds where there was no error, and the target line. */
public final class CurvePlot {
    private final List<Curve> curves;
    private final SnrUnit unit;
    private final Plot plot;

    public CurvePlot(String title, List<Curve> curves, SnrUnit unit) {
        this.curves = curves;
        this.unit = unit;
        double target = curves.getFirst().targetBer();
        plot = new Plot(title, Axis.linear(unit + " (dB)"), Axis.log("Bit error rate"))
                .horizontalLine(
                        target, target == Threshold.QEF_BER ? "QEF" : String.format(Locale.ROOT, "%.0e", target));
        for (int n = 0; n < curves.size(); n++) {
            List<Point> points = curves.get(n).points();
            List<Point> clean =
                    points.stream().filter(point -> !point.hasErrors()).toList();
            plot.add(series(curves.get(n).name(), points, Measure.BER).colour(n));
            plot.add(Series.upperBounds("", decibels(clean), column(clean, Point::berOrBound))
                    .colour(n));
        }
    }

    /** Says under what conditions the curves were measured. */
    public static String title(List<Curve> curves) {
        long ideal = curves.stream()
                .filter(curve -> curve.scenario().scheme().knowsChannel())
                .count();
        if (ideal == 0) {
            return "Whole modem";
        }
        return ideal == curves.size() ? "Ideal channel knowledge" : "Whole modem against ideal channel knowledge";
    }

    /** Adds the BER after Reed-Solomon, dashed, in the same colours. */
    public CurvePlot withReedSolomon() {
        for (int n = 0; n < curves.size(); n++) {
            List<Point> points = curves.get(n).points().stream()
                    .filter(point -> point.tally().has(Measure.RS_BER))
                    .toList();
            if (!points.isEmpty()) {
                plot.add(series(n == 0 ? "after Reed-Solomon" : "", points, Measure.RS_BER)
                        .colour(n)
                        .dashed());
            }
        }
        return this;
    }

    public Plot plot() {
        return plot;
    }

    private Series series(String name, List<Point> all, Measure measure) {
        List<Point> points = all.stream()
                .filter(point -> point.tally().rate(measure).errors() > 0)
                .toList();
        double[] rates = column(points, point -> point.tally().rate(measure).rate());
        double[] low = column(points, point -> point.tally().interval(measure).low());
        double[] high = column(points, point -> point.tally().interval(measure).high());
        return Series.curve(name, decibels(points), rates).intervals(low, high);
    }

    private double[] decibels(List<Point> points) {
        return column(points, point -> point.decibels(unit));
    }

    private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }
}
