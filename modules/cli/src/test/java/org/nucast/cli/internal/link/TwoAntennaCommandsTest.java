package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;

/** {@code tx} and {@code rx} with two antennas, and {@code rx} with two inputs. */
class TwoAntennaCommandsTest {
    private static final byte[] PACKETS = NumberedPackets.make(400);

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.write(folder.resolve("in.ts"), PACKETS);
    }

    private JsonNode result(String line) throws IOException {
        return InProcess.result(folder, line);
    }

    private byte[] received() throws IOException {
        return NumberedPackets.withoutNulls(folder.resolve("out.ts"));
    }

    private InputStream resource(String name) {
        return Objects.requireNonNull(getClass().getResourceAsStream(name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"diversity", "multiplex"})
    void storedRecordingsGiveBackTheirPayload(String mimo) throws IOException {
        try (InputStream packed = new GZIPInputStream(resource("/version-2/turbo-" + mimo + ".sigmf-data.gz"));
                InputStream metadata = resource("/version-2/turbo-" + mimo + ".sigmf-meta");
                InputStream payload = resource("/released/ce63c14/in.ts")) {
            Files.copy(packed, folder.resolve("x.sigmf-data"));
            Files.copy(metadata, folder.resolve("x.sigmf-meta"));

            assertThat(result("rx x.sigmf-meta out.ts").get("mimo").asText()).isEqualTo(mimo);
            assertThat(received()).isEqualTo(payload.readAllBytes());
        }
    }

    @Test
    void bothChannelsAreShapedShiftedAndResampled() throws IOException {
        String band = " --bandwidth 1M --sample-rate 2M --offset 200k";
        JsonNode sent = result("tx in.ts x.cs16 --mimo multiplex --shape" + band);
        JsonNode got = result("rx x.cs16 out.ts --rx-antennas 2" + band);

        assertThat(received()).isEqualTo(PACKETS);
        assertThat(got.get("layer_mer_db"))
                .hasSize(2)
                .allSatisfy(mer -> assertThat(mer.asDouble()).isGreaterThan(35));
        assertThat(got.get("antennas").get(1).get("level_dbfs").asDouble()).isCloseTo(-14, within(0.3));
        assertThat(got.get("signal_seconds").asDouble())
                .isCloseTo(sent.get("signal_seconds").asDouble(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "b.cs16, --sample-rate 2M --offset 100k, --also-sample-rate 2M --also-offset 100k",
        "b.sigmf-meta, --sample-rate 1.5M --offset -50k, ''"
    })
    void aSecondRecordingHasItsOwnFormatRateAndOffset(String second, String sent, String told) throws IOException {
        result("tx in.ts a.cf32 --bandwidth 1M");
        result("tx in.ts clean" + second + " --bandwidth 1M " + sent);
        InProcess.run(folder, "channel a.cf32 a.raw --bandwidth 1M --cn 9 --seed 1 --ppm 20");
        InProcess.run(
                folder,
                "channel clean" + second + " " + second + " --bandwidth 1M --cn 9 --seed 2 --delay 50ms "
                        + sent.replaceAll(" --offset.*", ""));

        JsonNode got = result("rx a.raw out.ts --format cf32 --bandwidth 1M --also " + (second + " " + told).strip());

        assertThat(received()).isEqualTo(PACKETS);
        assertThat(got.get("mer_db").asDouble()).isCloseTo(11.6, within(0.3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rx a.cf32 out.ts --also a.cf32 | again",
                "rx a.cf32 out.ts --also b.cf32 --rx-antennas 2 | not both",
                "rx a.cf32 out.ts --rx-antennas 3 | 1 or 2",
                "rx a.cf32 out.ts --also-offset 1k | describe the input of --also",
                "rx a.cf32 b.cf32 --also b.cf32 | b.cf32",
                "tx in.ts x.wav --mimo diversity | x.wav",
                "tx in.ts x.cf32 --mimo diversity --mode dvbt | turbo or ldpc"
            })
    void refusesByName(String line, String cause) throws IOException {
        Files.write(folder.resolve("a.cf32"), new byte[800]);
        Files.write(folder.resolve("b.cf32"), new byte[800]);
        InProcess outcome = InProcess.run(folder, line);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
    }
}
