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
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(20_000));
        assertLittleGarbage(folder, "", "loopback in.ts " + link);
    }

    @Test
    void norUnderThoseOfTheReceiverAlone(@TempDir Path folder) throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(20_000));
        Program.nucast(folder, "tx in.ts air.cs16 --constellation nuq256-2d --sample-rate 5M")
                .finish();
        assertLittleGarbage(folder, "", "rx air.cs16 out.ts --sample-rate 5M");
    }

    /** The young generation is small enough to fill in so short a run. */
    @Test
    void norDoTheyWithoutAvx(@TempDir Path folder) throws Exception {
        Files.write(folder.resolve("in.ts"), NumberedPackets.make(200));
        assertLittleGarbage(folder, " -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=0 -Xmn8m", "loopback in.ts --cn 18");
    }

    private static void assertLittleGarbage(Path folder, String options, String command) throws Exception {
        Program.withJavaOptions(folder, "-Xlog:gc:file=gc.log" + options, command)
                .finish();
        assertThat(Files.readAllLines(folder.resolve("gc.log")).stream()
                        .filter(line -> line.contains("Pause"))
                        .count())
                .isBetween(1L, (long) MOST_COLLECTIONS);
    }
}
