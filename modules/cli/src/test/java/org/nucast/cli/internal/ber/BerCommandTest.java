package org.nucast.cli.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.internal.launch.Commands;
import org.nucast.cli.internal.output.ExitStatus;

class BerCommandTest {
    private static final String QPSK = "--mode uncoded --constellation qpsk ";
    private static final String BPSK_FILE = "label,i,q\n0,1,0\n1,-1,0\n";
    private static final String TREE_FILE = "label,i,q\n0,0,0\n10,2,0\n110,-1,1.7\n111,-1,-1.7\n";

    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void uncodedRatesAreThoseOfTheory() throws IOException {
        JsonNode point = json("--mode uncoded --constellation qam16 --snr 14 --min-errors 20k")
                .at("/points/0");

        double distance = Math.sqrt(Math.pow(10, 1.4) / 5);
        double ber = (3 * q(distance) + 2 * q(3 * distance) - q(5 * distance)) / 4;
        assertThat(point.get("ber").asDouble()).isCloseTo(ber, withinPercentage(3));
        assertThat(point.get("ser").asDouble()).isCloseTo(1 - Math.pow(1 - 1.5 * q(distance), 2), withinPercentage(3));
        assertThat(point.get("ebn0_db").asDouble()).isCloseTo(14 - 6.0206, within(1e-4));
        assertThat(point.get("stop").asText()).isEqualTo("bit_errors");
    }

    @Test
    void theDefaultLinkReportsEveryStage() throws IOException {
        JsonNode result = json("--cn 10");

        assertThat(result.get("link").asText()).isEqualTo("turbo nuq64-2d 1/2, 576 bits");
        assertThat(result.get("channel_knowledge").asText()).isEqualTo("ideal");
        assertThat(result.get("threshold_db").isNull()).isTrue();
        assertThat(result.at("/points/0/snr_db").asDouble()).isCloseTo(9.665, within(1e-3));
        for (String rate : List.of("channel_ber", "ber", "rs_ber", "bler", "per")) {
            JsonNode point = result.at("/points/0");
            assertThat(point.get(rate).asDouble())
                    .isPositive()
                    .isBetween(
                            point.get(rate + "_low").asDouble(),
                            point.get(rate + "_high").asDouble());
        }
        assertThat(err.toString()).contains("ideal channel knowledge", "raw BER", "failed blocks");
    }

    @Test
    void noErrorsGiveAnUpperBound() throws IOException {
        JsonNode point = json(QPSK + "--snr 30 --max-bits 1e5").at("/points/0");

        assertThat(point.get("bit_errors").asLong()).isZero();
        assertThat(point.get("upper_bound").asBoolean()).isTrue();
        assertThat(point.get("ber").asDouble())
                .isCloseTo(3.0 / point.get("bits").asLong(), withinPercentage(1));
        assertThat(err.toString()).contains("<2.3e-05", "bit budget");
    }

    @Test
    void listsRunEveryCombinationAndGiveGains() throws IOException {
        JsonNode result =
                json("--mode uncoded --constellation qam16,qpsk --channel=awgn,rayleigh --search --target-ber 1e-2");

        assertThat(result.get("links").findValuesAsText("link"))
                .containsExactly("uncoded qam16", "uncoded qam16, rayleigh", "uncoded qpsk", "uncoded qpsk, rayleigh");
        assertThat(result.at("/links/2/threshold_db").asDouble()).isCloseTo(7.33, within(0.15));
        assertThat(result.at("/links/2/gain_db").asDouble()).isCloseTo(13.90 - 7.33, within(0.2));
        assertThat(result.at("/links/2/shannon_limit_db").asDouble()).isCloseTo(4.771, within(0.002));
        assertThat(err.toString()).contains("over uncoded qam16", "from the Shannon limit");
    }

    @Test
    void versusChangesOptionsAndNamesTheDifference() throws IOException {
        JsonNode result = json(
                "--constellation qpsk --snr 1.3 --iterations 1",
                "--versus",
                "--iterations 8",
                "--versus",
                "--full --frames 1 --mirror");

        assertThat(result.get("links").findValuesAsText("link"))
                .containsExactly(
                        "turbo qpsk 1/2, 576 bits",
                        "turbo qpsk 1/2, 576 bits, iterations 8",
                        "turbo qpsk 1/2, 576 bits, whole modem");
        assertThat(result.at("/links/1/points/0/ber").asDouble())
                .isLessThan(result.at("/points/0/ber").asDouble() / 4);
        assertThat(result.at("/links/2/channel_knowledge").asText()).isEqualTo("estimated");
    }

