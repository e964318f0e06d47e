package org.nucast.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.launch.Commands;
import org.nucast.dsp.SampleSink;
import org.nucast.io.Endpoints;
import org.nucast.io.ts.Packets;
import picocli.CommandLine;

class CommandFilesTest {
    @TempDir
    Path folder;

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream().flatMap(CommandFilesTest::withSubcommands));
    }

    @Test
    void everyArgumentThatNamesAFileIsMarked() {
        assertThat(withSubcommands(Commands.commandLine())
                        .flatMap(command -> command.getCommandSpec().args().stream())
                        .filter(CommandFiles::lacksMark)
                        .map(argument -> String.valueOf(argument.userObject())))
                .as("arguments that need @Reads or @Writes")
                .isEmpty();
    }

    @BeforeEach
    void makeFiles() throws IOException {
        byte[] stream = new byte[30 * Packets.SIZE];
        Packets.putNulls(stream, 0, 30);
        Files.write(folder.resolve("in.ts"), stream);
        Files.write(folder.resolve("old.ts"), stream);
        float[] iq = new float[2000];
        Arrays.fill(iq, 0.1f);
        for (String name : List.of("a.cf32", "b.cf32", "capture.dat", "rec.sigmf-meta", "iq.wav")) {
            try (SampleSink sink = new Endpoints().openSink(folder.resolve(name).toString(), 5e6)) {
                sink.write(iq, 0, 1000);
            }
        }
        String points = "label,i,q\n00,1,1\n01,1,-1\n10,-1,1\n11,-1,-1\n";
        Files.writeString(folder.resolve("mine.csv"), points);
        Files.writeString(folder.resolve("mine.txt"), points);
        Files.writeString(folder.resolve("plan.csv"), "1,mine.txt,1/2\n");
        Files.writeString(folder.resolve("notes.txt"), "text to measure a bias on");
        Files.writeString(folder.resolve("saved.json"), "{\"kind\":\"nucast sweep state\"}");
        Files.createSymbolicLink(folder.resolve("link.json"), folder.resolve("new.ts"));
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (File file : folder.toFile().listFiles(File::isFile)) {
            contents.put(file.getName(), new String(Files.readAllBytes(file.toPath()), UTF_8));
        }
        return contents;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rx rec.sigmf-meta out.ts --json rec.sigmf-data | is a recording",
                "spectrum rec.sigmf-data --json rec.sigmf-meta | is a recording",
                "tx in.ts new.sigmf-meta --json new.sigmf-data | two outputs are the same file",
                "rx a.cf32 new.ts --json link.json | two outputs are the same file",
                "tx in.ts out.cf32 --mode uncoded --p0 notes.txt --json notes.txt | same file as the input",
                "loopback in.ts mine.txt --schedule plan.csv | same file as the input",
                "design map --p0 notes.txt --points 4 --ebn0 5 -o notes.txt | same file as the input",
                "rx a.cf32 b.cf32 | is a recording",
                "rx a.cf32 capture.dat | is a recording",
                "rx a.cf32 iq.wav | is a recording",
                "tx in.ts old.ts --format cf32 | is a video or transport stream",
                "compare in.ts old.ts --json a.cf32 | is a recording",
                "ber --snr 1 --csv mine.csv | is a constellation",
                "ber --snr 1 --json saved.json | is the saved state of a sweep",
                "ber --snr 1 --json - --csv - | cannot both be standard output",
                "constellation list --json no/such.json | there is no folder"
            })
    void aSlipIsRefusedBeforeAnythingIsWritten(String line, String cause) throws IOException {
        Map<String, String> before = contents();
        InProcess run = InProcess.run(folder, line);

        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(2);
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aRunReplacesItsOwnEarlierOutputs() throws IOException {
        for (int run = 0; run < 2; run++) {
            InProcess noise = InProcess.run(folder, "noise rec.sigmf-meta --duration 2ms --json noise.json");
            assertThat(noise.status()).as(noise.err()).isZero();
        }
        assertThat(folder.resolve("rec.sigmf-data")).hasSize(8 * 9143);
        assertThat(contents().keySet()).noneMatch(name -> name.contains("part"));
    }
}
