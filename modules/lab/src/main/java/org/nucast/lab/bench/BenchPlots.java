package org.nucast.lab.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.sweep.Threshold;

/** Pictures of a bench's results. */
public final class BenchPlots {
    private BenchPlots() {}

    /** The four measures against C/N, with a curve for each constellation. */
    public static Figure byLevel(BenchResults results) {
        Plot ber = curves(results, "After the inner decoder", Axis.log("BER"), PacketErrors::ber);
        Plot bytes =
                curves(results, "After the inner decoder", Axis.log("Byte error rate"), PacketErrors::byteErrorRate);
        Plot loss = curves(results, "After Reed-Solomon", Axis.log("Packet loss"), PacketErrors::packetLoss);
        Plot intervals = curves(
                results,
                "Intervals above the QEF limit",
                Axis.linear("Share (%)").range(-5, 105),
                errors -> 100.0 * errors.intervalsAboveQef() / errors.intervals());
        return Figure.grid(2, List.of(ber.horizontalLine(Threshold.QEF_BER, "QEF"), bytes, loss, intervals));
    }

    /** Constellations side by side with a curve for each level, as in the thesis's figures 5.8 to 5.10. */
    public static Figure byConstellation(BenchResults results) {
        Plot ber = sideBySide(results, "BER", PacketErrors::ber).horizontalLine(Threshold.QEF_BER, "QEF");
        return Figure.grid(2, List.of(ber, sideBySide(results, "Byte error rate", PacketErrors::byteErrorRate)));
    }

    private static Plot curves(BenchResults results, String title, Axis axis, ToDoubleFunction<PacketErrors> measure) {
        Plot plot = new Plot(title, Axis.linear("Measured C/N (dB)"), axis);
        for (BenchPlan.Entry entry : results.entries()) {
            List<BenchPoint> curve = results.curve(entry);
            double[] cnDb =
                    curve.stream().mapToDouble(point -> point.level().cnDb()).toArray();
            plot.add(Series.curve(entry.name(), cnDb, values(curve, measure)));
        }
        return plot;
    }

    private static Plot sideBySide(BenchResults results, String label, ToDoubleFunction<PacketErrors> measure) {
        List<String> names =
                results.entries().stream().map(BenchPlan.Entry::name).toList();
        Plot plot = new Plot("After the inner decoder", Axis.names("Constellation", names), Axis.log(label));
        List<BenchPoint> points = results.points();
        for (int from = 0; from < points.size(); from += names.size()) {
            List<BenchPoint> level = points.subList(from, Math.min(from + names.size(), points.size()));
            String name = String.format(
                    Locale.ROOT, "%.2f dB", level.getFirst().level().cnDb());
            double[] places = IntStream.range(0, level.size()).asDoubleStream().toArray();
            plot.add(Series.curve(name, places, values(level, measure)));
        }
        return plot;
    }

    private static double[] values(List<BenchPoint> points, ToDoubleFunction<PacketErrors> measure) {
        return points.stream().map(BenchPoint::errors).mapToDouble(measure).toArray();
    }
}
