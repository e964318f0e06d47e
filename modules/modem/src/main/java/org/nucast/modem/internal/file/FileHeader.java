package org.nucast.modem.internal.file;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.signalling.AirNumbers;

/**
 * What every frame of a file mode says about itself, so that it can be read without any other.
 *
 * @param span where the frame's bytes belong
 * @param annex what follows the header
 * @param payload how the cells after the annex were made
 */
record FileHeader(Span span, Annex annex, Payload payload) {
    static final int VERSION = 1;

    /** With its CRC, the header fills one turbo block. */
    static final int BYTES = 68;

    static final long UNKNOWN_LENGTH = -1;

    private static final int NAME_BYTES = 21;
    private static final AirNumbers<Mode> MODES = new AirNumbers<>(Map.of(0, Mode.UNCODED, 1, Mode.SHAPED));
    private static final AirNumbers<Protection> PROTECTIONS =
            new AirNumbers<>(Map.of(0, Protection.QPSK, 1, Protection.QAM16, 2, Protection.QAM64));

    /** So many bytes from an offset in a file, whose length may be {@link #UNKNOWN_LENGTH}. */
    record Span(long offset, int bytes, long fileLength) {
        long end() {
            return offset + bytes;
        }
    }

    /** The constellation's table and then the code's side information, under one protection. */
    record Annex(Protection protection, int tableBytes, int sideBytes, int tableCrc) {
        int bytes() {
            return tableBytes + sideBytes;
        }

        int cells() {
            return protection.cells(bytes());
        }
    }

    /** The cells are the points of a constellation of unit power, times {@code gain}. */
    record Payload(FileScheme.Source source, int cells, float gain) {}

    byte[] toBytes() {
        return ByteBuffer.allocate(BYTES)
                .put((byte) VERSION)
                .put((byte) MODES.numberOf(payload.source.mode()))
                .putLong(span.offset)
                .putInt(span.bytes)
                .putLong(span.fileLength)
                .put((byte) PROTECTIONS.numberOf(annex.protection))
                .putShort((short) annex.tableBytes)
                .putShort((short) annex.sideBytes)
                .putInt(annex.tableCrc)
                .putFloat(payload.source.p0())
                .putInt(payload.source.messageBits())
                .putInt(payload.cells)
                .putFloat(payload.gain)
                .put(Arrays.copyOf(payload.source.name().getBytes(StandardCharsets.UTF_8), NAME_BYTES))
                .array();
    }

    static FileHeader parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int version = Byte.toUnsignedInt(in.get());
        if (version > VERSION) {
            throw new InvalidInputException("the signal has version " + version
                    + " of the file framing, and this nucast reads up to " + VERSION + "; update it");
        }
        Mode mode = known(MODES.valueOf(in.get()));
        Span span = new Span(in.getLong(), in.getInt(), in.getLong());
        require(version > 0);
        Annex annex = new Annex(known(PROTECTIONS.valueOf(in.get())), in.getChar(), in.getChar(), in.getInt());
        FileScheme.Source source = new FileScheme.Source(mode, in.getFloat(), in.getInt(), name(bytes));
        Payload payload = new Payload(source, in.getInt(), in.getFloat());
        require(span.offset >= 0 && span.bytes >= 0 && span.end() >= 0);
        require(span.fileLength == UNKNOWN_LENGTH || span.fileLength >= span.end());
        require(payload.cells >= 0 && payload.gain > 0 && source.p0() > 0 && source.p0() < 1);
        return new FileHeader(span, annex, payload);
    }

    /** The name comes from the air and may end up on a terminal. */
    private static String name(byte[] header) {
        return new String(header, BYTES - NAME_BYTES, NAME_BYTES, StandardCharsets.UTF_8)
                .replace("\0", "")
                .replaceAll("\\p{C}", "?");
    }

    private static <T> T known(@Nullable T value) {
        require(value != null);
        return Objects.requireNonNull(value);
    }

    static void require(boolean consistent) {
        if (!consistent) {
            throw new InvalidInputException("a frame's signalling arrived intact, but contradicts itself");
        }
    }
}
