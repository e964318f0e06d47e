package org.nucast.lab.thesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.fec.CodeRate;
import org.nucast.lab.sweep.Engine;
import org.nucast.lab.sweep.Laboratory;
import org.nucast.lab.sweep.SavedResults;
import org.nucast.lab.sweep.StopRule;
import org.nucast.lab.sweep.SweepListener;

/** One figure of each kind, with thresholds at a BER of 1e-2, where a single work unit tells enough. */
class ThesisTest {
    private static final Effort SKETCH =
            new Effort(new StopRule(1, 0, 1, Double.POSITIVE_INFINITY), List.of(CodeRate.R1_3), 1, 7, 0.01);

    @AutoClose
    private final Engine engine = Engine.local(2);

    private final Thesis thesis = new Thesis(
            new Laboratory(engine, SavedResults.inMemory(), new SweepListener() {}, 1, SKETCH.rule(), 1e-2), SKETCH);

    @TempDir
    Path folder;

    @Test
    void capacitiesAreThoseOfTheThesissTable() throws IOException {
        List<CSVRecord> rows = draw("3.3");

        assertThat(value(rows, "bicm", Map.of("constellation", "qam64", "snr_db", "9.0")))
                .isCloseTo(2.870, within(0.001));
        assertThat(value(rows, "bicm", Map.of("constellation", "nuq64-1d", "snr_db", "9.0")))
                .isCloseTo(2.971, within(0.001));
    }

    @Test
    void largerAndFreerSetsGainMore() throws IOException {
        List<CSVRecord> rows = draw("4.12");

        double small = value(rows, "gain_db", Map.of("channel", "awgn", "constellation", "nuq64-1d"));
        double large = value(rows, "gain_db", Map.of("channel", "awgn", "constellation", "nuq256-2d"));
        assertThat(small).isBetween(0.2, 0.7);
        assertThat(large).isBetween(0.8, 1.3);
        assertThat(draw("4.4")).extracting(row -> row.get("channel")).contains("awgn", "rayleigh");
    }

    @Test
    void theBestSetIsTheOneDesignedForTheChannel() throws IOException {
        List<CSVRecord> rows = draw("5.8");

        assertThat(value(rows, "ber", Map.of("design_snr_db", "9.0")))
                .isLessThan(value(rows, "ber", Map.of("design_snr_db", "23.0")))
                .isLessThan(value(rows, "ber", Map.of("constellation", "qam64")));
    }

    private List<CSVRecord> draw(String number) throws IOException {
        Path picture = folder.resolve("figure.svg");
        Path csv = folder.resolve("figure.csv");
        thesis.draw(number, picture, csv);
        assertThat(picture).content().contains("nuq");
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(csv)))
                .getRecords();
    }

    private static double value(List<CSVRecord> rows, String column, Map<String, String> where) {
        return rows.stream()
                .filter(row -> row.toMap().entrySet().containsAll(where.entrySet()))
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .findFirst()
                .orElseThrow();
    }
}
