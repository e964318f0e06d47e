package org.nucast.lab.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nucast.dsp.Decibels;
import org.nucast.lab.sweep.CsvTable;
import org.nucast.lab.sweep.Threshold;

/** The points of a bench so far, and what follows from them. */
public final class BenchResults {
    /** With no error seen, three is the most that is likely, at 95 %. */
    private static final double UNSEEN_ERRORS = 3;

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
        double reference = threshold(curve(plan.entries().getFirst()));
        List<Summary> summaries = new ArrayList<>();
        for (BenchPlan.Entry entry : plan.entries()) {
            double threshold = threshold(curve(entry));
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

    /** Interpolates the logarithm of the BER between the last point above the limit and the next. */
    private static double threshold(List<BenchPoint> curve) {
        List<BenchPoint> locked = curve.stream().filter(BenchPoint::locked).toList();
        for (int n = locked.size() - 1; n > 0; n--) {
            BenchPoint above = locked.get(n - 1);
            BenchPoint below = locked.get(n);
            if (above.errors().ber() > Threshold.QEF_BER) {
                PacketErrors few = below.errors();
                double low = few.bitErrors() > 0 ? few.ber() : UNSEEN_ERRORS / few.bits();
                double high = above.errors().ber();
                double share = Math.log(high / Threshold.QEF_BER) / Math.log(high / low);
                double step = below.level().cnDb() - above.level().cnDb();
                return low <= Threshold.QEF_BER ? above.level().cnDb() + share * step : Double.NaN;
            }
        }
        return Double.NaN;
    }
}
