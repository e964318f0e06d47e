package org.nucast.io.internal.samples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.ByteSource;
import org.nucast.io.internal.bytes.MemorySource;
import org.nucast.io.internal.gnuradio.MetaFile;
import org.nucast.io.internal.wav.WavReader;

/** Tells a recording from other files, and one kind from another, without opening it for reading. */
public final class RecordingSigns {
    /** A WAV file at no higher a rate may be sound, sent as payload. */
    private static final int MAX_AUDIO_RATE = 192_000;

    private static final int MIN_VALUES = 64;

    private RecordingSigns() {}

    /** Whether the extension is that of a format which says how its samples are stored. */
    public static boolean isNamedAsHeaded(String name) {
        return SampleFormat.of(name, null, false).container() != SampleFormat.Container.RAW
                || SampleFormat.extension(name).equals("sdriq");
    }

    /** Whether the extension, or a header in the file's first bytes, is that of a recording. */
    public static boolean inNameOrHeader(Path file, byte[] head) {
        String name = file.toString();
        String extension = SampleFormat.extension(name);
        if (MetaFile.isHeader(head)) {
            return true;
        }
        try {
            ByteSource start = new MemorySource(ByteBuffer.wrap(head));
            return WavReader.header(name, start).info().sampleRate().orElse(0) > MAX_AUDIO_RATE;
        } catch (IOException | InvalidInputException notWav) {
            return (SampleFormat.isToldBy(name) && !extension.equals("wav"))
                    || List.of("iq", "complex", "sdriq").contains(extension);
        }
    }

    /** Whether the bytes are floats of a size that samples have. Other data has exponents of every size. */
    public static boolean inValues(byte[] head) {
        FloatBuffer values =
                ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        int likely = 0;
        while (values.hasRemaining()) {
            float size = Math.abs(values.get());
            if (size != 0 && !(size > 1e-20 && size < 1e6)) {
                return false;
            }
            likely += size == 0 ? 0 : 1;
        }
        return likely >= MIN_VALUES;
    }
}
