package org.nucast.cli.internal.constellation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.cli.Outside;
import org.nucast.cli.Program;
import org.nucast.cli.internal.launch.Commands;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.fec.CodeRate;

/** {@code design nuqam} and {@code constellation}. In a command line, an @ stands for the test's folder. */
class ConstellationCommandsTest {
    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    private Run attempt(String line) {
        String[] args = List.of(line.split(" ")).stream()
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.commandLine(args)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
        return new Run(status, out.toString(), err.toString());
    }

    private Run run(String line) {
        Run run = attempt(line);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private JsonNode json(String line) throws IOException {
        return new ObjectMapper().readTree(run(line + " --json -").out());
    }

    @ParameterizedTest
    @CsvSource({
        "--points 64 --dimensions 1 --method nelder-mead, 2.9705",
        "--points 64 --dimensions 2, 3.0375",
        "--points 32 --symmetry octant, 2.95",
        "--points 16 --symmetry none --channel rice:3 --seed 5, 2.4"
    })
    void aDesignScoresAsReportedAndNamesTheCommandThatRepeatsIt(String options, double least) throws IOException {
        JsonNode design = json("design nuqam --snr 9 --effort 0.02 -o @a.csv --plot @a.svg " + options);
        JsonNode score = json("constellation score @a.csv --snr 9 --channel "
                + design.get("channel").asText());
        assertThat(design.at("/scores/0/bicm").asDouble())
                .isGreaterThan(least)
                .isCloseTo(score.at("/sets/0/scores/0/bicm").asDouble(), within(1e-7));
        assertThat(folder.resolve("a.svg")).content().contains("<svg");
        run(Files.readAllLines(folder.resolve("a.csv")).getFirst().replace("# nucast ", "") + " -o @b.csv");
        assertThat(folder.resolve("b.csv")).hasSameTextualContentAs(folder.resolve("a.csv"));
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void aRangeGivesAFamilyWithItsPlot(int dimensions) {
        Run run = run("design nuqam --points 64 --snr 5:2.5:10 --effort 0.02 -o @f.csv --dimensions " + dimensions);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("f-5dB.csv", "f-7.5dB.csv", "f-10dB.csv", "f-family.svg");
        assertThat(run.err()).containsPattern("f-5dB.csv: .* condensed to \\d+ positions");
    }

    @Test
    void tuningStoresItsPlacement() throws IOException {
        JsonNode result = json("design nuqam --points 16 --tune 1/2 --block 1632 --effort 0.03 -o @t.csv");
        assertThat(result.get("threshold_db").asDouble()).isBetween(5.8, 6.9);
        assertThat(ConstellationCsv.read(folder.resolve("t.csv")).placement()).hasSize(4);
    }

    @Test
    void listsEveryEntryWithItsThreshold() throws IOException {
        assertThat(run("constellation list").out()).contains(Catalogue.names()).contains("5/6", "(default)");
        JsonNode entries = json("constellation list --rate 1/2").get("entries");
        JsonNode entry = entries.get(Catalogue.names().indexOf("nuq256-2d"));
        assertThat(entry.get("threshold_db").asDouble()).isEqualTo(Catalogue.thresholdDb("nuq256-2d", CodeRate.R1_2));
        assertThat(entry.get("gain_db").asDouble()).isGreaterThan(0.8);
    }

    @Test
    void scoresSeveralSetsOverARange() throws IOException {
        JsonNode sets = json("constellation score qam64 nuq64-2d --snr 9,12 --plot @c.png")
                .get("sets");
        assertThat(sets.at("/0/scores/0/bicm").asDouble()).isCloseTo(2.870, within(1e-3));
        assertThat(sets.at("/1/scores/1/gain_db").asDouble()).isPositive();
        assertThat(ImageIO.read(folder.resolve("c.png").toFile()).getWidth()).isGreaterThan(800);
        assertThat(run("constellation score qpsk").out()).containsPattern("0\\.19 .* 1\\.0000");
    }

    @Test
    void scoresUncodedErrorRates() throws IOException {
        double ber = json("constellation score qpsk --ebn0 4")
                .at("/sets/0/uncoded/ber")
                .asDouble();
        assertThat(ber).isCloseTo(0.0125008, within(1e-6)); // Q(sqrt(2 Eb/N0))
    }

    @Test
    void showsLabelsAndRegions() throws IOException {
        assertThat(run("constellation show qam16").out()).containsPattern("0000 +0.9487 +0.9487");
        run("constellation show qam16 --p0 0.9 --ebn0 4 --regions -o @r.svg");
        assertThat(folder.resolve("r.svg")).content().contains(">1011<", "<image");
    }

    @Test
    void showsAndScoresLabelsOfVaryingLength() throws IOException {
        Files.writeString(folder.resolve("v.csv"), "label,i,q\n0,0,0\n10,1,0\n110,-1,1\n111,-1,-1\n");
        run("constellation show @v.csv -o @v.svg");
        assertThat(folder.resolve("v.svg")).content().contains(">110<");
        JsonNode score = json("constellation score @v.csv --snr 30").at("/sets/0/scores/0");
        assertThat(score.get("cm").asDouble()).isCloseTo(1.75, within(1e-5));
        assertThat(score.get("bicm").isNull()).isTrue();
        assertThat(attempt("constellation export @v.csv").err()).contains("varying length");
    }

    @Test
    void exportsTheDesignOfARateAsCsv() throws IOException {
        run("constellation export nuq256-2d --rate 3/4 -o @e.csv");
        assertThat(ConstellationCsv.read(folder.resolve("e.csv")).sameAs(Catalogue.get("nuq256-2d", CodeRate.R3_4)))
                .isTrue();
    }

    @Test
    void gnuRadioMapsAndDecidesAnExportAsWeLabelIt() throws Exception {
        String python = Outside.assumeGnuRadio();
        run("constellation export nuq64-2d --rate 3/4 -o @exported.py");
        String script = """
                import exported
                c = exported.constellation()
                for label in range(c.arity()):
                    (point,) = c.map_to_points_v(label)
                    print(point.real, point.imag, c.decision_maker_v([point]))
                """;
        List<String> lines = Program.start(folder, List.of(python, "-c", script))
                .finish()
                .output()
                .lines()
                .toList();
        Constellation set = Catalogue.get("nuq64-2d", CodeRate.R3_4);
        assertThat(lines).hasSize(64);
        for (int label = 0; label < 64; label++) {
            String[] words = lines.get(label).split(" ", -1);
            assertThat(Double.parseDouble(words[0])).isCloseTo(set.i(label), within(1e-6));
            assertThat(Double.parseDouble(words[1])).isCloseTo(set.q(label), within(1e-6));
            assertThat(Integer.parseInt(words[2])).isEqualTo(label);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "design | subcommand",
                "constellation | subcommand",
                "design nuqam --points 48 --snr 9 -o @keep.csv | not 48",
                "design nuqam --points 64 --dimensions 3 --snr 9 -o @keep.csv | 1 or 2",
                "design nuqam --points 64 --dimensions 1 --symmetry none --snr 9 -o @keep.csv | --dimensions 2",
                "design nuqam --points 64 -o @keep.csv | --snr",
                "design nuqam --points 64 --snr 10:40:90 -o @keep.csv | between -10 and 45",
                "design nuqam --points 64 --snr 9 --channel fog -o @keep.csv | 'fog' is no channel",
                "design nuqam --points 64 --snr 9 --effort 0 -o @keep.csv | effort",
                "design nuqam --points 64 --snr 9 --plot @p.gif -o @keep.csv | p.gif",
                "design nuqam --points 64 --snr 9 -o @no/c.csv | no/c.csv",
                "design nuqam --points 64 --tune 7/8 -o @keep.csv | not 7/8",
                "constellation score nuq65 | is no constellation",
                "constellation score @absent.csv | not there",
                "constellation score @keep.csv --json @keep.csv | same file",
                "constellation score qpsk --snr 70 | between -30 and 60",
                "constellation score qpsk --ebn0 4 --channel rayleigh | awgn only",
                "constellation show qpsk --regions | -o",
                "constellation export @keep.csv -o @keep.csv | same file",
                "constellation export nuq64-2d --rate 7/8 -o @keep.csv | turbo rates"
            })
    void refusesBadInputAndTouchesNothing(String line, String cause) throws IOException {
        String kept = "label,i,q\n0,1,0\n1,-1,0\n";
        Files.writeString(folder.resolve("keep.csv"), kept);
        Run run = attempt(line);
        assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(run.err()).contains(cause);
        assertThat(folder.toFile().list()).containsExactly("keep.csv");
        assertThat(folder.resolve("keep.csv")).hasContent(kept);
    }
}
