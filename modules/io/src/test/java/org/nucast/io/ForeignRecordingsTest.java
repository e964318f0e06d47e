package org.nucast.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;

class ForeignRecordingsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private SampleInput open(Path file, String format) throws IOException {
        return new Endpoints().warnings(warnings::add).openSource(file.toString(), format, false, 0);
    }

    /** Written by GNU Radio 3.10 from the values 0 to 11, at 5 Msample/s, four samples to a segment. */
    private Path fixture(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream(name)) {
            return Files.write(folder.resolve(name), in.readAllBytes());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"inline.dat", "detached.dat", "detached.dat.hdr"})
    void readsGnuRadiosFileMetaSink(String name) throws IOException {
        fixture("detached.dat");
        fixture("detached.dat.hdr");
        SampleInput input = open(fixture(name), null);

        assertThat(input.sampleRate()).hasValue(5e6);
        assertThat(input.info().frequency()).hasValue(1.28e9);
        assertThat(Samples.read(input, 100)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFlowgraphThatWasKilledLosesNoSample() throws IOException {
        Path file = fixture("inline.dat");
        byte[] bytes = Files.readAllBytes(file);
        int length = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("bytes") + "bytes".length() + 1;
        ByteBuffer.wrap(bytes).putLong(length, 0);

        assertThat(Samples.read(Files.write(file, bytes))).hasSize(12).endsWith(11);
    }

    @Test
    void damagedHeadersAreReadOrRefused() throws IOException {
        Path file = fixture("inline.dat");
        for (int seed = 0; seed < 100; seed++) {
            Samples.assertSurvivesDamage(file, 400, seed);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.sdriq, 16, 0040 00e0", "a.sdriq, 24, 00004000 0000e0ff", "renamed.iq, 16, 0040 00e0"})
    void readsSdrangel(String name, int bits, String sample) throws IOException {
        byte[] data = Samples.hex(sample);
        ByteBuffer file = ByteBuffer.allocate(32 + data.length).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(2_400_000).putLong(10_489_000_000L).putLong(1).putInt(bits).putInt(0);
        CRC32 checksum = new CRC32();
        checksum.update(file.array(), 0, 28);
        file.putInt((int) checksum.getValue()).put(data);
        SampleInput input = open(Files.write(folder.resolve(name), file.array()), null);

        assertThat(input.sampleRate()).hasValue(2.4e6);
        assertThat(input.info().frequency()).hasValue(10.489e9);
        assertThat(Samples.read(input, 9)).containsExactly(0.5f, -0.25f);
    }

    @Test
    void anExtensionThatOnlyDescribesGetsAWarning() throws IOException {
        Files.write(folder.resolve("a.sigmf-data"), Samples.hex("40e0"));
        Path meta = Files.writeString(folder.resolve("a.sigmf-meta"), """
                {"global": {"core:datatype": "ci8", "core:extensions": [{"name": "antenna", "optional": false}]}}""");

        assertThat(Samples.read(open(meta, null), 9)).containsExactly(0.5f, -0.25f);
        assertThat(warnings).singleElement().asString().contains("'antenna'");
    }

    @Test
    void aStatedFormatOverridesAWavHeaderOrStandsInForIt() throws IOException {
        Path wav = Samples.write(folder.resolve("a.wav"), "cu8", -0.5f, 0.75f);
        Path headerless = Files.write(folder.resolve("b.wav"), Samples.hex("40e0"));

        assertThat(Samples.read(open(wav, "cu8"), 9)).containsExactly(-0.5f, 0.75f);
        assertThat(Samples.read(open(headerless, "cs8"), 9)).containsExactly(0.5f, -0.25f);
        assertThat(warnings).isEmpty();
        assertThat(Samples.read(open(wav, "cs8"), 9)).containsExactly(0.5f, -0.25f);
        assertThat(warnings).singleElement().asString().contains("says its samples are cu8");
    }

    @ParameterizedTest
    @CsvSource({"0.14, 0", "0.02, 0", "0.14, 128", "0.14, 2048"})
    void theFormatThatFitsIsNamed(double rms, int steps) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        float[] iq = new float[30_000];
        for (int n = 10_000; n < iq.length; n++) {
            double value = rms * random.nextGaussian();
            iq[n] = (float) (steps == 0 ? value : Math.rint(value * steps) / steps);
        }
        List<String> formats = List.of("cf32", "cs16", "cs8", "cu8");
        for (String written : formats) {
            Path file = Samples.write(folder.resolve("a.raw"), written, iq);
            for (String assumed : formats) {
                warnings.clear();
                try {
                    Samples.read(open(file, assumed), 100_000);
                } catch (InvalidInputException e) {
                    assertThat(e).hasMessageContaining("not a finite number");
                }
                assertThat(warnings)
                        .as("%s read as %s", written, assumed)
                        .hasSize(written.equals(assumed) ? 0 : 1)
                        .allMatch(warning -> warning.endsWith("--format " + written));
            }
        }
    }
}
