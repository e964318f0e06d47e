package org.nucast.io.internal.samples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.bytes.FileSource;

/**
 * A recording of SDRangel. Its little-endian header has the sample rate (4 bytes), the centre frequency (8), a time (8),
 * the bits of a value (4), a filler (4) and a CRC-32 of all those (4).
 */
public final class SdriqFile {
    private static final int HEADER_BYTES = 32;
    private static final int FREQUENCY_AT = 4;
    private static final int BITS_AT = 20;
    private static final int CHECKSUM_AT = 28;

    /** 24 bits lie in the low end of four bytes. */
    private static final SampleEncoding WIDE =
            new SampleEncoding(SampleEncoding.Kind.SIGNED, 32, ByteOrder.LITTLE_ENDIAN, 0, 1 << 23);

    private SdriqFile() {}

    /** Empty unless the file has the extension, or a header whose checksum is right. */
    public static Optional<Recording> read(Path file, Consumer<String> warnings) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileSource.open(file)) {
            channel.read(header, 0);
        }
        CRC32 checksum = new CRC32();
        checksum.update(header.array(), 0, CHECKSUM_AT);
        boolean intact = (int) checksum.getValue() == header.getInt(CHECKSUM_AT);
        if (!intact && !SampleFormat.extension(file.toString()).equals("sdriq")) {
            return Optional.empty();
        }
        int bits = header.getInt(BITS_AT);
        long rate = Integer.toUnsignedLong(header.getInt(0));
        if ((bits != 16 && bits != 24) || rate == 0) {
            throw new InvalidInputException(file + " has no header of SDRangel's, or a damaged one; for headerless"
                    + " samples, rename it to say their format");
        }
        if (!intact) {
            warnings.accept(file + " has a header whose checksum is wrong; its sample rate may be wrong too");
        }
        long hertz = header.getLong(FREQUENCY_AT);
        OptionalDouble frequency = hertz > 0 ? OptionalDouble.of((double) hertz) : OptionalDouble.empty();
        StreamInfo info = new StreamInfo(OptionalDouble.of((double) rate), frequency, Map.of());
        FileSource.Extent data = new FileSource.Extent(HEADER_BYTES, Files.size(file) - HEADER_BYTES);
        return Optional.of(new Recording(file, List.of(data), bits == 16 ? SampleEncoding.CS16 : WIDE, 1, info));
    }
}
