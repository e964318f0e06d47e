package org.nucast.io.internal.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.ByteSource;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleEncoding;

/** Reads the header of a WAV or RF64 file (EBU Tech 3306) with I on the left and Q on the right. */
public final class WavReader {
    /** Bytes of chunks before the samples. */
    static final int MAX_HEADER_BYTES = 1 << 24;

    static final int PCM = 1;
    static final int IEEE_FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long SIZE_IN_DS64 = 0xFFFF_FFFFL;

    /** What a header says. The length is its claim, which recorders often get wrong. */
    public record Header(SampleEncoding encoding, StreamInfo info, long dataStart, long claimedLength) {}

    private final String name;
    private final ByteSource source;
    private final ByteBuffer buffer = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    private long position;
    private @Nullable SampleEncoding encoding;
    private OptionalDouble sampleRate = OptionalDouble.empty();
    private OptionalDouble frequency = OptionalDouble.empty();
    private long longLength = SIZE_IN_DS64;

    private WavReader(String name, ByteSource source) {
        this.name = name;
        this.source = source;
    }

    /** Leaves the source at the first sample. */
    public static Header header(String name, ByteSource source) throws IOException {
        return new WavReader(name, source).readHeader();
    }

    public static Recording recording(Path file) throws IOException {
        Header header;
        try (FileSource source = FileSource.whole(file)) {
            header = header(file.toString(), source);
        }
        FileSource.Extent data = new FileSource.Extent(header.dataStart(), trueLength(file, header));
        return new Recording(file, List.of(data), header.encoding(), 1, header.info());
    }

    /** Whether the file begins like a WAV file, whatever its name. */
    public static boolean recognises(Path file) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(12);
        try (FileChannel channel = FileSource.open(file)) {
            return channel.read(start, 0) == start.capacity() && isSignature(start);
        }
    }

    private static boolean isSignature(ByteBuffer start) {
        return List.of("RIFF", "RF64", "BW64").contains(tag(start, 0))
                && tag(start, 8).equals("WAVE");
    }

    /**
     * A length may have wrapped at 4 GiB, or never have been filled in. So it is believed only if the file ends there
     * or another chunk follows.
     */
    private static long trueLength(Path file, Header header) throws IOException {
        long available = Files.size(file) - header.dataStart();
        if (header.claimedLength() < 0 || header.claimedLength() >= available) {
            return available;
        }
        long rest = (available - header.claimedLength()) % (1L << 32);
        long length = available - rest;
        ByteBuffer next = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileSource.open(file)) {
            channel.read(next, header.dataStart() + length + length % 2);
        }
        boolean chunkFollows = tag(next, 0).matches("[\\w ]{4}") && Integer.toUnsignedLong(next.getInt(4)) <= rest;
        return chunkFollows ? length : available;
    }

    private Header readHeader() throws IOException {
        if (!isSignature(next(12))) {
            throw refusal("is no WAV file; for headerless samples, give their --format");
        }
        while (true) {
            String id = tag(next(8), 0);
            long size = Integer.toUnsignedLong(buffer.getInt(4));
            if (id.equals("data")) {
                if (encoding == null) {
                    throw refusal("has no fmt chunk before its samples");
                }
                StreamInfo info = new StreamInfo(sampleRate, frequency, Map.of());
                return new Header(encoding, info, position, size == SIZE_IN_DS64 ? longLength : size);
            }
            long end = position + size + size % 2;
            if (end > MAX_HEADER_BYTES) {
                throw refusal("has more than " + (MAX_HEADER_BYTES >> 20) + " MiB of chunks before its samples");
            }
            readChunk(id, next((int) Math.min(size, buffer.capacity())));
            while (position < end) {
                next((int) Math.min(end - position, buffer.capacity()));
            }
        }
    }

    private void readChunk(String id, ByteBuffer chunk) {
        if (id.equals("fmt ")) {
            readFormat(chunk);
        } else if (id.equals("ds64") && chunk.limit() >= 16) {
            longLength = chunk.getLong(8);
        } else if (id.equals("auxi") && chunk.limit() >= 36 && chunk.get(0) != '<') { // SDR Console puts XML here.
            frequency = OptionalDouble.of((double) Integer.toUnsignedLong(chunk.getInt(32)));
        }
    }

    private void readFormat(ByteBuffer chunk) {
        if (chunk.limit() < 16) {
            throw refusal("has a damaged fmt chunk");
        }
        int format = chunk.getChar(0) == EXTENSIBLE && chunk.limit() >= 26 ? chunk.getChar(24) : chunk.getChar(0);
        int channels = chunk.getChar(2);
        long rate = Integer.toUnsignedLong(chunk.getInt(4));
        int bits = chunk.getChar(14);
        if (channels != 2) {
            throw refusal("has " + channels + (channels == 1 ? " channel" : " channels") + "; I and Q need two");
        }
        if (format == PCM && bits == 8) {
            encoding = SampleEncoding.WAV8;
        } else if (format == PCM && (bits == 16 || bits == 24 || bits == 32)) {
            encoding = SampleEncoding.of(SampleEncoding.Kind.SIGNED, bits);
        } else if (format == IEEE_FLOAT && (bits == 32 || bits == 64)) {
            encoding = SampleEncoding.of(SampleEncoding.Kind.FLOAT, bits);
        } else {
            throw refusal("has " + bits + "-bit samples in WAV format " + format + "; only PCM and float can be read");
        }
        sampleRate = rate == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) rate);
    }

    private ByteBuffer next(int count) throws IOException {
        buffer.clear().limit(count);
        while (buffer.hasRemaining()) {
            if (source.read(buffer, ByteSource.SHORT_WAIT) < 0) {
                throw refusal(position + buffer.position() == 0 ? "is empty" : "ends within its WAV header");
            }
        }
        position += count;
        return buffer.flip();
    }

    private static String tag(ByteBuffer bytes, int at) {
        byte[] letters = new byte[4];
        bytes.get(at, letters);
        return new String(letters, StandardCharsets.ISO_8859_1);
    }

    private InvalidInputException refusal(String fault) {
        return new InvalidInputException(name + " " + fault);
    }
}
