package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kernel that is compiled with its vectors boxed gives the right results, several times slower. Its garbage betrays it. */
class BoxingIT {
    /** These runs take about ten collections, and hundreds with one boxed kernel. */
    private static final int MOST_COLLECTIONS = 60;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--cn 18 --adaptive --cn-drift -6:3s",
                "--cn 14 --mode ldpc --bitrate 11.7M",
                "--cn 25 --mode dvbt --cfo 3k --ppm 20 --profile tu6 --doppler 10",
                "--cn 18 --mimo multiplex --rx-antennas 2"
            })
    void underTheLaunchersSettingsKernelsLeaveNoGarbage(String link, @TempDir Path folder) throws Exception {
        assertLittleGarbage(folder, 20_000, "", link);
    }

    /** The young generation is small enough to fill in so short a run. */
    @Test
    void norDoTheyWithoutAvx(@TempDir Path folder) throws Exception {
        assertLittleGarbage(folder, 200, " -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=0 -Xmn8m", "--cn 18");
    }

    private static void assertLittleGarbage(Path folder, int packets, String options, String link) throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(packets));
        Program.withJavaOptions(folder, "-Xlog:gc:file=gc.log" + options, "loopback in.ts " + link)
                .finish();
        assertThat(Files.readAllLines(folder.resolve("gc.log")).stream()
                        .filter(line -> line.contains("Pause"))
                        .count())
                .isBetween(1L, (long) MOST_COLLECTIONS);
    }
}
