package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;

/** Ldpc mode, bit rates and time interleaving in each command that has a link. */
class LdpcCommandsTest {
    private static final byte[] PACKETS = NumberedPackets.make(900);

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.write(folder.resolve("in.ts"), PACKETS);
    }

    private JsonNode result(String line) throws IOException {
        return InProcess.result(folder, line);
    }

    private InputStream resource(String name) {
        return Objects.requireNonNull(getClass().getResourceAsStream(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ldpc-shaped", "turbo-interleaved"})
    void theRecordingsOfVersion2GiveBackTheirPayload(String name) throws IOException {
        try (InputStream packed = new GZIPInputStream(resource("/version-2/" + name + ".sigmf-data.gz"));
                InputStream metadata = resource("/version-2/" + name + ".sigmf-meta");
                InputStream payload = resource("/released/ce63c14/in.ts")) {
            Files.copy(packed, folder.resolve("x.sigmf-data"));
            Files.copy(metadata, folder.resolve("x.sigmf-meta"));

            assertThat(result("rx x.sigmf-meta out.ts")
                            .get("interleaved_frames")
                            .asInt())
                    .isOne();
            assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(payload.readAllBytes());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ldpc", "turbo", "turbo --block 576", "dvbt"})
    void aLinkWorksAtTheLevelThatTheDryRunGives(String mode) throws IOException {
        String link = " --bitrate 2.5M --bandwidth 1M --mode " + mode;
        JsonNode said = result("tx --dry-run" + link);
        JsonNode run = result("loopback in.ts --cfo 1k --cn " + said.get("required_cn_db") + link);

        assertThat(said.get("bit_rate").asDouble()).isGreaterThanOrEqualTo(2.5e6);
        assertThat(run.get("bit_rate")).isEqualTo(said.get("bit_rate"));
        assertThat(run.get("packets_lost").asInt()).isZero();
    }

    @Test
    void theReceiverAndTheRecordingSayWhatWasSent() throws IOException {
        JsonNode sent = result("tx in.ts x.sigmf-meta --mode ldpc --bitrate 11.72M --interleave 0.1s");
        JsonNode seen = result("rx x.sigmf-meta out.ts");

        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(PACKETS);
        for (JsonNode end : List.of(sent, seen)) {
            assertThat(Stream.of("mode", "constellation", "rate", "bits_per_cell", "interleaved_frames")
                            .map(field -> end.get(field).asText()))
                    .containsExactly("ldpc", "qam64", "3/4", "3.69", "3");
            assertThat(end.get("interleave_ms").asDouble()).isBetween(97.0, 97.2);
        }
        assertThat(folder.resolve("x.sigmf-meta"))
                .content()
                .contains("nucast:bits_per_cell", "nucast:interleaved_frames");
    }

    @Test
    void aScheduleMixesPayloadsAndConstellationsThroughTheInterleaver() throws IOException {
        Files.writeString(folder.resolve("plan.csv"), "2,qam16,1/4\n3,,2.5bit/cell\n4,,\n5,,1/2\n");

        JsonNode run = result("loopback in.ts --mode ldpc --bitrate 2M --interleave 60ms --schedule plan.csv --cn 14");

        assertThat(run.get("changes")
                        .valueStream()
                        .map(change -> change.get("frame") + " "
                                + change.get("constellation").asText() + " "
                                + change.get("rate").asText()))
                .containsExactly("0 qpsk 1/3", "2 qam16 1/4", "3 qam64 3/4", "5 qam64 1/2");
        assertThat(run.get("packets_lost").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --full --frames 3 --interleave 60ms"})
    void berLosesEveryPacketUnderTheThresholdAndNoneOverIt(String options) throws IOException {
        JsonNode points = result("ber --mode ldpc --bitrate 6.35M --snr 4.9,5.8 --max-bits 5e5" + options)
                .at("/links/0/points");

        assertThat(points.valueStream()
                        .map(point -> point.get("packet_errors").asDouble()
                                / point.get("packets").asDouble()))
                .containsExactly(1.0, 0.0);
    }

    @Test
    void theSurveyFindsLdpcModeTheMostSensitiveAndDvbtTheLeast() throws IOException {
        Map<String, JsonNode> rows = result("modes --bitrate 5.8M --frames 5")
                .get("links")
                .valueStream()
                .collect(Collectors.toMap(row -> row.get("mode").asText(), row -> row));

        assertThat(Stream.of("ldpc", "turbo", "dvbt")
                        .map(mode -> Objects.requireNonNull(rows.get(mode))
                                .get("cn_db")
                                .asDouble()))
                .isSorted()
                .allMatch(cnDb -> cnDb > 4.4 && cnDb < 9);
        // A packet waits for the end of its frame of 32 ms.
        assertThat(rows.values())
                .allMatch(row -> row.get("delay_ms").asDouble() > 32
                        && row.get("receiver_load").asDouble() > 0);
    }
}