    @Test
    void runsBiasedSourcesAndTheirBaseline() throws IOException {
        JsonNode detectors = json(QPSK + "--p0 0.9 --detector ml,map --ebn0 0");
        JsonNode tandem = json("--baseline tandem --block 12,200 --ebn0 0");

        assertThat(detectors.at("/points/0/ber").asDouble()).isCloseTo(q(Math.sqrt(2)), withinPercentage(3));
        assertThat(detectors.at("/links/1/points/0/ber").asDouble()).isLessThan(0.6 * q(Math.sqrt(2)));
        assertThat(tandem.at("/links/1/points/0/mean_run_bits").asDouble())
                .isGreaterThan(tandem.at("/links/0/points/0/mean_run_bits").asDouble());
    }

    @Test
    void runsTheShapedModemAndItsBaseline() throws IOException {
        Path tree = Files.writeString(folder.resolve("tree.csv"), TREE_FILE);

        JsonNode result = json("--mode shaped --message-bits 64 --correction none,grand --baseline none,qam --ebn0 8"
                + " --constellation " + tree);

        assertThat(result.get("links")).hasSize(3);
        assertThat(result.at("/links/2/points/0/ber").asDouble())
                .isLessThan(result.at("/links/0/points/0/ber").asDouble());
        assertThat(result.at("/points/0/ebn0_db").asDouble()).isEqualTo(8);
    }

    @Test
    void writesCsvAndAPlotInWhichNamesStayText() throws IOException {
        Path points = Files.writeString(folder.resolve("<b>a,b.csv"), BPSK_FILE);
        Path plot = folder.resolve("ber.svg");

        int status = run("--mode uncoded --snr 0,4 --csv - --title <i> --plot " + plot + " --constellation " + points);

        assertThat(status).as(err.toString()).isZero();
        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(out.toString()))
                .getRecords();
        assertThat(rows).hasSize(2);
        assertThat(rows.getFirst().get("link")).contains("<b>a,b");
        assertThat(Double.parseDouble(rows.getFirst().get("ber"))).isCloseTo(q(Math.sqrt(2)), withinPercentage(5));
        assertThat(plot).content().contains("&lt;b&gt;a,b", "&lt;i&gt;", "QEF").doesNotContain("<b>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--seed 1 | give one of",
                "--snr 1 --ebn0 1 | give one of",
                "--snr 1 --search | give one of",
                "--snr 1:2 | FROM:STEP:TO",
                "--snr 1 --rate 1/2,9/10 | no code rate",
                "--snr 1 --versus --colour | Unknown option",
                "--snr 1 --threads 0 | threads",
                "--snr 1 --max-bits lots | positive amount",
                "--snr 1 --min-errors 0 | positive amount",
                "--snr 1 --target-ber 2 | target BER",
                "--snr 1 --cfo 100 | need --full",
                "--snr 1 --full --channel rayleigh | --profile",
                "--snr 1 --baseline ldpc | --mode shaped",
                "--snr 1 --plot ber.pdf | .svg or .png",
                "--snr 1 --resume same.json --json same.json | same.json",
                "--snr 1 --cluster spark://127.0.0.1:7077 | nucast-cluster"
            })
    void refusesBadUsageBeforeAnyWork(String arguments, String cause) {
        assertThat(run(arguments)).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(err.toString()).contains(cause);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void neverWritesOverTheConstellation() throws IOException {
        Path points = Files.writeString(folder.resolve("bpsk.csv"), BPSK_FILE);

        assertThat(run("--mode uncoded --snr 1 --csv " + points + " --constellation qpsk," + points))
                .isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(points).hasContent(BPSK_FILE);
    }

    private JsonNode json(String arguments, String... more) throws IOException {
        assertThat(run(arguments + " --json -", more)).as(err.toString()).isZero();
        return new ObjectMapper().readTree(out.toString());
    }

    private int run(String arguments, String... more) {
        out = new StringWriter();
        err = new StringWriter();
        String[] words = Stream.concat(Stream.of(("ber " + arguments).split(" ", -1)), Stream.of(more))
                .toArray(String[]::new);
        return Commands.commandLine(words)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(words);
    }

    private static double q(double x) {
        return Erf.erfc(x / Math.sqrt(2)) / 2;
    }
}
