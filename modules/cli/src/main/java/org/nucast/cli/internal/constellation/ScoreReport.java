package org.nucast.cli.internal.constellation;

import static org.nucast.cli.internal.output.Units.format;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.Geometry;
import org.nucast.shaping.Score;

/** A constellation's measures at any number of Es/N0, as text and as JSON fields. */
public final class ScoreReport {
    private final Constellation set;
    private final Fading fading;
    private final List<Double> snrsDb;
    private final List<Score> scores;
    private final int positions;

    public ScoreReport(Constellation set, Fading fading, List<Double> snrsDb) {
        snrsDb.forEach(Capacity::requireSnr);
        this.set = set;
        this.fading = fading;
        this.snrsDb = snrsDb;
        scores = snrsDb.parallelStream()
                .map(snrDb -> Score.of(set, snrDb, fading))
                .toList();
        positions = Geometry.positions(set).size();
    }

    List<Score> scores() {
        return scores;
    }

    /** What holds on any channel. */
    String heading() {
        String labels = set.hasFixedLength() ? set.bitsPerCell() + "-bit labels" : "labels of varying length";
        String condensed = positions < set.size() ? " condensed to " + positions + " positions" : "";
        String placement = set.placement().isEmpty() ? "" : ", placement " + set.placement();
        return format(
                "%s: %d points%s, %s, PAPR %.2f dB%s",
                set, set.size(), condensed, labels, Geometry.paprDb(set), placement);
    }

    /** The first Es/N0 in one line. */
    public String summary() {
        Score score = scores.getFirst();
        String gain = Double.isNaN(score.gainDb()) ? "" : format("; %.2f dB over %s", score.gainDb(), score.uniform());
        String condensed = positions < set.size() ? "; condensed to " + positions + " positions" : "";
        return format("BICM %.4f bit at %.2f dB%s%s", score.capacity().bicm(), snrsDb.getFirst(), gain, condensed);
    }

    void print(PrintWriter out) {
        out.println(heading());
        if (scores.isEmpty()) {
            return;
        }
        out.println(format(
                "Capacity on %s in bit/cell; shortfall from Shannon and gain over %s in dB%s",
                fading, scores.getFirst().uniform(), set.hasFixedLength() ? "" : ", by CM capacity"));
        out.println(" Es/N0  Shannon       CM     BICM  shortfall   gain  each label bit");
        for (int n = 0; n < scores.size(); n++) {
            out.println(row(snrsDb.get(n), scores.get(n)));
        }
    }

    private static String row(double snrDb, Score score) {
        Capacity capacity = score.capacity();
        String bits = capacity.bits().stream().map(bit -> format("%.3f", bit)).collect(Collectors.joining(" "));
        String row = format(
                "%6.2f %8.4f %8.4f %8.4f %10.2f %6.2f  %s",
                snrDb, capacity.shannon(), capacity.cm(), capacity.bicm(), score.shortfallDb(), score.gainDb(), bits);
        return row.replace("NaN", "  -").replace("-0.00 ", " 0.00 ").stripTrailing();
    }

    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("constellation", set.name());
        fields.put("size", set.size());
        fields.put("positions", positions);
        fields.put("papr_db", Geometry.paprDb(set));
        fields.put("placement", set.placement());
        fields.put("channel", fading.toString());
        fields.put(
                "scores",
                IntStream.range(0, scores.size()).mapToObj(this::fields).toList());
        return fields;
    }

    private Map<String, Object> fields(int index) {
        Score score = scores.get(index);
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("snr_db", snrsDb.get(index));
        fields.put("shannon", score.capacity().shannon());
        fields.put("cm", score.capacity().cm());
        fields.put("bicm", score.capacity().bicm());
        fields.put("bit_capacities", score.capacity().bits());
        fields.put("shortfall_db", score.shortfallDb());
        fields.put("uniform", score.uniform().name());
        fields.put("gain_db", score.gainDb());
        return fields;
    }
}
