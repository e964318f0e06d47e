package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.lab.sim.Tally;
import org.nucast.shaping.Fading;

class KeptPointsTest {
    private static final Contender QPSK = Contender.of(new Scenario(new Scheme.Tandem(0.9, 1000), Fading.NONE));
    private static final SnrGrid GRID = SnrGrid.parse(SnrUnit.ES_N0, "1,2");
    private static final long UNIT_BITS = 1000;

    private final List<Long> unitsRun = new ArrayList<>();

    @TempDir
    Path folder;

    /** Counts a thousand bits in each unit, and so many errors. */
    private Curve sweep(int errors, int units, SweepListener listener) throws IOException {
        Engine engine = new Engine() {
            @Override
            public void run(Job job, long firstUnit, Collector collector) throws IOException {
                Tally unit = new Tally();
                unit.ber().add(UNIT_BITS, errors);
                long next = firstUnit;
                do {
                    unitsRun.add(next++);
                } while (collector.add(unit));
            }

            @Override
            public void close() {}
        };
        StopRule rule = new StopRule(1000, 0, units * UNIT_BITS, Double.POSITIVE_INFINITY);
        return new Laboratory(engine, SavedResults.in(folder.resolve("s.json")), listener, 1, rule, 1e-4)
                .sweep(QPSK, GRID);
    }

    private Curve sweep(int errors, int units) throws IOException {
        return sweep(errors, units, new SweepListener() {});
    }

    private void upgrade() throws IOException {
        Path file = folder.resolve("s.json");
        Files.writeString(file, Files.readString(file).replace(DecoderVersion.CURRENT, "older"));
    }

    @Test
    void anotherDecodersFinishedPointsAreKeptAndMarked() throws IOException {
        Curve first = sweep(7, 2);
        upgrade();
        Curve second = sweep(1, 2);

        assertThat(first.points()).noneMatch(first::isOfOtherDecoder);
        assertThat(second.points()).hasSize(2).allMatch(second::isOfOtherDecoder);
        assertThat(second.points().getFirst().tally().ber().errors()).isEqualTo(14);
        assertThat(CurveReport.csv(List.of(second))).contains("other_decoder");
    }

    @Test
    void countsOfTwoDecodersAreNeverAdded() throws IOException {
        sweep(7, 2);
        upgrade();
        Curve larger = sweep(1, 3);

        assertThat(larger.points())
                .noneMatch(larger::isOfOtherDecoder)
                .allMatch(point -> point.tally().ber().errors() == 3);
        assertThat(folder.resolve("s.json")).content().contains("older", DecoderVersion.CURRENT);
    }

    @Test
    void aStopKeepsTheFinishedPointsAndSavesTheOneUnderWay() throws IOException {
        Curve stopped = sweep(1, 3, new SweepListener() {
            @Override
            public boolean wantsStop() {
                return unitsRun.size() == 4;
            }
        });
        assertThat(stopped.points()).extracting(Point::snrDb).containsExactly(1.0);

        assertThat(sweep(1, 3).points()).hasSize(2);
        assertThat(unitsRun).containsExactly(0L, 1L, 2L, 0L, 1L, 2L);
    }

    @Test
    void opensTheSecondFormatVersion() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("state-2.json")) {
            Files.copy(fixture, folder.resolve("s.json"));
        }
        assertThat(sweep(1, 2).points())
                .hasSize(2)
                .allMatch(point -> point.tally().ber().errors() == 14);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "14,5 | 1",
                "0,5 | 1",
                "-2,5 | 1",
                "10,5,11,5 | 1",
                "9,10,14 | 0",
                "0,5,10 | 0",
                "14.5,5 | 0",
                "20,25 | 0"
            })
    void aCommaThatMayMarkDecimalsGetsAWarning(String text, int count) {
        List<String> warnings = new ArrayList<>();
        Warnings.sendTo(warnings::add, () -> SnrGrid.parse(SnrUnit.ES_N0, text));
        assertThat(warnings).hasSize(count);
    }
}
