package org.nucast.cli.internal.ber;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nucast.cli.internal.output.Progress;
import org.nucast.dsp.internal.run.StopSignal;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.lab.sim.Interval;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Point;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.lab.sweep.SweepListener;

/** Prints a row for each point as it ends, above a bar that shows the one under way. */
final class BerTable implements SweepListener, AutoCloseable {
    private static final int STEPS_PER_POINT = 100;
    private static final int RATE_WIDTH = 9;

    private record Column(String heading, int width, Function<Point, String> value) {
        String pad(String text) {
            return " ".repeat(Math.max(0, Math.max(width, heading.length()) - text.length())) + text;
        }
    }

    private final PrintWriter out;
    private final SnrUnit unit;
    private final Progress bar;
    private final int points;
    private final BooleanSupplier interrupted = StopSignal.current();
    private List<Column> columns = List.of();
    private int pointsDone;

    /** A table of so many points. If that is not known, give 1, and the bar shows one point at a time. */
    BerTable(PrintWriter out, SnrUnit unit, int points) {
        this.out = out;
        this.unit = unit;
        this.points = points;
        bar = Progress.start("ber", (long) STEPS_PER_POINT * points);
    }

    @Override
    public void curveBegins(Contender contender) {
        boolean ideal = contender.scenario().scheme().knowsChannel();
        bar.println(out, (pointsDone > 0 ? "\n" : "") + contender.name() + (ideal ? " (ideal channel knowledge)" : ""));
        columns = List.of();
    }

    @Override
    public void progress(double snrDb, Tally soFar, double share) {
        bar.stepTo((long) (STEPS_PER_POINT * (pointsDone % points + share)));
        bar.note(soFar.ber().failedBlocks() + " failed");
    }

    @Override
    public void pointEnds(Point point) {
        addRow(point, "");
    }

    @Override
    public void pointIsKept(Point point) {
        addRow(point, " (by another decoder)");
        Warnings.warn("some saved points were made by another version of the decoder; they are kept and marked."
                + " To measure them anew, name another --resume file");
    }

    @Override
    public boolean wantsStop() {
        return interrupted.getAsBoolean();
    }

    private void addRow(Point point, String mark) {
        if (columns.isEmpty()) {
            columns = columnsFor(point);
            print(Column::heading, "stop");
        }
        print(column -> column.value().apply(point), point.stop().toString().replace('_', ' ') + mark);
        pointsDone++;
    }

    @Override
    public void close() {
        bar.close();
    }

    private void print(Function<Column, String> text, String last) {
        String row =
                columns.stream().map(column -> column.pad(text.apply(column))).collect(Collectors.joining(" "));
        bar.println(out, row + "  " + last);
    }

    private List<Column> columnsFor(Point first) {
        List<Column> chosen = new ArrayList<>();
        for (SnrUnit shown : List.of(SnrUnit.ES_N0, unit == SnrUnit.C_N ? unit : SnrUnit.EB_N0)) {
            chosen.add(new Column(shown.toString(), 6, point -> format("%.2f", point.decibels(shown))));
        }
        chosen.add(new Column(
                "bits", 8, point -> format("%.2e", (double) point.tally().ber().trials())));
        chosen.add(new Column(
                "errors", 7, point -> Long.toString(point.tally().ber().errors())));
        addRate(chosen, first, "BER", Measure.BER);
        chosen.add(new Column("95% interval", 17, point -> interval(point.interval())));
        if (first.tally().ber().blocks() != blocksOfOneCell(first)) {
            chosen.add(new Column("BLER", RATE_WIDTH, BerTable::blockRate));
        }
        addRate(chosen, first, "SER", Measure.SER);
        addRate(chosen, first, "raw BER", Measure.CHANNEL_BER);
        addRate(chosen, first, "RS BER", Measure.RS_BER);
        addRate(chosen, first, "PER", Measure.PER);
        if (!Double.isNaN(first.tally().meanIterations())) {
            chosen.add(
                    new Column("iter", 5, point -> format("%.1f", point.tally().meanIterations())));
        }
        for (String name : first.details().keySet()) {
            chosen.add(new Column(
                    name, 8, point -> format("%.4g", point.details().getOrDefault(name, Double.NaN))));
        }
        return chosen;
    }

    /** Where a block is one cell, the block error rate would only repeat the SER. */
    private static long blocksOfOneCell(Point point) {
        return point.tally().has(Measure.SER) ? point.tally().rate(Measure.SER).trials() : 0;
    }

    private static void addRate(List<Column> chosen, Point first, String heading, Measure measure) {
        if (first.tally().has(measure)) {
            chosen.add(new Column(
                    heading,
                    RATE_WIDTH,
                    point -> rate(
                            point.tally().rate(measure).rate(), point.tally().interval(measure))));
        }
    }

    private static String blockRate(Point point) {
        return rate(point.tally().ber().blockRate(), point.tally().blockInterval());
    }

    private static String rate(double rate, Interval interval) {
        return rate > 0 ? format("%.2e", rate) : format("<%.1e", interval.high());
    }

    private static String interval(Interval interval) {
        return (interval.low() == 0 ? "0" : format("%.1e", interval.low())) + format("..%.1e", interval.high());
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
