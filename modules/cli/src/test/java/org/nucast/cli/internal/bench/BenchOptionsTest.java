package org.nucast.cli.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.cli.Program;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.lab.bench.BenchPlan;
import org.nucast.lab.internal.bench.BenchDescription;

class BenchOptionsTest {
    /** Version 1 of the format, which must stay readable. */
    private static final String VERSION_1 = """
            // Caf\u00e9 bench
            {
              "format_version": 1,
              "bandwidth": "7M",
              "link": {"rate": "2/3", "block": 1632},
              "decoder": {"iterations": 4},
              "constellations": ["qam64", {"constellation": "qpsk", "rate": "1/3"}, {"constellation": "own.csv", "name": "mine"}],
              "cn_db": [3, "10:0.5:11"],
              "packets": 2e4,
              "transmitter": {"endpoint": "soapy:driver=sim", "frequency": "1.4G", "radio_setting": {"LED": "on"}},
              "noise": "zmq-push://127.0.0.1:5557",
              "receiver": {"endpoint": "soapy:driver=sim", "frequency": 1.4e9, "gain": "LNA=20"},
            }
            """;

    @TempDir
    Path folder;

    private BenchDescription<?> read(String text, String charset) throws IOException {
        Files.writeString(folder.resolve("own.csv"), "label,i,q\n00,1,1\n01,1,-1\n10,-1,1\n11,-1,-1\n");
        return BenchDescription.read(
                Files.write(folder.resolve("b.json"), text.getBytes(Charset.forName(charset))), new BenchOptions());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void readsVersionOne(String charset) throws IOException {
        BenchDescription<?> description = read(VERSION_1, charset);
        BenchPlan plan = description.plan();
        assertThat(plan.entries()).extracting(BenchPlan.Entry::name).containsExactly("qam64", "qpsk 1/3", "mine");
        assertThat(plan.entries())
                .extracting(entry -> entry.link().rate())
                .containsExactly(CodeRate.R2_3, CodeRate.R1_3, CodeRate.R2_3);
        assertThat(plan.entries()).allMatch(entry -> entry.link().blockBits() == 1632);
        assertThat(plan.cnDb()).containsExactly(3.0, 10.0, 10.5, 11.0);
        assertThat(plan.sampleRate()).isEqualTo(8e6);
        assertThat(plan.packets()).isEqualTo(20_000);
        assertThat(description.decoder().maxIterations()).isEqualTo(4);
    }

    @Test
    void anItemMayAskForABitRateInTheBenchsBandwidth() throws IOException {
        String text = VERSION_1
                .replace("\"rate\": \"2/3\", \"block\": 1632", "\"mode\": \"ldpc\", \"interleave\": \"100ms\"")
                .replace("\"qam64\"", "{\"bitrate\": \"11.1M\"}");
        BenchPlan.Entry entry = read(text, "UTF-8").plan().entries().getFirst();

        assertThat(entry.name()).isEqualTo("11.1M");
        assertThat(entry.link().bitsPerCell()).hasValue(2);
        assertThat(entry.link().interleavedFrames()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format_version": 1   | "format_version": 2       | reads only 1
            "format_version": 1,  | ''                        | has no "format_version"
            "packets": 2e4        | "pakets": 2e4             | unknown key "pakets"
            "packets": 2e4        | "packets": 0              | packets must lie between
            "packets": 2e4        | "packets": [1]            | must be a number
            "packets": 2e4        | "cn_db": 1                | Duplicate field 'cn_db'
            "packets": 2e4,       | "packets": 2e4            | not JSON in line 10
            "frequency": "1.4G",  | ''                        | transmitter has no "frequency"
            "LNA=20"              | "auto"                    | automatic gain
            "qam64"               | "qam65"                   | 'qam65' is no constellation
            "mine"                | "qam64"                   | the same name
            "2/3"                 | "9/8"                     | '9/8' is no
            [3, "10:0.5:11"]      | []                        | at least one
            zmq-push://127.0.0.1:5557 | noise.cf32            | must be a radio, a socket or a named pipe
            """)
    void namesWhatIsWrong(String good, String bad, String message) {
        assertThatThrownBy(() -> read(VERSION_1.replace(good, bad), "UTF-8"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("b.json: ")
                .hasMessageContaining(message);
    }

    @Test
    void theDescriptionsForRealRadiosAreValid() throws IOException {
        Path hardware = Program.ROOT.resolve("hardware");
        assertThat(BenchDescription.read(hardware.resolve("thesis-bench.json"), new BenchOptions())
                        .plan()
                        .points())
                .isEqualTo(33);
        assertThat(BenchDescription.read(hardware.resolve("single-radio.json"), new BenchOptions())
                        .plan()
                        .points())
                .isEqualTo(27);
    }
}
