package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the descriptions in hardware/, cut short. */
class BenchIT {
    private static final Path HARDWARE = Program.ROOT.resolve("hardware");

    @TempDir
    Path folder;

    private static String shortened(String name, String levels, int packets) throws IOException {
        return Files.readString(HARDWARE.resolve(name))
                .replaceFirst("\"cn_db\": \".*\"", "\"cn_db\": " + levels)
                .replaceFirst("\"packets\": \\d+", "\"packets\": " + packets)
                .replace("driver=sim,", "driver=sim,air=air,journal=journal,");
    }

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/results.json").toFile());
    }

    @Test
    void threeRadiosShowTheGainOfANonUniformConstellationAndASignalLosesNoResult() throws Exception {
        SimulatedRadios radios = new SimulatedRadios(folder);
        String text = shortened("simulated-bench.json", "\"15,20:1:30\"", 1000);
        Files.writeString(folder.resolve("bench.json"), text.replace("\"4M\"", "\"1M\""));
        try (Program bench = radios.nucast("bench bench.json -o out")) {
            Path lastPlot = folder.resolve("out/by-constellation.png");
            bench.awaitUntil("the plots of the first level", () -> Files.exists(lastPlot));
            assertThat(bench.terminate().await()).isEqualTo(128 + 15);
            assertThat(bench.errors()).doesNotContain("\tat ");
        }
        JsonNode results = results();
        assertThat(results.get("format_version").asInt()).isEqualTo(1);
        assertThat(results.get("complete").asBoolean()).isFalse();
        JsonNode uniform = results.at("/points/0");
        JsonNode shaped = results.at("/points/1");
        assertThat(uniform.get("cn_db").asDouble()).isCloseTo(15, within(0.1));
        assertThat(uniform.get("ber").asDouble()).isGreaterThan(2e-3);
        assertThat(shaped.get("ber").asDouble()).isLessThan(2e-4);
        assertThat(uniform.get("packets_lost").asInt())
                .isGreaterThan(shaped.get("packets_lost").asInt() + 20);
        assertThat(Files.readAllLines(folder.resolve("out/results.csv")).get(2))
                .startsWith("nuq256-2d,turbo,nuq256-2d,1/2,15.0,");
        assertThat(ImageIO.read(folder.resolve("out/by-level.png").toFile())).isNotNull();
        assertThat(radios.journal())
                .filteredOn(line -> line.startsWith("tx end of burst") || line.equals("release"))
                .hasSize(2 + 3);
    }

    @Test
    void theNoiseMayComeFromGnuRadio() throws Exception {
        String python = Outside.assumeGnuRadio();
        String from = String.valueOf(Outside.freePort());
        String to = String.valueOf(Outside.freePort());
        String text = shortened("gnuradio-bench.json", "14", 300);
        Files.writeString(
                folder.resolve("bench.json"), text.replace(":5555", ":" + from).replace(":5556", ":" + to));
        String flowgraph = HARDWARE.resolve("gnuradio_noise.py").toString();
        try (Program _ = Program.start(folder, List.of(python, flowgraph, from, to))) {
            Program.nucast(folder, "bench bench.json -o out").finish();
        }
        JsonNode results = results();
        assertThat(results.get("complete").asBoolean()).isTrue();
        // An RMS of 0.02, of which 1705/2048 falls on the carriers.
        assertThat(results.get("floor_dbfs").asDouble()).isCloseTo(-34.78, within(0.1));
        for (JsonNode point : results.get("points")) {
            assertThat(point.get("cn_db").asDouble()).isCloseTo(14, within(0.1));
            assertThat(point.get("packets_lost").asInt()).isZero();
        }
    }
}
