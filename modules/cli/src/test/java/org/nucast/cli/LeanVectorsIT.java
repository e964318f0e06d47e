package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's vectors against the JDK's own, which the bare jar runs on. */
class LeanVectorsIT {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--mode dvbt --constellation qam64",
                "--constellation nuq64-2d",
                "--mode ldpc --bitrate 11.7M --sample-rate 5M"
            })
    void bothSendTheSameSamplesAndReceiveTheSamePackets(String link, @TempDir Path folder) throws Exception {
        String rate = link.contains("--sample-rate") ? " --sample-rate 5M" : "";
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(1500));

        runBoth(folder, "tx in.ts %s.cf32 " + link);
        runBoth(folder, "channel lean.cf32 %s-air.cf32 --cn 22 --cfo 2k --ppm 15 --profile f1" + rate);
        runBoth(folder, "rx lean-air.cf32 %s.ts" + rate);

        for (String result : new String[] {".cf32", "-air.cf32", ".ts"}) {
            assertThat(Files.mismatch(folder.resolve("lean" + result), folder.resolve("jdk" + result)))
                    .as(result)
                    .isEqualTo(-1);
        }
        assertThat(Files.size(folder.resolve("lean.ts"))).isGreaterThanOrEqualTo(Files.size(folder.resolve("in.ts")));
    }

    private static void runBoth(Path folder, String command) throws Exception {
        List<String> bare = new ArrayList<>(List.of(
                JAVA,
                "@" + Program.ROOT.resolve("packaging/jit.options"),
                "-jar",
                Program.ROOT.resolve("modules/cli/target/nucast.jar").toString()));
        bare.addAll(List.of(command.formatted("jdk").split(" ")));
        try (Program other = Program.start(folder, bare)) {
            Program.nucast(folder, command.formatted("lean")).finish();
            other.finish();
        }
    }
}
