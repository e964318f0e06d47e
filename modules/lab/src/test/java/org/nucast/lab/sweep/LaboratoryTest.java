package org.nucast.lab.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.Detection;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.shaping.Fading;

class LaboratoryTest {
    private static final double FOREVER = Double.POSITIVE_INFINITY;
    private static final Contender QPSK = qpsk(Fading.NONE);

    /** 20 log10 of the inverse Q function of 2e-4. */
    private static final double QPSK_THRESHOLD_DB = 10.980;

    private static final Engine NO_ENGINE = new Engine() {
        @Override
        public void run(Job job, long firstUnit, Collector collector) {
            throw new AssertionError("everything should have been saved");
        }

        @Override
        public void close() {}
    };

    @AutoClose
    private final Engine engine = Engine.local(2);

    private final Laboratory laboratory = new Laboratory(engine);

    @TempDir
    Path folder;

    @Test
    void countsFollowTheSeedAndNotTheThreads() throws IOException {
        Link link = Link.builder().constellation("qam16").build();
        Contender turbo = Contender.of(new Scenario(Scheme.coded(link, DecoderSettings.DEFAULT), Fading.RAYLEIGH));
        try (Engine one = Engine.local(1);
                Engine five = Engine.local(5)) {
            Point alone = point(laboratory(one, SavedResults.inMemory(), 7), turbo, 8.5);
            Point together = point(laboratory(five, SavedResults.inMemory(), 7), turbo, 8.5);
            Point reseeded = point(laboratory(one, SavedResults.inMemory(), 8), turbo, 8.5);

            assertThat(alone.tally().ber().blocks()).as("several units").isGreaterThan(1000);
            assertThat(together.tally()).usingRecursiveComparison().isEqualTo(alone.tally());
            assertThat(reseeded.tally().ber().errors())
                    .isNotEqualTo(alone.tally().ber().errors());
        }
    }

    @Test
    void aPointSaysWhyItStopped() throws IOException {
        Point blocks = point(laboratory.with(new StopRule(50, 0, 1L << 40, FOREVER)), QPSK, 11);
        Point errors = point(laboratory.with(new StopRule(0, 300, 1L << 40, FOREVER)), QPSK, 11);
        Point bits = point(laboratory.with(new StopRule(50, 0, 500_000, FOREVER)), QPSK, 20);
        Point time = point(laboratory.with(new StopRule(50, 0, Long.MAX_VALUE, 0.05)), QPSK, 20);

        assertThat(blocks.stop()).isEqualTo(Stop.FAILED_BLOCKS);
        assertThat(blocks.tally().ber().failedBlocks()).isBetween(50L, 100L);
        assertThat(errors.stop()).isEqualTo(Stop.BIT_ERRORS);
        assertThat(errors.tally().ber().errors()).isBetween(300L, 350L);
        assertThat(bits.stop()).isEqualTo(Stop.BIT_BUDGET);
        assertThat(bits.berOrBound()).isCloseTo(3.0 / bits.tally().ber().trials(), within(1e-7));
        assertThat(time.stop()).isEqualTo(Stop.TIME_BUDGET);
    }

    @Test
    void aGridAndASearchBothFindTheThresholdOfTheory() throws IOException {
        Laboratory careful = laboratory.with(new StopRule(1000, 0, Long.MAX_VALUE, FOREVER));

        Threshold onGrid = careful.sweep(QPSK, SnrGrid.parse(SnrUnit.EB_N0, "7:0.5:8.5"))
                .threshold()
                .orElseThrow();
        Threshold searched = careful.search(QPSK).threshold().orElseThrow();

        assertThat(onGrid.snrDb()).isCloseTo(QPSK_THRESHOLD_DB, within(0.05));
        assertThat(searched.snrDb()).isCloseTo(QPSK_THRESHOLD_DB, within(0.05));
        assertThat(searched.marginDb()).isBetween(0.01, 0.06);
    }

