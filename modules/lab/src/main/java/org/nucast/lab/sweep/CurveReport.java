package org.nucast.lab.sweep;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nucast.lab.sim.ErrorCount;
import org.nucast.lab.sim.Interval;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;

/** Curves as named values, for JSON and CSV. What could not be worked out is NaN. */
public final class CurveReport {
    private CurveReport() {}

    /** The first curve's fields, and under {@code links} those of every curve, with its gain over the first. */
    public static Map<String, Object> fields(List<Curve> curves) {
        List<Map<String, Object>> links =
                curves.stream().map(curve -> fields(curve, curves.getFirst())).toList();
        Map<String, Object> fields = new LinkedHashMap<>(links.getFirst());
        fields.put("links", links);
        return fields;
    }

    public static String csv(List<Curve> curves) throws IOException {
        CsvTable table = new CsvTable();
        addRows(curves, table);
        return table.text();
    }

    /** Adds a row for each point of each curve. */
    public static void addRows(List<Curve> curves, CsvTable table) {
        for (Curve curve : curves) {
            for (Point point : curve.points()) {
                Map<String, Object> row = new LinkedHashMap<>();
                row.put("link", curve.name());
                row.put("channel", curve.scenario().fading());
                row.put("channel_knowledge", channelKnowledge(curve));
                row.putAll(fields(point, curve));
                table.add(row);
            }
        }
    }

    private static String channelKnowledge(Curve curve) {
        return curve.scenario().scheme().knowsChannel() ? "ideal" : "estimated";
    }

    private static Map<String, Object> fields(Curve curve, Curve reference) {
        double thresholdDb = curve.thresholdDb(SnrUnit.ES_N0);
        double shannonDb = curve.limits().shannonDb();
        double bicmDb = curve.limits().bicmDb();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("link", curve.name());
        fields.put("channel", curve.scenario().fading().toString());
        fields.put("channel_knowledge", channelKnowledge(curve));
        fields.put("mimo", curve.scenario().scheme().mimo().toString());
        fields.put("tx_antennas", curve.scenario().antennas().transmitting());
        fields.put("rx_antennas", curve.scenario().antennas().receiving());
        fields.put("bits_per_cell", curve.bitsPerCell());
        fields.put("target_ber", curve.targetBer());
        fields.put("threshold_db", thresholdDb);
        fields.put("threshold_low_db", curve.threshold().map(Threshold::lowDb).orElse(Double.NaN));
        fields.put("threshold_high_db", curve.threshold().map(Threshold::highDb).orElse(Double.NaN));
        fields.put("threshold_ebn0_db", curve.thresholdDb(SnrUnit.EB_N0));
        fields.put("threshold_cn_db", curve.thresholdDb(SnrUnit.C_N));
        fields.put("gain_db", curve.gainOver(reference, SnrUnit.ES_N0));
        fields.put("gain_ebn0_db", curve.gainOver(reference, SnrUnit.EB_N0));
        fields.put("shannon_limit_db", shannonDb);
        fields.put("shannon_gap_db", thresholdDb - shannonDb);
        fields.put("bicm_limit_db", bicmDb);
        fields.put("bicm_gap_db", thresholdDb - bicmDb);
        fields.put(
                "points",
                curve.points().stream().map(point -> fields(point, curve)).toList());
        return fields;
    }

    private static Map<String, Object> fields(Point point, Curve curve) {
        Tally tally = point.tally();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("snr_db", point.snrDb());
        fields.put("ebn0_db", Math.rint(point.ebn0Db() * 1e6) / 1e6);
        fields.put("cn_db", Math.rint(point.decibels(SnrUnit.C_N) * 1e6) / 1e6);
        fields.put("stop", point.stop().toString());
        fields.put("upper_bound", !point.hasErrors());
        for (Measure measure : Measure.values()) {
            if (tally.has(measure)) {
                ErrorCount count = tally.rate(measure);
                fields.put(measure.trialsKey(), count.trials());
                fields.put(measure.errorsKey(), count.errors());
                putRate(fields, measure.rateKey(), count.rate(), tally.interval(measure));
            }
        }
        fields.put("blocks", tally.ber().blocks());
        fields.put("block_errors", tally.ber().failedBlocks());
        putRate(fields, "bler", tally.ber().blockRate(), tally.blockInterval());
        if (!Double.isNaN(tally.meanIterations())) {
            fields.put("mean_iterations", tally.meanIterations());
        }
        fields.putAll(tally.counts());
        fields.putAll(point.details());
        fields.put("seconds", Math.rint(point.seconds() * 1e3) / 1e3);
        fields.put("other_decoder", curve.isOfOtherDecoder(point));
        return fields;
    }

    /** With no errors the rate is given as its upper bound: a zero would claim more than was measured. */
    private static void putRate(Map<String, Object> fields, String name, double rate, Interval interval) {
        fields.put(name, rate > 0 ? rate : interval.high());
        fields.put(name + "_low", interval.low());
        fields.put(name + "_high", interval.high());
    }
}
