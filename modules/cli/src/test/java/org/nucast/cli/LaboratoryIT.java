package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.internal.output.ExitStatus;

/** What of {@code ber} and {@code compare} shows only in a process of their own. */
class LaboratoryIT {
    private static final int MEGABYTE = 1 << 20;

    @TempDir
    Path folder;

    @Test
    void aKilledSweepGoesOnAndCountsAsAnUnbrokenOne() throws Exception {
        String sweep = "ber --mode uncoded --constellation qpsk --snr 13 --min-errors 1e9 --resume state.json";
        try (Program endless = Program.nucast(folder, sweep + " --max-bits 1e15")) {
            endless.awaitUntil("a save", () -> Files.exists(folder.resolve("state.json")));
            endless.process().destroyForcibly().waitFor();
        }
        long savedBits =
                read("state.json").at("/points/0/tally/rates/BER/trials").asLong();
        String rest = sweep + " --max-bits " + (savedBits + 1_000_000);

        try (Program resumed = Program.nucast(folder, rest + " --json resumed.json");
                Program unbroken = Program.nucast(folder, rest.replace("state", "other") + " --json unbroken.json")) {
            resumed.finish();
            unbroken.finish();
        }

        assertThat(savedBits).isPositive();
        assertThat(counts("resumed.json")).isEqualTo(counts("unbroken.json"));
    }

    @Test
    void countsAreTheSameWithoutVectors() throws Exception {
        String sweep = "ber --snr 12 --channel rayleigh --min-blocks 20 --json ";
        try (Program vectors = Program.nucast(folder, sweep + "vectors.json");
                Program plain = Program.withJavaOptions(folder, "-Dnucast.vectors=false", sweep + "plain.json")) {
            vectors.finish();
            plain.finish();
        }

        assertThat(counts("plain.json")).isEqualTo(counts("vectors.json"));
    }

    @Test
    void comparesFilesLargerThanItsMemory() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        byte[] chunk = new byte[MEGABYTE];
        try (OutputStream sent = Files.newOutputStream(folder.resolve("sent"));
                OutputStream received = Files.newOutputStream(folder.resolve("received"))) {
            for (int n = 0; n < 160; n++) {
                random.nextBytes(chunk);
                sent.write(chunk);
                chunk[1000] ^= 1;
                received.write(chunk, 0, n < 20 || n == 100 ? 0 : MEGABYTE);
            }
        }

        try (Program compare = Program.withJavaOptions(folder, "-Xmx64m", "compare sent received --json result.json")) {
            compare.finish();
            assertThat(compare.output()).contains("139 wrong", "a late start");
        }

        JsonNode result = read("result.json");
        assertThat(result.get("offset_bits").asLong()).isEqualTo(8L * 20 * MEGABYTE);
        assertThat(result.get("bits").asLong()).isEqualTo(8L * 139 * MEGABYTE);
        assertThat(result.get("byte_errors").asLong()).isEqualTo(139);
        assertThat(result.get("missing_bits").asLong()).isEqualTo(8L * (20 + 1) * MEGABYTE);
    }

    @Test
    void unrelatedFilesAreAFailure() throws Exception {
        byte[] noise = new byte[10_000];
        for (String name : List.of("one", "other")) {
            new SplittableRandom(name.hashCode()).nextBytes(noise);
            Files.write(folder.resolve(name), noise);
        }

        try (Program compare = Program.nucast(folder, "compare one other --json result.json")) {
            assertThat(compare.await()).isEqualTo(ExitStatus.FAILED);
            assertThat(compare.errors()).contains("unrelated");
        }
        assertThat(read("result.json").get("related").asBoolean()).isFalse();
    }

    private JsonNode counts(String file) throws IOException {
        return ((ObjectNode) read(file).at("/points/0")).without("seconds");
    }

    private JsonNode read(String file) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(file).toFile());
    }
}