    @Test
    void aSearchFollowsAShallowCurve() throws IOException {
        Laboratory careful = laboratory.with(new StopRule(1000, 0, Long.MAX_VALUE, FOREVER));
        Curve faded = careful.search(qpsk(Fading.RAYLEIGH));

        // (1 - sqrt(g / (1 + g))) / 2 is 2e-4 at an Eb/N0 of g = 1249.25.
        assertThat(faded.thresholdDb(SnrUnit.EB_N0)).isCloseTo(30.966, within(0.3));
        assertThat(careful.search(QPSK).gainOver(faded, SnrUnit.ES_N0)).isCloseTo(23.0, within(0.3));
    }

    @Test
    void aCurveThatNeverCrossesHasNoThreshold() throws IOException {
        Constellation merged = Constellation.of("merged", new double[] {1, 1, -1, -1}, new double[4]);
        Contender floor = Contender.of(new Scenario(Scheme.uncoded(merged, Detection.ML), Fading.NONE));

        assertThat(laboratory.search(floor).threshold()).isEmpty();
        assertThat(laboratory.sweep(QPSK, SnrGrid.parse(SnrUnit.ES_N0, "3,4")).threshold())
                .isEmpty();
    }

    @Test
    void aSweepGoesOnFromItsSavedResults() throws IOException {
        Path file = folder.resolve("state.json");
        StopRule longer = new StopRule(400, 0, Long.MAX_VALUE, FOREVER);
        Point begun = point(laboratory(engine, SavedResults.in(file), 1), QPSK, 11);

        Point resumed = point(laboratory(engine, SavedResults.in(file), 1).with(longer), QPSK, 11);
        Point replayed = point(laboratory(NO_ENGINE, SavedResults.in(file), 1).with(longer), QPSK, 11);

        Point unbroken = point(laboratory.with(longer), QPSK, 11);
        assertThat(begun.tally().ber().trials())
                .isLessThan(unbroken.tally().ber().trials());
        assertThat(resumed.tally()).usingRecursiveComparison().isEqualTo(unbroken.tally());
        assertThat(replayed.tally()).usingRecursiveComparison().isEqualTo(unbroken.tally());
    }

    @Test
    void savedResultsServeOnlyTheirOwnSeedAndChannel() throws IOException {
        SavedResults saved = SavedResults.inMemory();
        long errors = point(laboratory(engine, saved, 1), QPSK, 5).tally().ber().errors();

        assertThat(point(laboratory(engine, saved, 2), QPSK, 5).tally().ber().errors())
                .isNotEqualTo(errors);
        assertThat(point(laboratory(engine, saved, 1), qpsk(Fading.RAYLEIGH), 5)
                        .tally()
                        .ber()
                        .errors())
                .isGreaterThan(2 * errors);
    }

    @Test
    void opensVersionOneOfTheSavedResults() throws IOException {
        Path file = folder.resolve("state.json");
        try (InputStream fixture = getClass().getResourceAsStream("state-v1.json")) {
            Files.copy(fixture, file);
        }

        Point point = point(laboratory(NO_ENGINE, SavedResults.in(file), 1), QPSK, 5);

        assertThat(point.tally().ber().trials()).isEqualTo(131_072);
        assertThat(point.tally().ber().rate()).isCloseTo(0.0377, within(0.002));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "label,i,q",
                "{\"format_version\": 1, \"points\": []}",
                "{\"format_version\": 1, \"kind\": \"nucast sweep state\", \"points\": [{}]}",
                "{\"format_version\": 3, \"kind\": \"nucast sweep state\"}"
            })
    void leavesAFileAloneThatItCannotGoOnFrom(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("other.json"), text);

        assertThatThrownBy(() -> SavedResults.in(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(text.contains("3") ? "newer" : "not the saved state");
        assertThat(file).hasContent(text);
    }

    private static Contender qpsk(Fading fading) {
        return Contender.of(new Scenario(Scheme.uncoded(Constellation.qam(4), Detection.MAP), fading));
    }

    private static Laboratory laboratory(Engine engine, SavedResults saved, long seed) {
        return new Laboratory(engine, saved, new SweepListener() {}, seed, StopRule.DEFAULT, Threshold.QEF_BER);
    }

    private static Point point(Laboratory laboratory, Contender contender, double snrDb) throws IOException {
        return laboratory
                .sweep(contender, SnrGrid.parse(SnrUnit.ES_N0, Double.toString(snrDb)))
                .points()
                .getFirst();
    }
}
