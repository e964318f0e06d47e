package org.nucast.cli.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.internal.output.StandardOutput;
import picocli.CommandLine;

class UsageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--mode DVB-T --constellation 64QAM --rate 0.5 --fft 2048, dvbt qam64 1/2 2k 1/16",
        "--constellation 4-QAM --rate .67 --fft 8192 --guard 0.03125, turbo qpsk 2/3 8k 1/32",
        "--constellation NUQ64_2D --rate 0.833 --fft 8K --guard 0.25, turbo nuq64-2d 5/6 8k 1/4"
    })
    void takesTheUsualSpellings(String options, String link) throws IOException {
        JsonNode found = InProcess.result(folder, "tx --dry-run " + options);
        assertThat(Stream.of("mode", "constellation", "rate", "fft", "guard")
                        .map(key -> found.get(key).asText()))
                .containsExactly(link.split(" "));
    }

    @Test
    void numbersMayCarryTheirUnits() throws IOException {
        JsonNode noise = InProcess.result(folder, "noise n.cf32 --level -20dBFS --duration 1ms");
        assertThat(noise.get("level_dbfs").asDouble()).isEqualTo(-20);
        assertThat(noise.get("samples").asInt()).isEqualTo(4571);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loopback --cn much | 'much' is no number",
                "loopback --cn 14,5 | decimal point",
                "loopback --cn 14ms | --cn takes DB",
                "loopback --threads 1.5 | no whole number",
                "loopback --seed 1e30 | far too large",
                "loopback --loop=maybe | neither true nor false",
                "loopback --pace fast | choose from [auto, pcr, none]",
                "loopback --rate 0.7 | no code rate",
                "loopback --delay 1e12 | an hour"
            })
    void errorsSpeakTheUsersLanguage(String line, String cause) {
        InProcess run = InProcess.run(folder, line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContainPattern("java|Exception|\\b(double|int|long|boolean)\\b");
    }

    @Test
    void rxNamesTheFormatThatFits() throws IOException {
        InProcess.result(folder, "noise n.cu8 --format cs8 --duration 5ms");
        InProcess run = InProcess.run(folder, "rx n.cu8 out.ts");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("nothing could be decoded").endsWith("try --format cs8\n");
    }

    @Test
    void aFormatThatOnlyTheOutputNeedsLeavesAWavAsItIs() throws IOException {
        InProcess.result(folder, "noise n.wav --duration 1ms");
        InProcess.result(folder, "channel n.wav n.raw --format cs8");

        assertThat(folder.resolve("n.raw")).hasSize(2 * 4571);
    }

    @ParameterizedTest
    @CsvSource({"No space left on device, 1", "Broken pipe, 0"})
    void textThatIsLostFailsTheRun(String reason, int status) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(reason);
            }
        };
        StringWriter err = new StringWriter();
        CommandLine command = Commands.commandLine("constellation")
                .setOut(new StandardOutput(failing))
                .setErr(new PrintWriter(err));

        assertThat(command.execute("constellation", "export", "qpsk")).isEqualTo(status);
        assertThat(err.toString().contains("disk is full")).isEqualTo(status == 1);
    }
}
