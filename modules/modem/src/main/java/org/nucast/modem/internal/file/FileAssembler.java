package org.nucast.modem.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.OptionalLong;

/** Writes the stretches of a file in order, and fills what is missing, so that every byte keeps its offset. */
final class FileAssembler {
    /** A longer gap is not filled: it means that the receiver joined a long transmission late, or left it early. */
    static final long MAX_GAP_BYTES = 256 << 20;

    private final OutputStream out;
    private final byte[] filler = new byte[1 << 14];
    private long position;
    private long fileLength = FileHeader.UNKNOWN_LENGTH;
    private long written;
    private long missing;

    FileAssembler(OutputStream out) {
        this.out = out;
    }

    /** Moves to a frame's bytes. An offset that goes back starts another file, which is appended. */
    void seek(FileHeader.Span span, double p0) throws IOException {
        if (span.offset() < position) {
            finish();
            position = 0;
        }
        Arrays.fill(filler, (byte) (p0 < 0.5 ? 0xFF : 0));
        fileLength = span.fileLength();
        fillTo(span.offset());
    }

    void write(byte[] bytes, int count) throws IOException {
        out.write(bytes, 0, count);
        position += count;
        written += count;
    }

    /** Fills up with the likelier bit. */
    void fillTo(long offset) throws IOException {
        long gap = Math.max(0, offset - position);
        missing += gap;
        if (gap > MAX_GAP_BYTES) {
            position = offset;
        }
        while (position < offset) {
            write(filler, (int) Math.min(filler.length, offset - position));
        }
    }

    void finish() throws IOException {
        fillTo(fileLength);
    }

    long written() {
        return written;
    }

    long missing() {
        return missing;
    }

    OptionalLong fileLength() {
        return fileLength == FileHeader.UNKNOWN_LENGTH ? OptionalLong.empty() : OptionalLong.of(fileLength);
    }
}
