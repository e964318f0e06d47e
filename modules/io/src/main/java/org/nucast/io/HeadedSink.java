package org.nucast.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.nucast.io.internal.bytes.ByteSink;
import org.nucast.io.internal.bytes.Envelope;

/** Puts a header before the data, and writes it again at the end, when the data's length is known. */
final class HeadedSink implements ByteSink {
    private final OutputFile file;
    private final Envelope envelope;
    private long length = Envelope.UNKNOWN_LENGTH;

    HeadedSink(OutputFile file, Envelope envelope) {
        this.file = file;
        this.envelope = envelope;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        if (length == Envelope.UNKNOWN_LENGTH) {
            file.write(envelope.header(Envelope.UNKNOWN_LENGTH));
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
            if (length != Envelope.UNKNOWN_LENGTH && !file.isStream()) {
                file.write(envelope.trailer(length));
                file.rewrite(0, envelope.header(length));
            }
        }
    }
}
