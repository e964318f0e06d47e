package org.nucast.io.internal.gnuradio;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.samples.ChannelCount;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleEncoding;

/**
 * A recording of GNU Radio's File Meta Sink. Each segment of samples has a header, which is two serialised dictionaries.
 * The headers lie before their segments, or else all together in a file whose name ends in {@code .hdr}.
 */
public final class MetaFile {
    /** A tag begins a new segment, and so does every millionth sample. */
    static final int MAX_SEGMENTS = 1 << 18;

    private static final String DETACHED = ".hdr";

    /** The first dictionary has 149 bytes; the second, of the flowgraph's own tags, may go beyond this. */
    private static final int HEADER_BYTES_READ = 1024;

    /** @param length of the header itself */
    private record Header(long length, long dataLength, long itemBytes, long type, boolean complex, StreamInfo info) {}

    private MetaFile() {}

    /** Empty unless the file, or one beside it, begins with such a header. */
    public static Optional<Recording> read(Path file, Consumer<String> warnings) throws IOException {
        String name = file.toString();
        boolean namesHeaders = name.endsWith(DETACHED);
        Path detached = namesHeaders ? file : Path.of(name + DETACHED);
        boolean inline = !namesHeaders && beginsWithHeader(file);
        if (!inline && !(Files.isRegularFile(detached) && beginsWithHeader(detached))) {
            return Optional.empty();
        }
        Path data = namesHeaders ? Path.of(name.substring(0, name.length() - DETACHED.length())) : file;
        try (FileChannel headers = FileSource.open(inline ? file : detached)) {
            return Optional.of(inline ? inline(file, headers, warnings) : detached(data, headers, warnings));
        }
    }

    public static boolean isHeader(byte[] start) {
        return parse(ByteBuffer.wrap(start)) != null;
    }

    private static boolean beginsWithHeader(Path file) throws IOException {
        try (FileChannel channel = FileSource.open(file)) {
            return headerAt(channel, 0) != null;
        }
    }

    private static Recording inline(Path file, FileChannel channel, Consumer<String> warnings) throws IOException {
        List<FileSource.Extent> extents = new ArrayList<>();
        Set<Double> rates = new LinkedHashSet<>();
        Header first = Objects.requireNonNull(headerAt(channel, 0));
        long position = 0;
        for (Header header = first; header != null; ) {
            if (extents.size() == MAX_SEGMENTS) {
                throw new InvalidInputException(
                        file + " has more than " + MAX_SEGMENTS + " segments; record it with detached headers");
            }
            long start = position + header.length();
            long rest = Math.max(0, channel.size() - start);
            position = start + Math.min(header.dataLength(), rest);
            Header next = headerAt(channel, position);
            // A flowgraph that was killed has not filled in its last length.
            long length = next == null && header.dataLength() == 0 ? rest : position - start;
            if (next == null && rest - length > HEADER_BYTES_READ) {
                warnings.accept(file + " has a damaged header at byte " + position + "; reading up to there");
            }
            extents.add(new FileSource.Extent(start, length));
            header.info().sampleRate().ifPresent(rates::add);
            header = next;
        }
        return recording(file, extents, first, rates, warnings);
    }

    private static Recording detached(Path data, FileChannel headers, Consumer<String> warnings) throws IOException {
        if (!Files.isRegularFile(data)) {
            throw new InvalidInputException(
                    "cannot read " + data + ", the samples of " + data + DETACHED + ": no such file");
        }
        Set<Double> rates = new LinkedHashSet<>();
        Header first = Objects.requireNonNull(headerAt(headers, 0));
        Header header = first;
        long position = 0;
        for (int n = 0; header != null && n < MAX_SEGMENTS; n++) {
            header.info().sampleRate().ifPresent(rates::add);
            position += header.length();
            header = headerAt(headers, position);
        }
        return recording(data, List.of(new FileSource.Extent(0, Files.size(data))), first, rates, warnings);
    }

    private static Recording recording(
            Path file, List<FileSource.Extent> extents, Header first, Set<Double> rates, Consumer<String> warnings) {
        SampleEncoding encoding = encoding(file, first);
        // Interleaved shorts or bytes come as items of half a sample.
        long channels = Math.ceilDiv(first.itemBytes(), encoding.bytesPerSample());
        if (channels < 1 || channels > ChannelCount.MAX) {
            throw new InvalidInputException(file + " has vectors of " + channels + " samples; nucast reads one or two");
        }
        if (rates.size() > 1) {
            warnings.accept(file + " changes its sample rate on the way; taking the first throughout");
        }
        return new Recording(file, extents, encoding, (int) channels, first.info());
    }

    /** The types are those of {@code gr_file_types}. */
    private static SampleEncoding encoding(Path file, Header header) {
        SampleEncoding encoding =
                switch ((int) header.type()) {
                    case 0 -> SampleEncoding.of(SampleEncoding.Kind.SIGNED, 8);
                    case 1 -> SampleEncoding.CS16;
                    case 2 -> SampleEncoding.of(SampleEncoding.Kind.SIGNED, 32);
                    case 5 -> SampleEncoding.of(SampleEncoding.Kind.FLOAT, 32);
                    case 6 -> SampleEncoding.of(SampleEncoding.Kind.FLOAT, 64);
                    default ->
                        throw new InvalidInputException(file + " has samples of GNU Radio's type " + header.type()
                                + ", which nucast cannot read");
                };
        // Integers that are marked as real are taken for I and Q in turn: GNU Radio has no complex type for them.
        if (!header.complex() && encoding.kind() == SampleEncoding.Kind.FLOAT) {
            throw new InvalidInputException(file + " is real-valued; nucast needs complex samples");
        }
        return encoding;
    }

    private static @Nullable Header headerAt(FileChannel channel, long position) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES_READ);
        channel.read(bytes, position);
        return parse(bytes.flip());
    }

    private static @Nullable Header parse(ByteBuffer bytes) {
        Map<Object, Object> fields = dictionary(bytes);
        if (!(fields.get("strt") instanceof Long length && length >= bytes.position() && length <= Integer.MAX_VALUE)
                || !(fields.get("bytes") instanceof Long dataLength && dataLength >= 0)
                || !(fields.get("size") instanceof Long itemBytes)
                || !(fields.get("type") instanceof Long type)) {
            return null;
        }
        StreamInfo info = new StreamInfo(
                positive(fields.get("rx_rate")), positive(dictionary(bytes).get("rx_freq")), Map.of());
        return new Header(length, dataLength, itemBytes, type, Boolean.TRUE.equals(fields.get("cplx")), info);
    }

    /** Empty if the bytes are anything else. */
    private static Map<Object, Object> dictionary(ByteBuffer bytes) {
        Map<Object, Object> fields = new HashMap<>();
        try {
            if (new Pmt(bytes).read() instanceof List<?> items) {
                for (Object item : items) {
                    if (item instanceof List<?> pair && pair.size() == 2) {
                        fields.put(pair.getFirst(), pair.getLast());
                    }
                }
            }
            return fields;
        } catch (BufferUnderflowException | InvalidInputException e) {
            return Map.of();
        }
    }

    private static OptionalDouble positive(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() > 0 && Double.isFinite(number.doubleValue())
                ? OptionalDouble.of(number.doubleValue())
                : OptionalDouble.empty();
    }
}
