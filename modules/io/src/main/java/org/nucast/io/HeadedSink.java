package org.nucast.io;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Puts a header before the data, and writes it again at the end, when the data's length is known. */
final class HeadedSink implements ByteSink {
    /** The length that a header is asked for before the data, and that stays in a stream. */
    static final long UNKNOWN_LENGTH = -1;

    /** What a container puts around its data. Its header always has the same size. */
    interface Envelope {
        ByteBuffer header(long dataLength) throws IOException;

        default ByteBuffer trailer(long dataLength) {
            return ByteBuffer.allocate(0);
        }
    }

    private final OutputFile file;
    private final Envelope envelope;
    private long length = UNKNOWN_LENGTH;

    HeadedSink(OutputFile file, Envelope envelope) {
        this.file = file;
        this.envelope = envelope;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        if (length == UNKNOWN_LENGTH) {
            file.write(envelope.header(UNKNOWN_LENGTH));
            length = 0;
        }
        length += bytes.remaining();
        file.write(bytes);
    }

    @Override
    public boolean isStream() {
        return file.isStream();
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (length != UNKNOWN_LENGTH && !file.isStream()) {
                file.write(envelope.trailer(length));
                file.rewrite(0, envelope.header(length));
            }
        }
    }
}
