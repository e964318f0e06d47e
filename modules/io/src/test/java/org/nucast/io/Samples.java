package org.nucast.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/** Reads and writes whole recordings for tests. */
public final class Samples {
    private Samples() {}

    /** Values that every encoding holds to within half a step of 8 bits. */
    public static float[] few() {
        return new float[] {0.5f, -0.25f, -1, 0.75f, 0, 0.125f};
    }

    public static float[] read(SampleSource source, int most) throws IOException {
        try (source) {
            float[] iq = new float[2 * most];
            int done = 0;
            for (int count = 0; count >= 0 && done < most; done += Math.max(count, 0)) {
                count = source.read(iq, done, Math.min(most - done, 1001));
            }
            return Arrays.copyOf(iq, 2 * done);
        }
    }

    public static float[] read(Path file) throws IOException {
        return read(new Endpoints().openSource(file.toString()), 100_000);
    }

    public static StreamInfo info(Path file) throws IOException {
        try (SampleInput input = new Endpoints().openSource(file.toString())) {
            return input.info();
        }
    }

    public static Path write(Path file, String format, float... iq) throws IOException {
        try (SampleSink sink = new Endpoints().openSink(file.toString(), format, StreamInfo.at(2e6))) {
            sink.write(iq, 0, iq.length / 2);
        }
        return file;
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    /** Damages a good file at random. Reading it must then give finite samples or a refusal, and nothing else. */
    public static void assertSurvivesDamage(Path file, int headerBytes, long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] good = Files.readAllBytes(file);
        byte[] bytes = Arrays.copyOf(good, random.nextInt(4) == 0 ? random.nextInt(1, good.length) : good.length);
        for (int n = random.nextInt(1, 4); n > 0; n--) {
            int value = random.nextBoolean() ? random.nextInt(256) : "09-e\"[{,".charAt(random.nextInt(8));
            bytes[random.nextInt(Math.min(headerBytes, bytes.length))] = (byte) value;
        }
        Files.write(file, bytes);
        try {
            for (float value : read(new Endpoints().openSource(file.toString()), 1000)) {
                assertThat(value).isFinite();
            }
        } catch (InvalidInputException refusal) {
            assertThat(refusal.getMessage()).contains(file.getParent().toString());
        } finally {
            Files.write(file, good);
        }
    }
}
