package org.nucast.io.internal.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.io.Endpoints;
import org.nucast.io.Samples;
import org.nucast.io.StreamInfo;

class SigmfTest {
    private static final byte[] TWO_SAMPLES = Samples.hex("40e0 8060");
    private static final String CI8 = "'core:datatype': 'ci8', 'core:version': '1.2.5'";

    @TempDir
    Path folder;

    private static String json(String global, String captures) {
        return ("{'global': {" + global + "}, 'captures': [" + captures + "], 'annotations': []}").replace('\'', '"');
    }

    private Path pair(String json) throws IOException {
        Files.write(folder.resolve("x.sigmf-data"), TWO_SAMPLES);
        return Files.writeString(folder.resolve("x.sigmf-meta"), json);
    }

    private Path archive(List<String> stems) throws IOException {
        Path file = folder.resolve("x.sigmf");
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(Files.newOutputStream(file))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (String stem : stems) {
                add(tar, stem + ".sigmf-data", TWO_SAMPLES);
                add(tar, stem + ".sigmf-meta", json(CI8, "").getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    private static void add(TarArchiveOutputStream tar, String name, byte[] content) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(content.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
    }

    @Test
    void opensTheFixtureOfVersionOne() throws IOException {
        Path file = Path.of("src/test/resources/version-1.sigmf-meta");

        assertThat(Samples.read(file)).containsExactly(0.5f, 0.25f, 0.375f, 0.75f);
        assertThat(Samples.info(file).number("bandwidth")).hasValue(1e6);
        assertThat(Samples.info(file).link()).containsEntry("rate", "1/2");
    }

    @Test
    void recordsRateFrequencyAndLink() throws IOException {
        Path file = folder.resolve("out.sigmf-data");
        StreamInfo info = new StreamInfo(OptionalDouble.of(32e6 / 7), OptionalDouble.of(1.3e9), Map.of("fft", "8k"));
        try (SampleSink sink = new Endpoints().openSink(file.toString(), "cs16", info)) {
            sink.write(Samples.few(), 0, 3);
        }
        JsonNode meta =
                new ObjectMapper().readTree(folder.resolve("out.sigmf-meta").toFile());

        assertThat(Samples.info(file)).isEqualTo(info);
        assertThat(meta.at("/global/core:datatype").asText()).isEqualTo("ci16_le");
        assertThat(meta.at("/global/nucast:fft").asText()).isEqualTo("8k");
        assertThat(meta.at("/global/core:extensions/0/optional").asBoolean()).isTrue();
        assertThat(meta.at("/captures/0/core:sample_start").isInt()).isTrue();
        assertThat(meta.get("annotations").isArray()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsMetadataWithAByteOrderMarkAndNamesInAnyCase(String charset) throws IOException {
        String text = "\uFEFF" + json(CI8 + ", 'core:sample_rate': '2e6'", "");
        Files.writeString(folder.resolve("y.Sigmf-Meta"), text, Charset.forName(charset));
        Path data = Files.write(folder.resolve("y.SIGMF-DATA"), TWO_SAMPLES);

        assertThat(Samples.info(data).sampleRate()).hasValue(2e6);
    }

    @Test
    void isNotPutOffByACodePageOrANanInFieldsThatItDoesNotNeed() throws IOException {
        Path file = pair("");
        Files.writeString(
                file, json(CI8 + ", 'core:author': 'Zo\u00EB', 'x:snr': NaN", ""), StandardCharsets.ISO_8859_1);

        assertThat(Samples.read(file)).hasSize(4);
    }

    @Test
    void skipsTheHeadersAndTrailerOfAForeignDataset() throws IOException {
        Files.write(folder.resolve("other.dat"), Samples.hex("111111 40e0 22 8060 3333"));
        Path file = pair(json(
                CI8 + ", 'core:dataset': 'other.dat', 'core:trailing_bytes': 2",
                "{'core:sample_start': 0, 'core:header_bytes': 3}, {'core:sample_start': 1, 'core:header_bytes': 1}"));

        assertThat(Samples.read(file)).containsExactly(0.5f, -0.25f, -1, 0.75f);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'core:datatype': 'ri16_le', 'core:num_channels': 2 | ri16_le, which is real-valued",
                "'core:datatype': 'ci8', 'core:num_channels': 2 | 2 channels",
                "'core:version': '1.0.0' | no core:datatype",
                "'core:datatype': 'ci8', 'core:version': '2.0.0' | up to version 1",
                "'core:datatype': 'ci8', 'core:sample_rate': -1 | must be positive",
                "'core:datatype': 'ci8', 'core:dataset': '../x' | plain name",
                "'core:datatype': 'ci8', 'core:extensions': [{'name': 'a', 'optional': false}] | extension 'a'",
                "'core:datatype': 'ci8', 'core:extensions': [{'name': 'nucast', 'version': '2.0.0'}] | newer nucast",
                "'core:datatype': 'ci8',, | no valid JSON at line 1"
            })
    void refusesWithTheCause(String global, String cause) {
        assertThatThrownBy(() -> Samples.read(pair(json(global, ""))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesMetadataBeyondItsLimits() throws IOException {
        String manyAnnotations = "\"annotations\": [" + "{},".repeat(SigmfMetadata.MAX_TOKENS) + "{}]";

        assertThat(Samples.read(pair(json(CI8, "").replace("\"annotations\": []", manyAnnotations))))
                .hasSize(4);
        assertThatThrownBy(() -> Samples.read(pair(" ".repeat(SigmfMetadata.MAX_BYTES + 1))))
                .hasMessageContaining("16 MiB");
        assertThatThrownBy(() -> Samples.read(pair(json(CI8, "[".repeat(100) + "]".repeat(100)))))
                .hasMessageContaining("nesting depth");
        assertThatThrownBy(() -> Samples.read(pair(json(CI8, "0,".repeat(SigmfMetadata.MAX_TOKENS) + "0"))))
                .hasMessageContaining("JSON tokens");
    }

    @Test
    void readsTheFirstRecordingOfAnArchiveAndExtractsNothing() throws IOException {
        Path file = archive(List.of("a/._x", "../" + "long/".repeat(30) + "x", "b/x"));
        List<String> warnings = new ArrayList<>();

        assertThat(Samples.read(new Endpoints().warnings(warnings::add).openSource(file.toString()), 9))
                .containsExactly(0.5f, -0.25f, -1, 0.75f);
        assertThat(warnings).singleElement().asString().contains("2 recordings");
        assertThat(folder.toFile().list()).containsExactly("x.sigmf");
        assertThat(folder.resolveSibling("long")).doesNotExist();
    }

    @Test
    void refusesAnArchiveOfTooManyEntries() throws IOException {
        Path file = archive(Collections.nCopies(5000, "x"));

        assertThatThrownBy(() -> Samples.read(file)).hasMessageContaining("limit of 4 MiB");
    }

    @Test
    void writesAnArchiveThatATarReaderAccepts() throws IOException {
        Path file = Samples.write(folder.resolve("out.sigmf"), "ci8", 0.5f, -0.25f, -1, 0.75f);

        try (TarArchiveInputStream tar = new TarArchiveInputStream(Files.newInputStream(file))) {
            assertThat(tar.getNextEntry().getName()).isEqualTo("out/out.sigmf-meta");
            assertThat(tar.getNextEntry().isCheckSumOK()).isTrue();
            assertThat(tar.readAllBytes()).isEqualTo(TWO_SAMPLES);
            assertThat(tar.getNextEntry()).isNull();
        }
    }

    @Test
    void survivesDamage() throws IOException {
        Path meta = pair(json(CI8 + ", 'core:sample_rate': 1e6", "{'core:sample_start': 0, 'core:header_bytes': 2}"));
        Path archive = archive(List.of("long/".repeat(30) + "x"));
        for (int seed = 0; seed < 300; seed++) {
            Samples.assertSurvivesDamage(meta, Integer.MAX_VALUE, seed);
            Samples.assertSurvivesDamage(archive, 3800, seed);
        }
    }
}
