package org.nucast.cli.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.cli.InProcess;
import org.nucast.cli.NumberedPackets;
import org.nucast.cli.Outside;
import org.nucast.cli.Program;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;

class TxRxCommandTest {
    private static final byte[] PACKETS = NumberedPackets.make(300);

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.write(folder.resolve("in.ts"), PACKETS);
    }

    private JsonNode result(String line) throws IOException {
        return InProcess.result(folder, line);
    }

    private void assertDelivered() throws IOException {
        assertThat(NumberedPackets.withoutNulls(folder.resolve("out.ts"))).isEqualTo(PACKETS);
    }

    @Test
    void theReceiverReportsTheLinkAsTheOptionsSpellIt() throws IOException {
        JsonNode sent =
                result("tx in.ts x.cf32 --mode dvbt --constellation qam16 --rate 3/4 --guard 1/8 --cell-id 0x1234");
        JsonNode seen = result("rx x.cf32 out.ts --threads 1 --demapper max-log --iterations 4");

        assertDelivered();
        assertThat(sent.get("packets").asInt()).isEqualTo(300);
        assertThat(Stream.of("format_version", "locked", "mode", "fft", "guard", "constellation", "rate", "cell_id")
                        .map(field -> seen.get(field).asText()))
                .containsExactly("1", "true", "dvbt", "2k", "1/8", "qam16", "3/4", "4660");
        assertThat(Stream.of("packets_uncorrected", "relocks", "cfo_hz", "clock_ppm")
                        .map(seen::get))
                .allMatch(value -> value.isNumber() && Math.abs(value.asDouble()) < 1);
        assertThat(seen.get("packets").asLong() * 188).isEqualTo(Files.size(folder.resolve("out.ts")));
    }

    @ParameterizedTest
    @CsvSource({
        "x.cs16 --bandwidth 8M --sample-rate 10M --offset -1M, x.cs16 --bandwidth 8M --sample-rate 10M --offset -1M, 45",
        "x.WAV --bandwidth 150k --sample-rate 192k --shape, x.WAV --bandwidth 150k, 45",
        "x.sigmf --bandwidth 1M --sample-rate 2.4M --offset 300k, x.sigmf, 45",
        "x.cu8, x.cu8, 33"
    })
    void goesThroughRecordingsAtAnyRate(String written, String read, double merDb) throws IOException {
        result("tx in.ts " + written);
        JsonNode seen = result("rx " + read.replaceFirst("( |$)", " out.ts$1"));

        assertDelivered();
        assertThat(seen.get("mer_db").asDouble()).isGreaterThan(merDb);
    }

    @Test
    void whatTheSignalMetIsReportedThroughResampling() throws IOException {
        String rates = " --bandwidth 4M --sample-rate 6M";
        result("tx in.ts x.cf32" + rates);
        assertThat(InProcess.run(
                                folder,
                                "channel x.cf32 y.cf32 --cn 25 --interferer 700k:-3 --clip 5 --drop 300000:3" + rates)
                        .status())
                .isZero();
        JsonNode seen = result("rx y.cf32 out.ts" + rates);

        assertDelivered();
        assertThat(seen.at("/interferers/0/offset_hz").asDouble()).isBetween(699e3, 701e3);
        assertThat(seen.at("/interferers/0/level_db").asDouble()).isBetween(-4.0, -2.0);
        assertThat(seen.get("slips").asInt()).isOne();
        assertThat(seen.get("clipped_fraction").asDouble()).isBetween(0.02, 0.05);
        assertThat(seen.get("diagnosis").asText()).contains("carrier", "a gap", "clipping");
    }

    @Test
    void aCustomConstellationMayBeGivenToTheReceiver() throws IOException {
        ConstellationCsv.write(Constellation.ofLevels("mine", 1, 3.5), folder.resolve("mine.csv"), List.of());
        result("tx in.ts x.cf32 --constellation mine.csv --rotate");

        assertThat(result("rx x.cf32 out.ts --constellation mine.csv")
                        .get("rotated")
                        .asBoolean())
                .isTrue();
        assertDelivered();
    }

    @Test
    void aScheduleChangesTheLinkAndLosesNothing() throws IOException {
        Files.writeString(folder.resolve("plan.csv"), "0,qpsk,1/3\n2,qpsk,1/2\n3,qam16,2/3\n");
        result("tx in.ts x.cf32 --schedule plan.csv");
        JsonNode seen = result("rx x.cf32 out.ts");

        assertDelivered();
        assertThat(seen.get("constellation").asText() + " " + seen.get("rate").asText())
                .isEqualTo("qam16 2/3");
    }

    /** EN 300 744 table 17: 24.13 Mbit/s. */
    @Test
    void aDryRunPrintsTheExactRateAndSendsNothing() {
        InProcess run =
                InProcess.run(folder, "tx in.ts x.cf32 --dry-run --mode dvbt --rate 2/3 --guard 1/32 --bandwidth 8M");

        assertThat(run.out()).contains("24128342.246 bit/s", "ffmpeg -re ", "-muxrate 23887000");
        assertThat(folder.resolve("x.cf32")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--bandwidth 150k --constellation qpsk --rate 1/3"})
    void theAdvisedFfmpegCommandFitsTheLink(String link) throws Exception {
        Outside.assumeProgram("ffmpeg");
        String advice = result(("tx --dry-run " + link).strip()).get("ffmpeg").asText();
        String offline = advice.replace("ffmpeg -re -i input.mp4", "-v warning -f lavfi -i testsrc2=s=320x180:d=2")
                .replaceFirst("'udp.*", "fit.ts");
        assertThat(Program.start(folder, "ffmpeg", offline).finish().errors()).isEmpty();
        InProcess run = InProcess.run(folder, ("tx fit.ts /dev/null --pace pcr " + link).strip());

        assertThat(run.err()).contains("sent").doesNotContain("warning");
    }

    @Test
    void aSourceThatIsTooFastGetsAWarningWithBothRates() throws IOException {
        Files.write(folder.resolve("clip.ts"), Demonstration.clip());
        InProcess run = InProcess.run(
                folder, "tx clip.ts /dev/null --pace pcr --mode dvbt --constellation qpsk --bandwidth 150k");

        assertThat(run.status()).isZero();
        assertThat(run.err())
                .containsPattern(
                        "the source runs at [12]\\d\\d\\.\\d+ kbit/s, but the link carries only 109\\.775 kbit/s")
                .containsOnlyOnce("warning")
                .contains("581 packets");
    }

    @Test
    void noiseIsNoSignal() throws IOException {
        byte[] noise = new byte[1 << 20];
        new SplittableRandom(1).nextBytes(noise);
        Files.write(folder.resolve("noise.cs8"), noise);
        InProcess run = InProcess.run(folder, "rx noise.cs8 in.ts --json result.json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("no stage locked").hasLineCount(1);
        assertThat(folder.resolve("in.ts")).hasBinaryContent(PACKETS);
        assertThat(folder.resolve("result.json")).content().contains("\"locked\" : false", "\"mer_db\" : null");
    }

    @Test
    void aNanAtTheEndOfARecordingDamagesNothing() throws IOException {
        result("tx in.ts x.cf32");
        Files.write(folder.resolve("x.cf32"), HexFormat.of().parseHex("000000000000c07f"), StandardOpenOption.APPEND);
        InProcess run = InProcess.run(folder, "rx x.cf32 in.ts");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("is NaN");
        assertThat(folder.resolve("in.ts")).hasBinaryContent(PACKETS);
    }

    @ParameterizedTest
    @CsvSource({
        "tx empty.ts kept.cf32, is empty",
        "tx text.ts kept.cf32, no MPEG transport stream",
        "tx missing.ts kept.cf32, no such file",
        "tx in.ts in.ts, same file",
        "tx in.ts, needs an INPUT and an OUTPUT",
        "tx in.ts no/x.cf32, there is no folder",
        "tx in.ts kept.cf32 --json in.ts, same file",
        "tx in.ts kept.cf32 --sample-rate 2M, needs at least 3805804",
        "tx in.ts kept.cf32 --offset 500k, needs at least 4805804",
        "tx in.ts kept.cf32 --bandwidth 4, write it like 4M",
        "tx in.ts kept.cf32 --format cs12, no sample format",
        "tx in.ts kept.cf32 --constellation twice.csv, twice",
        "tx in.ts kept.cf32 --schedule text.ts, line 1",
        "tx in.ts kept.cf32 --bitrate 5M --rate 1/2, --bitrate chooses",
        "tx in.ts kept.cf32 --bitrate 16M --mode dvbt, dvbt mode carries at most 15368",
        "tx in.ts kept.cf32 --bitrate 1M --mode uncoded, can be asked for a bit rate",
        "tx in.ts kept.cf32 --bitrate=-1M, no bit rate",
        "tx in.ts kept.cf32 --interleave 500, at most 2s",
        "tx in.ts kept.cf32 --interleave soon, no time",
        "tx in.ts kept.cf32 --interleave 2s --bandwidth 20M, would not fit in memory",
        "tx in.ts kept.cf32 --interleave 1s --mode dvbt, only turbo or ldpc mode",
        "tx in.ts kept.cf32 --idle 0, positive",
        "tx /dev/null kept.cf32 --loop, only a file",
        "tx in.ts tcp://127.0.0.1:1, cannot be used here",
        "rx empty.ts text.ts --format cf32, is empty",
        "rx kept.cf32 kept.cf32, same file",
        "rx kept.cf32 in.ts --threads 0, threads",
        "loopback text.ts in.ts, no MPEG transport stream",
        "loopback in.ts in.ts, same file",
        "loopback in.ts kept.cf32 --schedule kept.cf32, same file",
        "loopback in.ts text.ts --adaptive --mode dvbt, only turbo or ldpc mode"
    })
    void badInputIsNamedAndDamagesNothing(String line, String cause) throws IOException {
        Files.createFile(folder.resolve("empty.ts"));
        Files.writeString(folder.resolve("text.ts"), "Not a video.\n".repeat(100));
        Files.writeString(folder.resolve("twice.csv"), "label,i,q\n0,1,0\n0,-1,0\n");
        Files.writeString(folder.resolve("kept.cf32"), "precious");
        InProcess run = InProcess.run(folder, line);

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.err().lines()).hasSizeLessThanOrEqualTo(2);
        assertThat(folder.resolve("kept.cf32")).hasContent("precious");
        assertThat(folder.resolve("text.ts")).hasContent("Not a video.\n".repeat(100));
        assertThat(folder.resolve("in.ts")).hasBinaryContent(PACKETS);
    }
}
