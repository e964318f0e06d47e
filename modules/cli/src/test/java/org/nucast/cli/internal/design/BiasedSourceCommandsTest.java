package org.nucast.cli.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.output.ExitStatus;

/** Designs for biased sources, their scores, and files sent with them. */
class BiasedSourceCommandsTest {
    @TempDir
    Path folder;

    private JsonNode result(String line) throws IOException {
        return InProcess.result(folder, line);
    }

    private void append(String name, int bytes, double p0) throws IOException {
        Random random = new Random(bytes);
        byte[] data = new byte[bytes];
        for (int bit = 0; bit < 8 * bytes; bit++) {
            data[bit / 8] |= (byte) (random.nextDouble() < p0 ? 0 : 1 << bit % 8);
        }
        Files.write(folder.resolve(name), data, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    @ParameterizedTest
    @CsvSource({
        "pairwise --points 16 --ebn0 4 --seed 3, 3.60",
        "pairwise --points 16 --ebn0 1 --method moore --start bad, 3.76",
        "map --shape qam --points 16 --ebn0 6 --method descent, 6.03",
        "map --shape psk --points 4 --ebn0 3 --method exhaustive --objective ber --zero-mean, 3"
    })
    void aDesignScoresAsReportedAndNamesTheCommandThatRepeatsIt(String options, double needsAtMost) throws IOException {
        JsonNode design = result("design " + options + " --p0 0.9 -o a.csv");
        JsonNode score = result("constellation score a.csv --ebn0 " + design.get("ebn0_db"))
                .at("/sets/0/uncoded");
        assertThat(design.get("ser_threshold_ebn0_db").asDouble()).isBetween(2.0, needsAtMost);
        assertThat(score.get("p0").asDouble()).isCloseTo(0.9, within(1e-9));
        for (String rate : List.of("ser", "ber")) {
            assertThat(score.get(rate).asDouble()).isCloseTo(design.get(rate).asDouble(), within(1e-8));
            assertThat(score.get(rate + "_lower_bound").asDouble())
                    .isPositive()
                    .isLessThanOrEqualTo(score.get(rate + "_upper_bound").asDouble() + 1e-12);
        }
        result(Files.readAllLines(folder.resolve("a.csv")).getFirst().replace("# nucast ", "") + " -o b.csv");
        assertThat(folder.resolve("b.csv")).hasSameTextualContentAs(folder.resolve("a.csv"));
    }

    @Test
    void scoresUnderAPriorMeasuredOnAFile() throws IOException {
        append("in.bin", 20_000, 0.8);
        JsonNode map = result("constellation score qam16 --p0 in.bin --ebn0 0").at("/sets/0/uncoded");
        JsonNode ml = result("constellation score qam16 --p0 in.bin --ebn0 0 --detector ml")
                .at("/sets/0/uncoded");
        assertThat(map.get("p0").asDouble()).isCloseTo(0.8, within(0.003));
        assertThat(map.get("ser").asDouble()).isLessThan(0.85 * ml.get("ser").asDouble());
    }

    @Test
    void decisionRegionsFollowTheDetector() throws IOException {
        for (String rule : List.of("map", "ml")) {
            String line = "constellation show qam16 --p0 0.9 --ebn0 0 --regions --detector " + rule;
            assertThat(InProcess.run(folder, line + " -o " + rule + ".png").status())
                    .isZero();
        }
        assertThat(Files.mismatch(folder.resolve("map.png"), folder.resolve("ml.png")))
                .isPositive();
    }

    @Test
    void aFileCrossesTheAirWithNothingToldToTheReceiver() throws IOException {
        append("in.bin", 70_001, 0.9);
        result("design pairwise --points 8 --p0 in.bin --ebn0 4 -o mine.csv");
        result("tx in.bin air.cf32 --mode uncoded --constellation mine.csv --p0 0.9");
        JsonNode seen = result("rx air.cf32 out.bin");
        assertThat(folder.resolve("out.bin")).hasSameBinaryContentAs(folder.resolve("in.bin"));
        assertThat(Stream.of("mode", "constellation", "p0", "file_length", "bytes_missing")
                        .map(field -> seen.get(field).asText()))
                .containsExactly("uncoded", "mine.csv", "0.9", "70001", "0");
    }

    @Test
    void aFamilyBeatsOneDesignWhenTheBiasChanges() throws IOException {
        append("in.bin", 75_000, 0.9);
        append("in.bin", 75_001, 0.1);
        Path family = folder.resolve("family");
        assertThat(result("design pairwise --points 8 --p0 0.5,0.9 --ebn0 4 -o " + family)
                        .get("designs"))
                .hasSize(2);
        Files.writeString(family.resolve("._p0-0.5.csv"), "left by a file manager");
        String line = "loopback in.bin out.bin --mode uncoded --cn 9 ";
        double fixed = result(line + "--p0 0.9 --constellation " + family.resolve("p0-0.9.csv"))
                .get("ber")
                .asDouble();
        assertThat(result(line + "--family " + family).get("ber").asDouble()).isLessThan(fixed / 10);
        assertThat(folder.resolve("out.bin")).hasSize(150_001);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    design pairwise --points 12 --p0 0.9 --ebn0 4 -o kept.csv | power of two
                    design pairwise --points 512 --p0 0.9 --ebn0 4 -o kept.csv | 2 to 256
                    design pairwise --points 4 --p0 1 --ebn0 4 -o kept.csv | between 0 and 1
                    design pairwise --points 4 --p0 0.9 --ebn0 NaN -o kept.csv | Eb/N0
                    design pairwise --points 4 --p0 none.bin --ebn0 4 -o kept.csv | neither a probability
                    design pairwise --points 4 --p0 0.8,0.9 --ebn0 4 -o kept.csv | folder
                    design pairwise --points 4 --p0 kept.csv --ebn0 4 -o kept.csv | kept.csv
                    design map --points 16 --p0 0.9 --ebn0 4 --method exhaustive -o kept.csv | at most 8
                    constellation show qam16 --p0 0.9 --regions -o a.png | --ebn0
                    tx kept.csv a.cf32 --p0 0.9 | --mode uncoded
                    tx kept.csv a.cf32 --mode uncoded --family kept.csv | no folder
                    """)
    void badInputIsNamedAndOverwritesNothing(String line, String cause) throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.csv"), "kept");
        InProcess run = InProcess.run(folder, line);
        assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err()).contains(cause);
        assertThat(kept).hasContent("kept");
    }
}
