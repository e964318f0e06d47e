package org.nucast.cli.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.constellation.huffman.ShapingTree;

class DesignShapedCommandTest {
    @TempDir
    Path folder;

    private InProcess run(String line) {
        return InProcess.run(folder, line);
    }

    @ParameterizedTest
    @CsvSource({"24, best", "64, paper", "128, paper", "256, paper", "50, cutting-plane", "40, steepest-ascent"})
    void writesAPrefixCodeWithItsProbabilities(int points, String method) throws IOException {
        JsonNode result = InProcess.result(folder, "design shaped -o c.csv --points " + points + " --method " + method);
        Constellation set = ConstellationCsv.read(folder.resolve("c.csv"));
        assertThat(folder.resolve("c.csv")).content().contains("label,i,q,probability");
        assertThat(set.size()).isEqualTo(points);
        assertThat(set.hasFixedLength()).isFalse();
        assertThat(set.sameAs(set.withBitBias(0.5))).isTrue();
        assertThat(result.get("bits_per_cell").asDouble()).isCloseTo(new ShapingTree(set).bitsPerCell(), within(1e-9));
        if (!method.equals("best")) {
            assertThat(result.get("capacity").asDouble())
                    .isCloseTo(result.get("capacity_blahut_arimoto").asDouble(), within(1e-4));
        }
    }

    @Test
    void theCommandInTheFileMakesItAgain() {
        String first =
                run("design shaped --points 10 --bits 3 --peak 4 --seed 5").out();
        String recipe = first.lines()
                .filter(line -> line.startsWith("# nucast design"))
                .findFirst()
                .orElseThrow();
        assertThat(run(recipe.substring("# nucast ".length())).out()).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "--seed 1, --points",
        "--points 3, 4 to 1024",
        "--points 2000000000, 4 to 1024",
        "--points 100 --method paper, '64, 128 or 256'",
        "--points 64 --method paper --snr 9, --snr does not go with --method paper",
        "--points 64 --bits NaN, 4.00 to 6.00",
        "--points 64 --peak 0, peak limit",
        "--points 64 --method cutting-plane --rings 99, 2 to 32 rings",
        "--points 64 --method steepest-ascent --snr 80, -10 to 50 dB",
        "--figures plots.d, does not go with --figures"
    })
    void refusesBadOptionsAndKeepsTheOldFile(String options, String cause) throws IOException {
        Files.writeString(folder.resolve("c.csv"), "old");
        InProcess refused = run("design shaped -o c.csv " + options);
        assertThat(refused.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(refused.err()).contains(cause);
        assertThat(folder.resolve("c.csv")).hasContent("old");
    }

    @Test
    void regeneratesTheFiguresAndTables() {
        InProcess done = run("design shaped --figures plots.d --points 64 --max-bits 1e5");
        assertThat(done.status()).as(done.err()).isZero();
        for (String figure : List.of("3-1", "5-1", "5-3")) {
            assertThat(folder.resolve("plots.d/shaping-" + figure + ".png")).isNotEmptyFile();
        }
        // Gray 64-QAM crosses 1e-4 at 16.5 dB.
        assertThat(done.out()).contains("| 17.50 |", "| default, full |").containsPattern("\\| QAM \\| 16\\.[1-9]");
    }

    @Test
    void berSimulatesTheModemAndItsBaselines() throws IOException {
        run("design shaped --points 64 --method paper -o c.csv");
        String line = "ber --mode shaped --constellation c.csv --ebn0 15 --message-bits 100 --threads 1 ";
        Map<String, Double> ber = new HashMap<>();
        for (String choice : List.of("--correction none", "--correction grand", "--baseline qam", "--baseline ldpc")) {
            JsonNode result = InProcess.result(folder, line + choice);
            assertThat(result.at("/points/0/ebn0_db").asDouble()).isCloseTo(15, within(1e-6));
            ber.put(choice, result.at("/points/0/ber").asDouble());
        }
        assertThat(ber.get("--correction grand")).isPositive().isLessThan(ber.get("--correction none") / 2);
        assertThat(ber.get("--baseline qam")).isCloseTo(7.7e-4, within(2e-4));
        assertThat(ber.get("--baseline ldpc")).isPositive().isLessThan(ber.get("--baseline qam"));
    }
}
