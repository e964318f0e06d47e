package org.nucast.lab.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nucast.dsp.Decibels;
import org.nucast.lab.internal.sweep.Crossing;
import org.nucast.lab.sweep.CsvTable;
import org.nucast.lab.sweep.Threshold;
import org.nucast.modem.CellCode;
import org.nucast.modem.DecoderSettings;

/** The points of a bench so far, and what follows from them. */
public final class BenchResults {

    /**
     * How one entry did over all levels.
     *
     * @param thresholdCnDb where the BER after the inner decoder falls through 2e-4; NaN if no two points lie on
     *     either side of that
     * @param gainDb how much lower that is than the first entry's
     */
    public record Summary(String name, double thresholdCnDb, double gainDb) {}

    private final BenchPlan plan;
    private final Calibration calibration;
    private final List<BenchPoint> points = new ArrayList<>();

    public BenchResults(BenchPlan plan, Calibration calibration) {
        this.plan = plan;
        this.calibration = calibration;
    }

    public void add(BenchPoint point) {
        points.add(point);
    }

    public List<BenchPoint> points() {
        return List.copyOf(points);
    }

    public List<Summary> summaries() {
        double reference = threshold(plan.entries().getFirst());
        List<Summary> summaries = new ArrayList<>();
        for (BenchPlan.Entry entry : plan.entries()) {
            double threshold = threshold(entry);
            summaries.add(new Summary(
                    entry.name(), BenchPoint.hundredths(threshold), BenchPoint.hundredths(reference - threshold)));
        }
        return summaries;
    }

    public String csv() throws IOException {
        CsvTable table = new CsvTable();
        points.forEach(point -> table.add(point.fields()));
        return table.text();
    }

    /** The fields of the JSON result, but for its version. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("complete", points.size() == plan.points());
        fields.put("sample_rate", plan.sampleRate());
        fields.put("interval_packets", plan.intervalPackets());
        fields.put("floor_dbfs", BenchPoint.hundredths(Decibels.of(calibration.floor())));
        fields.put("thresholds", summaries());
        fields.put("points", points.stream().map(BenchPoint::fields).toList());
        return fields;
    }

    List<BenchPlan.Entry> entries() {
        return plan.entries();
    }

    /** One entry's points, by rising C/N. */
    List<BenchPoint> curve(BenchPlan.Entry entry) {
        return points.stream()
                .filter(point -> point.entry().name().equals(entry.name()))
                .sorted(Comparator.comparingDouble(point -> point.level().cnDb()))
                .toList();
    }

    private double threshold(BenchPlan.Entry entry) {
        int blockBits =
                Byte.SIZE * CellCode.of(entry.link(), DecoderSettings.DEFAULT).blockBytes();
        List<Crossing.Level> levels = curve(entry).stream()
                .filter(BenchPoint::locked)
                .map(point -> Crossing.Level.of(
                        point.level().cnDb(),
                        point.errors().bitErrors(),
                        point.errors().bits(),
                        blockBits))
                .toList();
        return Crossing.of(levels, Threshold.QEF_BER).map(Crossing::decibels).orElse(Double.NaN);
    }
}
