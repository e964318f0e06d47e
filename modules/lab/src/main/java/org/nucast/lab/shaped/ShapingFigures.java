package org.nucast.lab.shaped;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.Correction;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.lab.plot.Axis;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.plot.Series;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.MessagePlan;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.Engine;
import org.nucast.lab.sweep.Laboratory;
import org.nucast.lab.sweep.Point;
import org.nucast.lab.sweep.SavedResults;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.lab.sweep.StopRule;
import org.nucast.lab.sweep.SweepListener;

/** Measures figures 3-1, 5-1 and 5-3 and table 4.1 of Ozaydin 2022 anew, and adds a table of thresholds. */
public final class ShapingFigures {
    /** The sizes that the paper has. */
    public static final List<Integer> SIZES = List.of(64, 128, 256);

    private static final double TARGET_BER = 1e-4;
    private static final int FAILED_BLOCKS = 1000;

    /** Curves need less precision than thresholds, and spend most of their time on their lowest points. */
    private static final int CURVE_SAVING = 5;

    private static final int FEATURED_SIZE = 128;
    private static final double[] TABLE_EBN0_DB = {20, 18.75, 17.5, 16.25};
    private static final double[] TABLE_MARGINS = {0.01, 0.05, MessageLength.DEFAULT_MARGIN};

    private final Laboratory thresholds;
    private final Laboratory curves;
    private final Consumer<String> progress;

    /** No point takes more than {@code maxBits}. {@code progress} is told of each curve as it begins. */
    public ShapingFigures(Engine engine, long maxBits, Consumer<String> progress) {
        StopRule rule = new StopRule(FAILED_BLOCKS, 0, maxBits, Double.POSITIVE_INFINITY);
        thresholds = new Laboratory(engine, SavedResults.inMemory(), new SweepListener() {}, 1, rule, TARGET_BER);
        curves = thresholds.with(
                new StopRule(FAILED_BLOCKS / CURVE_SAVING, 0, maxBits / CURVE_SAVING, Double.POSITIVE_INFINITY));
        this.progress = progress;
    }

    /** Writes the figures into a folder, and returns the tables in Markdown. {@code sizes} are of {@link #SIZES}. */
    public String write(Path folder, List<Integer> sizes) throws IOException {
        List<Rivals> bySize = sizes.stream().map(Rivals::of).toList();
        Rivals featured = bySize.get(Math.max(0, sizes.indexOf(FEATURED_SIZE)));
        InformationFigure.plot().size(640, 400).write(folder.resolve("shaping-3-1.png"));
        errorRates(bySize).write(folder.resolve("shaping-5-1.png"));
        againstLdpc(featured).size(640, 440).write(folder.resolve("shaping-5-3.png"));
        return lengthTable(featured.paper()) + "\n" + thresholdTable(bySize);
    }

    private Figure errorRates(List<Rivals> bySize) throws IOException {
        List<Plot> symbols = new ArrayList<>();
        List<Plot> bits = new ArrayList<>();
        for (Rivals rivals : bySize) {
            List<Curve> measured = sweep(
                    rivals, rivals.qam(), rivals.paperDesign(Correction.GRAND), rivals.searchedDesign(Correction.FULL));
            symbols.add(plot(rivals, measured, Measure.SER).size(400, 340));
            bits.add(plot(rivals, measured, Measure.BER).size(400, 340));
        }
        return Figure.grid(
                bySize.size(), Stream.concat(symbols.stream(), bits.stream()).toList());
    }

    private Plot againstLdpc(Rivals rivals) throws IOException {
        List<Curve> measured = sweep(
                rivals,
                rivals.qam(),
                rivals.paperDesign(Correction.GRAND),
                rivals.searchedDesign(Correction.FULL),
                rivals.ldpc());
        return plot(rivals, measured, Measure.BER);
    }

    private List<Curve> sweep(Rivals rivals, Contender... contenders) throws IOException {
        // Each doubling of the points costs about 2.5 dB.
        double fromDb = 11.5 + 2.5 * SIZES.indexOf(rivals.points());
        SnrGrid grid = SnrGrid.parse(SnrUnit.EB_N0, fromDb + ":0.5:" + (fromDb + 6));
        List<Curve> measured = new ArrayList<>();
        for (Contender contender : contenders) {
            progress.accept(rivals.points() + " points, curve of " + contender.name());
            measured.add(curves.sweep(contender, grid));
        }
        return measured;
    }

    private static Plot plot(Rivals rivals, List<Curve> measured, Measure measure) {
        Plot plot = new Plot(
                rivals.points() + " points, ideal channel knowledge",
                Axis.linear("Eb/N0 (dB)"),
                Axis.log(measure.name()).range(1e-6, 1e-1));
        for (Curve curve : measured) {
            double[] ebn0Db = curve.points().stream().mapToDouble(Point::ebn0Db).toArray();
            double[] rates = curve.points().stream()
                    .mapToDouble(point -> point.tally().rate(measure).rate())
                    .toArray();
            plot.add(Series.curve(curve.name(), ebn0Db, rates));
        }
        return plot;
    }

    private static String lengthTable(Constellation table) {
        StringBuilder text = new StringBuilder("| Eb/N0 (dB) |");
        for (double margin : TABLE_MARGINS) {
            text.append(" a = ").append(margin).append(": bits, cells, rate |");
        }
        text.append("\n|---|").append("---|".repeat(TABLE_MARGINS.length));
        for (double ebn0Db : TABLE_EBN0_DB) {
            text.append(String.format(Locale.ROOT, "\n| %.2f |", ebn0Db));
            for (double margin : TABLE_MARGINS) {
                MessagePlan plan = new MessagePlan(new ShapingTree(table), 0, margin);
                int bits = plan.bitsAtEbn0(ebn0Db);
                text.append(String.format(
                        Locale.ROOT, " %d, %.0f, %.3f |", bits, plan.tree().meanCells(bits), plan.rate(bits)));
            }
        }
        return text + "\n";
    }

    private String thresholdTable(List<Rivals> bySize) throws IOException {
        Map<String, String> rows = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder("| Eb/N0 for BER 1e-4 (dB) |");
        for (Rivals rivals : bySize) {
            text.append(' ').append(rivals.points()).append(" points |");
            for (Contender contender : rivals.all()) {
                progress.accept(rivals.points() + " points, threshold of " + contender.name());
                rows.merge(contender.name(), threshold(thresholds.search(contender)), String::concat);
            }
        }
        text.append("\n|---|").append("---|".repeat(bySize.size())).append('\n');
        rows.forEach((name, cells) -> text.append("| " + name + " |" + cells + "\n"));
        return text.toString();
    }

    private static String threshold(Curve curve) {
        return curve.threshold()
                .map(found -> String.format(
                        Locale.ROOT, " %.2f ± %.2f |", curve.thresholdDb(SnrUnit.EB_N0), found.marginDb()))
                .orElse(" not reached |");
    }
}
