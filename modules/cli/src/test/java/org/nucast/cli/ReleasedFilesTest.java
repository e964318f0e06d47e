package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.modem.Link;
import org.nucast.modem.Schedule;

/** What one release stores, every later release opens; and results lose no field. */
@ParameterizedClass(name = "{0}")
@MethodSource("org.nucast.cli.Release#all")
class ReleasedFilesTest {
    private static final int PACKET_BYTES = 188;

    private final Release release;

    @TempDir
    Path folder;

    ReleasedFilesTest(Release release) {
        this.release = release;
    }

    @BeforeEach
    void copyTheFixtures() throws IOException {
        release.copyTo(folder);
    }

    @Test
    void recordingsGiveBackTheirLinkAndAllTheirPayload() throws IOException {
        for (String name : release.names(".*sigmf-meta")) {
            String data = name.replace("-meta", "-data");
            try (InputStream packed = new GZIPInputStream(Files.newInputStream(folder.resolve(data + ".gz")))) {
                Files.copy(packed, folder.resolve(data));
            }
            JsonNode sent = release.json(name).get("global");

            JsonNode found = InProcess.result(folder, inFolder("rx " + name + " out.bin"));

            byte[] received = Files.readAllBytes(folder.resolve("out.bin"));
            assertThat(sent.has("nucast:rate") ? withoutNullPackets(received) : received)
                    .as(name)
                    .isEqualTo(Files.readAllBytes(folder.resolve("in.ts")));
            assertThat(found.get("bandwidth_hz")).as(name).isEqualTo(sent.get("nucast:bandwidth"));
            for (String key : List.of("mode", "fft", "guard", "constellation", "rate", "block", "rotated")) {
                if (sent.has("nucast:" + key)) {
                    assertThat(found.get(key)).as("%s of %s", key, name).isEqualTo(sent.get("nucast:" + key));
                }
            }
        }
    }

    @Test
    void aNewRecordingHasEveryKeyOfItsMetadata() throws IOException {
        InProcess.result(folder, inFolder("tx in.ts turbo-catalogue.sigmf-meta --constellation qpsk"));

        release.assertFieldsKeptIn(folder.resolve("turbo-catalogue.sigmf-meta"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuqam.csv", "biased.csv", "shaped.csv"})
    void constellationsKeepEveryPoint(String name) throws IOException {
        List<String[]> rows = Files.readAllLines(folder.resolve(name)).stream()
                .filter(line -> line.matches("[01]+,.*"))
                .map(line -> line.split(",", -1))
                .toList();

        Constellation set = ConstellationCsv.read(folder.resolve(name));

        assertThat(set.size()).isEqualTo(rows.size());
        for (int point = 0; point < set.size(); point++) {
            String[] row = rows.get(point);
            assertThat(set.label(point)).isEqualTo(row[0]);
            assertThat(set.i(point)).isCloseTo(Double.parseDouble(row[1]), within(1e-8));
            assertThat(set.q(point)).isCloseTo(Double.parseDouble(row[2]), within(1e-8));
            assertThat(set.probability(point))
                    .isCloseTo(row.length > 3 ? Double.parseDouble(row[3]) : 1.0 / rows.size(), within(1e-8));
        }
    }

    @Test
    void theScheduleKeepsEveryRow() throws IOException {
        Schedule schedule =
                Schedule.read(folder.resolve("plan.csv"), Link.builder().build());

        assertThat(List.of(0, 1, 2))
                .map(schedule::linkFor)
                .map(link -> link.constellation().name() + " " + link.rate())
                .containsExactly("qpsk 1/3", "nuqam.csv 2/5", "nuq64-2d 2/5");
    }

    @Test
    void theMaskSetsTheSameLimitInEveryBin() throws IOException {
        runAll("tx in.ts turbo.cs8 .*|spectrum .*");

        assertThat(limits(folder)).containsExactly(limits(release.folder()), within(1e-3));
    }

    @Test
    void resultsKeepEveryField() throws IOException {
        runAll("(?!ber ).*");
    }

    @Test
    void sweepsGoOnFromTheirSavedPoints() throws IOException {
        runAll("ber .*");

        for (String name : release.names("ber-.*json")) {
            JsonNode today = Release.readJson(folder.resolve(name));
            // A point that was measured again would have taken another time.
            for (String key : List.of("seconds", "snr_db", "bits", "bit_errors", "packets", "symbols")) {
                assertThat(today.findValues(key))
                        .as("%s in %s", key, name)
                        .isEqualTo(release.json(name).findValues(key));
            }
        }
    }

    /** Runs those of the release's commands that match, and holds each result to the one that it gave. */
    private void runAll(String pattern) throws IOException {
        List<String> commands = Files.readAllLines(folder.resolve("commands.txt")).stream()
                .filter(command -> command.matches(pattern))
                .toList();
        assertThat(commands).isNotEmpty();
        for (String command : commands) {
            List<Path> results = Pattern.compile("--(?:json|csv) (\\S+)")
                    .matcher(command)
                    .results()
                    .map(match -> folder.resolve(match.group(1)))
                    .toList();
            for (Path result : results) {
                Files.delete(result);
            }
            InProcess run = InProcess.run(folder, inFolder(command));
            assertThat(run.status()).as("%s%n%s", command, run.err()).isZero();
            for (Path result : results) {
                release.assertFieldsKeptIn(result);
            }
        }
    }

    /** {@link InProcess} finds neither names with hyphens nor those in lists. */
    private String inFolder(String command) {
        return command.replaceAll("[a-z][\\w-]*\\.[a-z][\\w-]*", folder + "/$0");
    }

    private static double[] limits(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("spectrum.csv")).stream()
                .filter(line -> line.matches("[-0-9].*"))
                .map(line -> line.split(",", -1)[3])
                .mapToDouble(limit -> limit.isEmpty() ? 0 : Double.parseDouble(limit))
                .toArray();
    }

    private static byte[] withoutNullPackets(byte[] stream) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        for (int at = 0; at < stream.length; at += PACKET_BYTES) {
            if (stream[at + 1] != 0x1F || stream[at + 2] != (byte) 0xFF) {
                kept.write(stream, at, PACKET_BYTES);
            }
        }
        return kept.toByteArray();
    }
}
