package org.nucast.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.io.Endpoints;
import org.nucast.io.ts.Packets;

class InterruptionTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Path stream;
    private Path result;

    @BeforeEach
    void makeOldFiles() throws IOException {
        stream = Files.writeString(folder.resolve("out.ts"), "old stream");
        result = Files.writeString(folder.resolve("r.json"), "old result");
    }

    private void run(boolean signalled, boolean endless, int status) throws IOException {
        Warnings.sendTo(
                warnings::add,
                () -> Interruption.runAndSettle(() -> signalled, endless, () -> {
                    try (OutputStream out = new Endpoints().createPayload(stream.toString())) {
                        out.write("new stream".getBytes(StandardCharsets.UTF_8));
                    }
                    WholeFile.write(result, "new result");
                    return status;
                }));
    }

    @ParameterizedTest
    @CsvSource({"false, false, 0, new stream", "true, true, 0, new stream", "false, false, 1, old stream"})
    void aRunThatEndsLeavesNoPart(boolean signalled, boolean endless, int status, String kept) throws IOException {
        run(signalled, endless, status);

        assertThat(stream).hasContent(kept);
        assertThat(result).hasContent("new result");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.ts", "r.json");
    }

    @Test
    void aRunThatIsCutShortLeavesItsPartsBesideTheOldFiles() throws IOException {
        run(true, false, 0);
        run(true, false, 0);

        assertThat(stream).hasContent("old stream");
        assertThat(result).hasContent("old result");
        for (String part : List.of("out.part.ts", "out.part2.ts", "r.part.json")) {
            assertThat(folder.resolve(part)).content().startsWith("new");
            assertThat(warnings).anyMatch(warning -> warning.endsWith(part));
        }
    }

    @Test
    void aLiveRecordingTakesItsPlaceWithItsFirstSoundPacket() throws IOException {
        Interruption.runAndSettle(() -> false, true, () -> {
            try (OutputStream out = new Endpoints().createPayload(stream.toString())) {
                out.write(Arrays.copyOf(new byte[] {Packets.SYNC, (byte) 0x81}, Packets.SIZE));
                assertThat(stream).hasContent("old stream");
                out.write(Arrays.copyOf(new byte[] {Packets.SYNC, 1}, Packets.SIZE));
                assertThat(stream).hasSize(2 * Packets.SIZE);
            }
            return ExitStatus.DONE;
        });
    }
}
