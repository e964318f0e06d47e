package org.nucast.constellation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Warnings;

class ConstellationCsvTest {
    private static final String CLEAN =
            "# Größe\n# placement: 1 0\nlabel,i,q\n00,1.5,1\n01,1.25,-1\n10,-1,0.5\n11,-2,-1\n";
    private static final Constellation EXPECTED = Constellation.of(
                    "expected", new double[] {1.5, 1.25, -1, -2}, new double[] {1, -1, 0.5, -1})
            .withPlacement(List.of(1, 0));

    @TempDir
    Path folder;

    private Constellation read(byte[] bytes) throws IOException {
        return ConstellationCsv.read(Files.write(folder.resolve("c.csv"), bytes));
    }

    @Test
    void opensTheFirstFormatVersion() throws Exception {
        Constellation set = ConstellationCsv.read(
                Path.of(getClass().getResource("format-1.csv").toURI()));
        assertThat(set.name()).isEqualTo("format-1.csv");
        assertThat(set.placement()).containsExactly(1, 0);
        assertThat(set.probability(1)).isEqualTo(0.25);
        assertThat(set.q(2)).isCloseTo(-1, within(1e-12));
    }

    static Stream<Constellation> sets() {
        return Stream.of(
                Constellation.qam(4096),
                Constellation.qam(16).withPlacement(List.of(3, 2, 0, 1)),
                Constellation.qam(64).withBitBias(0.9),
                Constellation.of(
                        "varying",
                        List.of("0", "10", "110", "111"),
                        new double[] {0, 1, 2, 3},
                        new double[] {1, 0, 1, 0},
                        null));
    }

