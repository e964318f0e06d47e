package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, as someone who has only that would use it. */
class PackagingIT {
    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path place = Files.createDirectory(folder.resolve("a folder with spaces"));
        Path archive;
        try (Stream<Path> built = Files.list(Program.ROOT.resolve("modules/cli/target"))) {
            archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findAny()
                    .orElseThrow();
        }
        Program.start(place, List.of("tar", "xf", archive.toString())).finish();
        home = place.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
    }

    @Test
    void itRunsThroughASymlinkWithoutAWarning() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("nucast"), home.resolve("bin/nucast"));
        Map<String, String> cache =
                Map.of("XDG_CACHE_HOME", folder.resolve("the cache").toString());

        Program loopback = Program.start(folder, List.of(link.toString(), "loopback"), cache)
                .finish();
        assertThat(loopback.errors()).contains(" 0 lost").doesNotContainIgnoringCase("warning");
        assertThat(loopback.output()).isEmpty();

        Program version = Program.start(folder, List.of(link.toString(), "--version"), cache)
                .finish();
        assertThat(version.output()).isEqualTo(home.getFileName().toString().replace('-', ' ') + "\n");
        assertThat(home.resolve("flowgraphs/noise.grc")).exists();
        assertThat(home.resolve("flowgraphs/headless.py")).isExecutable();
    }

    @Test
    void itsCompletionKnowsTheOptions() throws Exception {
        String script = "source share/bash-completion/completions/nucast; COMP_LINE='nucast tx --dry';"
                + " COMP_WORDS=(nucast tx --dry); COMP_CWORD=2; _complete_nucast; echo \"${COMPREPLY[@]}\"";
        assertThat(Program.start(home, List.of("bash", "-c", script)).finish().output())
                .isEqualTo("--dry-run\n");
    }

    @Test
    void aShortOutsideProgramUsesTheLibraries() throws Exception {
        Path program = home.resolve("examples/SendAndReceive.java");
        byte[] sent = new byte[50 * 188];
        new Random(1).nextBytes(sent);
        for (int at = 0; at < sent.length; at += 188) {
            sent[at] = 0x47;
        }
        Files.write(home.resolve("in.ts"), sent);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Program run = Program.start(
                        home,
                        List.of(
                                java,
                                "--add-modules",
                                "jdk.incubator.vector",
                                "-cp",
                                "lib/*",
                                program.toString(),
                                "in.ts",
                                "out.ts"))
                .finish();

        assertThat(Files.readAllLines(program)).hasSizeLessThan(20);
        assertThat(run.output()).contains("receiving turbo nuq256-2d");
        assertThat(Files.readAllBytes(home.resolve("out.ts"))).containsSequence(sent);
    }
}
