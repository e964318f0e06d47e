package org.nucast.io.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.io.Endpoints;
import org.nucast.io.Samples;

class RawSamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "x.cf32, , 0000003f 000080be, 0.5, -0.25",
        "x.CFILE, , 0000003f 000080be, 0.5, -0.25",
        "x.Fc32, , 0000003f 000080be, 0.5, -0.25",
        "x.cs16, , 0040 0080, 0.5, -1",
        "x.cs8, , 40 e0, 0.5, -0.25",
        "x.cu8, , ff 00, 0.99609375, -0.99609375",
        "x.cf32, cs8, 40 e0, 0.5, -0.25",
        "x, ci16_be, 4000 e000, 0.5, -0.25",
        "x, cf32_be, 3f000000 be800000, 0.5, -0.25",
        "x, cf64_be, 3fe0000000000000 bfd0000000000000, 0.5, -0.25",
        "x, ci32_le, 00000040 000000e0, 0.5, -0.25",
        "x, cu16_le, ffff 0000, 0.9999847412109375, -0.9999847412109375",
        "x, cu32_be, c0000000 60000000, 0.5, -0.25"
    })
    void readsKnownBytes(String name, String format, String bytes, float i, float q) throws IOException {
        Path file = Files.write(folder.resolve(name), Samples.hex(bytes));

        assertThat(Samples.read(new Endpoints().openSource(file.toString(), format, false), 5))
                .containsExactly(i, q);
    }

    @ParameterizedTest
    @CsvSource({
        "x.cf32, , 0",
        "x.cs16, , 1.6e-5",
        "x.cs8, , 0.004",
        "x.cu8, , 0.004",
        "x.wav, , 1.6e-5",
        "x.WAV, cu8, 0.004",
        "x.wav, cf32, 0",
        "x.sigmf-meta, , 0",
        "x.sigmf-data, cu16_be, 1.6e-5",
        "x.SIGMF-META, cf64_le, 0",
        "x.sigmf, ci32_be, 1e-7",
        "x.sigmf, cu32_le, 1e-7",
        "x.sigmf, ci8, 0.004"
    })
    void whatIsWrittenIsReadBackToHalfAStep(String name, String format, float tolerance) throws IOException {
        float[] iq = new float[2 * 70_001];
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 0; n < iq.length; n++) {
            iq[n] = random.nextFloat(-0.99f, 0.99f);
        }
        float[] back = Samples.read(Samples.write(folder.resolve(name), format, iq));

        assertThat(back).hasSameSizeAs(iq);
        assertThat(IntStream.range(0, iq.length).filter(n -> Math.abs(back[n] - iq[n]) > tolerance))
                .isEmpty();
    }

    @Test
    void integersSaturateAndClipsAreCounted() throws IOException {
        Endpoints endpoints = new Endpoints();
        Path file = folder.resolve("x.cs16");
        try (SampleSink sink = endpoints.openSink(file.toString(), 1e6)) {
            sink.write(new float[] {1.5f, -7, 0.5f, -1, 0, 1e30f}, 0, 3);
        }

        assertThat(file).hasBinaryContent(Samples.hex("ff7f 0080 0040 0080 0000 ff7f"));
        assertThat(endpoints.clipped()).isEqualTo(2);
    }

    @Test
    void takesRateAndFrequencyFromAGqrxName() throws IOException {
        Path file = Samples.write(folder.resolve("gqrx_20240131_120000_437000000_2400000_fc.raw"), null, Samples.few());

        assertThat(Samples.info(file).sampleRate()).hasValue(2.4e6);
        assertThat(Samples.info(file).frequency()).hasValue(437e6);
    }

    @Test
    void aLoopLeavesOutACutSampleSoThatIAndQStayInPlace() throws IOException {
        Path file = Files.write(folder.resolve("x.cs8"), Samples.hex("40 e0 20"));

        assertThat(Samples.read(new Endpoints().openSource(file.toString(), null, true), 2))
                .containsExactly(0.5f, -0.25f, 0.5f, -0.25f);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
    void aSampleThatIsNoNumberIsNamed(float value) throws IOException {
        float[] iq = new float[2 * 5000];
        Arrays.fill(iq, Float.MAX_VALUE);
        iq[2 * 4321 + 1] = value;
        Path file = Samples.write(folder.resolve("x.cf32"), null, iq);

        assertThatThrownBy(() -> Samples.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("sample 4321 is " + value);
    }

    @ParameterizedTest
    @CsvSource({"x.cf32, 7, is empty", "x.ts, 188, cannot tell the sample format", "x.sigmf.gz, 9, unpack it first"})
    void refusesWhatItCannotRead(String name, int size, String cause) throws IOException {
        Path file = Files.write(folder.resolve(name), new byte[size]);

        assertThatThrownBy(() -> Samples.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
