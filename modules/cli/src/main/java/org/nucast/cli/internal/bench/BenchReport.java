package org.nucast.cli.internal.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.nucast.cli.internal.output.Progress;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.lab.bench.BenchPlan;
import org.nucast.lab.bench.BenchPlots;
import org.nucast.lab.bench.BenchPoint;
import org.nucast.lab.bench.BenchResults;
import org.nucast.lab.bench.Calibration;
import org.nucast.lab.bench.PacketErrors;
import org.nucast.lab.internal.run.JsonText;
import org.nucast.lab.sweep.Threshold;

/** Prints a bench's points and saves them in a folder, as they come. */
final class BenchReport {
    private static final String CSV = "results.csv";
    private static final String JSON = "results.json";
    private static final String COLUMNS = " %7s %9s %9s %9s %14s %10s%s";

    /** Above this, an OFDM signal's peaks reach a converter's full scale. */
    private static final double OVERLOAD_DBFS = -11;

    private static final double LEVEL_TOLERANCE_DB = 0.3;

    private final BenchPlan plan;
    private final BenchResults results;
    private final Path folder;
    private final Progress progress;
    private final PrintWriter out;
    private final String nameColumn;

    BenchReport(BenchPlan plan, Calibration calibration, Path folder, Progress progress, PrintWriter out) {
        this.plan = plan;
        this.folder = folder;
        this.progress = progress;
        this.out = out;
        results = new BenchResults(plan, calibration);
        int width =
                plan.entries().stream().mapToInt(e -> e.name().length()).max().orElse(0);
        nameColumn = "%-" + Math.max(width, "constellation".length()) + "s";

        double signal = Decibels.of(calibration.signal());
        String noise = calibration.noise() > 0 ? Units.format(", noise %.1f", Decibels.of(calibration.noise())) : "";
        print("Received, in dBFS: signal %.1f%s, floor %.1f", signal, noise, Decibels.of(calibration.floor()));
        if (signal > OVERLOAD_DBFS) {
            print("That signal is strong enough to clip in a radio: lower a gain or add attenuation.");
        }
        print(
                nameColumn + COLUMNS,
                "constellation",
                "C/N",
                "BER",
                "byte ER",
                "after RS",
                "packets lost",
                "above QEF",
                "");
    }

    /** Refuses a folder that cannot take the results, without touching what it holds. */
    static void prepare(Path folder) {
        FileLedger.writes(folder.resolve(CSV));
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException("cannot make the folder " + folder + "; choose another with -o", e);
        }
        WholeFile.requireWritable(folder.resolve(JSON));
    }

    BenchResults results() {
        return results;
    }

    void add(BenchPoint point) throws IOException {
        results.add(point);
        WholeFile.write(folder.resolve(CSV), results.csv());
        WholeFile.write(folder.resolve(JSON), JsonText.of(results.fields()));
        PacketErrors errors = point.errors();
        print(
                nameColumn + COLUMNS,
                point.entry().name(),
                Units.format("%.2f", point.level().cnDb()),
                rate(errors.ber()),
                rate(errors.byteErrorRate()),
                rate(errors.outerBer()),
                errors.lost() + "/" + errors.packets(),
                errors.intervalsAboveQef() + "/" + errors.intervals(),
                remarks(point));
        progress.step();
        if (results.points().size() % plan.entries().size() == 0) {
            plot();
        }
    }

    void summarise() {
        List<BenchResults.Summary> summaries = results.summaries();
        print("%nC/N for a BER of 2e-4 after the inner decoder:");
        for (BenchResults.Summary summary : summaries) {
            boolean compared = Double.isFinite(summary.gainDb()) && !summary.equals(summaries.getFirst());
            String threshold = Double.isFinite(summary.thresholdCnDb())
                    ? Units.format("%7.2f dB", summary.thresholdCnDb())
                    : "  " + whyNoThreshold(summary.name());
            String gain = Units.format(
                    ", a gain of %.2f dB over %s",
                    summary.gainDb(), summaries.getFirst().name());
            print(nameColumn + " %s%s", summary.name(), threshold, compared ? gain : "");
        }
        print("Results and plots are in %s", folder);
    }

    private String whyNoThreshold(String name) {
        List<PacketErrors> curve = results.points().stream()
                .filter(point -> point.locked() && point.entry().name().equals(name))
                .sorted(Comparator.comparingDouble(point -> point.level().cnDb()))
                .map(BenchPoint::errors)
                .toList();
        boolean fallsToNone = curve.stream().anyMatch(errors -> errors.ber() > Threshold.QEF_BER)
                && curve.getLast().bitErrors() == 0;
        return fallsToNone ? "too few packets to show that a level is below it" : "not between two of these levels";
    }

    private void plot() throws IOException {
        BenchPlots.byLevel(results).write(folder.resolve("by-level.png"));
        BenchPlots.byConstellation(results).write(folder.resolve("by-constellation.png"));
    }

    private static String remarks(BenchPoint point) {
        double wanted = point.level().wantedCnDb();
        boolean missed = !(Math.abs(point.level().cnDb() - wanted) <= LEVEL_TOLERANCE_DB);
        return (point.locked() ? "" : "  no lock")
                + (point.faults() > 0 ? "  " + point.faults() + " radio faults" : "")
                + (missed ? Units.format("  C/N should be %.2f", wanted) : "");
    }

    private static String rate(double value) {
        return Double.isNaN(value) ? "-" : value == 0 ? "0" : Units.format("%.2e", value);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String pattern, Object... values) {
        progress.println(out, Units.format(pattern, values));
    }
}
