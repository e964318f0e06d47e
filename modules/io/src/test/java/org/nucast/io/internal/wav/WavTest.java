package org.nucast.io.internal.wav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Samples;
import org.nucast.io.internal.samples.SampleEncoding;

class WavTest {
    private static final String PCM16 = "666d7420 10000000 0100 0200 80bb0000 00ee0200 0400 1000";
    private static final String TWO_SAMPLES = "0040 00e0 0080 0060";
    private static final String LIST = "4c495354 04000000 494e464f";

    @TempDir
    Path folder;

    private Path wav(String signature, String chunks) throws IOException {
        return Files.write(folder.resolve("x.wav"), Samples.hex(signature + "00000000 57415645" + chunks));
    }

    private Path wav(String chunks) throws IOException {
        return wav("52494646", chunks);
    }

    @ParameterizedTest
    @CsvSource({
        "0100 0200 80bb0000 00000000 0200 0800, 02000000 c0 60",
        "0100 0200 80bb0000 00000000 0600 1800, 06000000 000040 0000e0",
        "0300 0200 80bb0000 00000000 0800 2000, 08000000 0000003f 000080be"
    })
    void readsEachKindOfSample(String format, String data) throws IOException {
        Path file = wav("666d7420 10000000" + format + "64617461" + data);

        assertThat(Samples.read(file)).containsExactly(0.5f, -0.25f);
        assertThat(Samples.info(file).sampleRate()).hasValue(48_000);
    }

    @Test
    void readsTheExtensibleFormatBetweenOtherChunks() throws IOException {
        String odd = "6a756e6b 03000000 010203 00";
        String format =
                "666d7420 28000000 feff 0200 80bb0000 00000000 0400 1000 1600 1000 03000000 0100" + "00".repeat(14);
        String auxi = "61757869 a4000000" + "00".repeat(32) + "e0673500" + "00".repeat(128);
        Path file = wav(odd + format + auxi + "64617461 08000000" + TWO_SAMPLES + LIST);

        assertThat(Samples.read(file)).containsExactly(0.5f, -0.25f, -1, 0.75f);
        assertThat(Samples.info(file).frequency()).hasValue(3.5e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000000", "04000000", "ffffff7f", "ffffffff"})
    void readsToTheEndWhereTheLengthIsWrong(String length) throws IOException {
        assertThat(Samples.read(wav(PCM16 + "64617461" + length + TWO_SAMPLES))).hasSize(4);
    }

    @Test
    void takesTheLengthOfRf64FromItsOwnChunk() throws IOException {
        String ds64 = "64733634 1c000000 0000000000000000 0800000000000000 0200000000000000 00000000";

        assertThat(Samples.read(wav("52463634", ds64 + PCM16 + "64617461 ffffffff" + TWO_SAMPLES + LIST)))
                .hasSize(4);
    }

    @Test
    void unwrapsALengthBeyondFourGibibytes() throws IOException {
        Path file = wav(PCM16 + "64617461 08000000");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.seek(44 + (1L << 32) + 8);
            sparse.write(Samples.hex(LIST));
        }

        assertThat(WavReader.recording(file).samples()).isEqualTo((1L << 30) + 2);
    }

    @Test
    void writesAPlainHeaderAndRf64WhereItMust() throws IOException {
        Path file = Samples.write(folder.resolve("out.wav"), null, 0.5f, -0.25f);
        ByteBuffer large = WavEnvelope.of(SampleEncoding.CS16, 2e6).header(5L << 30);
        String format = "666d7420 10000000 0100 0200 80841e00 00127a00 0400 1000";

        assertThat(file)
                .hasBinaryContent(Samples.hex("52494646 4c000000 57415645 4a554e4b 1c000000" + "00".repeat(28) + format
                        + "64617461 04000000 0040 00e0"));
        assertThat(large)
                .isEqualTo(ByteBuffer.wrap(Samples.hex("52463634 ffffffff 57415645 64733634 1c000000 4800004001000000"
                        + "0000004001000000 0000005000000000 00000000" + format + "64617461 ffffffff")));
    }

    @Test
    void isRecognisedUnderAnotherName() throws IOException {
        Path file = Files.move(wav(PCM16 + "64617461 08000000" + TWO_SAMPLES), folder.resolve("x.iq"));

        assertThat(Samples.read(file)).containsExactly(0.5f, -0.25f, -1, 0.75f);
    }

    @ParameterizedTest
    @CsvSource({
        "666d7420 10000000 0100 0100 80bb0000 00000000 0200 1000, has 1 channel",
        "666d7420 10000000 0700 0200 80bb0000 00000000 0200 0800, only PCM and float",
        "6a756e6b 00000010, more than 16 MiB",
        "64617461 00000000, no fmt chunk",
        "666d7420 1000, ends within"
    })
    void refusesWithTheCause(String chunks, String cause) {
        assertThatThrownBy(() -> Samples.read(wav(chunks)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void survivesDamage() throws IOException {
        Path file = Samples.write(folder.resolve("x.wav"), "cf32", Samples.few());
        for (int seed = 0; seed < 400; seed++) {
            Samples.assertSurvivesDamage(file, 80, seed);
        }
    }
}