    @ParameterizedTest
    @MethodSource("sets")
    void readsWhatItWrites(Constellation set) throws IOException {
        Path file = folder.resolve("out.csv");
        ConstellationCsv.write(set, file, List.of("two\nlines, with \"quotes"));
        assertThat(ConstellationCsv.read(file).sameAs(set)).isTrue();
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsUnicodeWithAByteOrderMark(String charset) throws IOException {
        byte[] bytes = ("\uFEFF" + CLEAN).getBytes(Charset.forName(charset));
        assertThat(read(bytes).sameAs(EXPECTED)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE"})
    void readsEncodingsWithoutAMark(String charset) throws IOException {
        assertThat(read(CLEAN.getBytes(Charset.forName(charset))).sameAs(EXPECTED))
                .isTrue();
    }

    static Stream<String> spreadsheetForms() {
        return Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", ",,\n,,\n\n"),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(",", "   "),
                CLEAN.replace(",", " , ").replace('-', '\u2212'),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
                CLEAN.replaceAll("(?m)^0", ""),
                CLEAN.replaceAll("(?m)^([01]+)", "=\"$1\""),
                CLEAN.replaceAll("(?m)^([01]+)", "'$1"),
                CLEAN.replace("11,-2,-1", "11,-2E+00,-1 # the corner, lower left"),
                "sep=,\nMy set with a label and i and q\n" + CLEAN,
                "#placement: 1;0\n;Q;Label;note;I\n;-1;11;;-2\n;1;0;a;1.5\n;-1;1;;1.25\n;0.5;10;;-1");
    }

    @ParameterizedTest
    @MethodSource("spreadsheetForms")
    void readsSpreadsheetFormsAlike(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8)).sameAs(EXPECTED)).isTrue();
    }

    static Stream<Arguments> otherTools() {
        String none = "has no labels";
        return Stream.of(
                arguments("#Symbol\tI\t\tQ\n1.5\t1\n1.25\t-1\n-1\t0.5\n-2\t-1\n", none),
                arguments(
                        "   1.5e+00   1.0e+00\n   1.25e+00  -1.0e+00\n  -1.0e+00   5.0e-01\n  -2.0e+00  -1.0e+00\n",
                        none),
                arguments("1,5;1\n1,25;-1\n-1;0,5\n-2;-1\n", none),
                arguments("1.5+1i\n1.25-1i\n-1+0.5i\n-2-1i\n", none),
                arguments("1.5+1i,\n1.25-1i,\n-1+0.5i,\n-2-1i,\n", none),
                arguments("1.5+1i,1.25-1i,-1+0.5i,-2-1i\n", none),
                arguments("1.5 + 1.0i\n1.25 - 1.0i\n-1.0 + 0.5i\n-2.0 - 1.0i\n", none),
                arguments("1.5,1.25,-1,-2\n1,-1,0.5,-1\n", none),
                arguments("c = [1.5 1; 1.25 -1; -1 0.5; -2 -1];", none),
                arguments(
                        " (1.5e+00+1.0e+00j)\n (1.25e+00+-1.0e+00j)\n (-1.0e+00+5.0e-01j)\n (-2.0e+00-1.0e+00j)\n",
                        none),
                arguments("[(1.5+1j), (1.25-1j), (-1+0.5j), (-2-1j)]", none),
                arguments("[np.complex128(1.5+1j), np.complex128(1.25-1j), np.complex128(-1+0.5j), -2-1j]", none),
                arguments("array([ 1.5 +1.j ,  1.25-1.j ,\n       -1.  +0.5j, -2.  -1.j ], dtype=complex64)", none),
                arguments("[[1.5, 1], [1.25, -1], [-1, 0.5], [-2, -1]]", none),
                arguments(
                        "import x\nPOINTS: list[complex] = [\n 1.5+1j,  # 00\n 1.25-1j,\n -1+.5j,\n -2-1j,\n]\n", none),
                arguments("Var1,Var2\n1.5,1\n1.25,-1\n-1,0.5\n-2,-1\n", none),
                arguments("0,1\n1.5,1\n1.25,-1\n-1,0.5\n-2,-1\n", none),
                arguments("# Q I\n1,1.5\n-1,1.25\n0.5,-1\n-1,-2\n", none),
                arguments(",real,imag\n0,1.5,1\n1,1.25,-1\n2,-1,0.5\n3,-2,-1\n", none),
                arguments(",0\n0,(1.5+1j)\n1,(1.25-1j)\n2,(-1+0.5j)\n3,(-2-1j)\n", ""),
                arguments(",bits,real,imag\n0,11,-2,-1\n1,00,1.5,1\n2,01,1.25,-1\n3,10,-1,0.5\n", ""),
                arguments("# label,i,q\n11,-2,-1\n00,1.5,1\n01,1.25,-1\n10,-1,0.5\n", ""),
                arguments("label,point\n3,-2-1j\n0,1.5+1j\n1,1.25-1j\n2,-1+0.5j\n", ""),
                arguments("3.0e+00 -2 -1\n0.0e+00 1.5 1\n1.0e+00 1.25 -1\n2.0e+00 -1 0.5\n", ""),
                arguments("gray,x,y\n11,-2,-1\n00,1.5,1\n01,1.25,-1\n10,-1,0.5\n", "'gray' is taken for the labels"),
                arguments("symbol,re,im\n4,-2,-1\n1,1.5,1\n2,1.25,-1\n3,-1,0.5\n", "counts its labels from 1"),
                arguments("label,i,q,share\n0,1.5,1,4\n1,1.25,-1,3\n2,-1,0.5,2\n3,-2,-1,1\n", "'share' is ignored"));
    }

    @ParameterizedTest
    @MethodSource("otherTools")
    void readsWhatOtherToolsWriteAndSaysWhatItAssumes(String text, String warning) throws IOException {
        List<String> warnings = new ArrayList<>();
        Constellation set = Warnings.sendTo(warnings::add, () -> read(text.getBytes(UTF_8)));

        assertThat(set.withPlacement(EXPECTED.placement()).sameAs(EXPECTED)).isTrue();
        assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @ValueSource(strings = {"label,i,q,pmf\n0,1,0,3\n1,-1,0,1", "i,q,P\n1,0,75%\n-1,0,25%", "1.5 0 0.75\n-1.5 0 0.25"})
    void findsProbabilitiesUnderOtherNames(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8)).probability(0)).isEqualTo(0.75);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "is empty"),
                arguments("some words\n", "no header row"),
                arguments("1,1\n1,-1\n-1,1\n", "3 points and no labels"),
                arguments("radius,angle\n1,0\n1,3.14\n", "line 1: the header row names no columns i and q"),
                arguments("label,i,q\n0,1,1\n1,1,2\n2,2,2\n2,3,3\n", "not the numbers 0 to"),
                arguments("([1+1j, 1-1j, -1+1j, -1-1j], [0, 1, 3, 2])", "symbol map"),
                arguments("[1+1j, 1-1j", "a bracket is left open"),
                arguments("PK\3\4....", "save it as CSV"),
                arguments("label,i,q\n", "has 0 points"),
                arguments(CLEAN.replace("01,1.25,-1\n", ""), "label 01 is missing"),
                arguments("label,i,q\n0,1,1\n1,1,2\n11,2,2\n", "label 10 is missing"),
                arguments(CLEAN.replace("01,", "00,"), "line 5: label 00 appears twice, first on line 4"),
                arguments(CLEAN.replace("1.25", "NaN"), "line 5: 'NaN' in the column i"),
                arguments(CLEAN.replace("1.25", "1e999"), "not a finite number"),
                arguments(CLEAN.replace("1.25", "1,25"), "line 5: it has 4 cells"),
                arguments(CLEAN.replace("1.25", "\"1,25\""), "another decimal mark than line 4"),
                arguments(CLEAN.replace("1.25,-1", "1.25"), "line 5: the column q has no value"),
                arguments(CLEAN.replace("1.25", "\"1.25"), "line 5: a quote"),
                arguments(CLEAN.replace("11,", "1.1E+01,"), "format the column as text"),
                arguments(CLEAN.replace("i,q", "i,q,I"), "'i' appears twice"),
                arguments(CLEAN.replace("i,q", "i,q,probab"), "call it probability"),
                arguments(CLEAN.replace("1 0\n", "1 1\n"), "each label bit once"),
                arguments("label,i,q\n0,\"1,414\",0\n1,-707,0\n", "line 2: a comma may mark decimals or thousands"),
                arguments("label,i,q,probability\n0,1,0,1\n1,-1,0,-1\n", "line 3: the probability is negative"),
                arguments("label,i,q\n0,0,0\n1,0,0\n", "no power"),
                arguments("# format_version: 2\n" + CLEAN, "version 2 is newer"),
                arguments("label,i,q\n" + "0,1,1\n".repeat(5000), "line 4098: a constellation has at most 4096"),
                arguments("x".repeat(5000), "longer than 4096 characters"),
                arguments("\n".repeat(ConstellationCsv.MAX_BYTES + 1), "larger than the 2 MiB"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("c.csv")
                .hasMessageContaining(cause);
    }

    @Test
    void namesAPathThatCannotBeUsed() {
        assertThatThrownBy(() -> ConstellationCsv.read(folder.resolve("no.csv")))
                .hasMessageContaining("no.csv is not there");
        assertThatThrownBy(() -> ConstellationCsv.write(EXPECTED, folder.resolve("no/c.csv"), List.of()))
                .hasMessageContaining("there is no folder");
    }

    @Property(seed = "1", tries = 500)
    void damagedFilesAreRefusedOrHaveUnitPower(@ForAll @Size(3) List<@IntRange(max = 0xFFFF) Integer> damage) {
        byte[] bytes = CLEAN.getBytes(UTF_8);
        damage.forEach(d -> bytes[(d >> 8) % bytes.length] = d.byteValue());
        try {
            Constellation set = Warnings.sendTo(
                    warning -> {}, () -> new CsvPoints("c.csv").parse(SpreadsheetText.decode("c.csv", bytes)));
            double power = IntStream.range(0, set.size())
                    .mapToDouble(n -> set.probability(n) * (set.i(n) * set.i(n) + set.q(n) * set.q(n)))
                    .sum();
            assertThat(power).isCloseTo(1, within(1e-9));
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageStartingWith("c.csv");
        }
    }
}
