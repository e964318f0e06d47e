package org.nucast.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;

/** What a container puts around its data. Its header always has the same size. */
public interface Envelope {
    /** The length that a header is asked for before the data, and that stays in a stream. */
    long UNKNOWN_LENGTH = -1;

    ByteBuffer header(long dataLength) throws IOException;

    default ByteBuffer trailer(long dataLength) {
        return ByteBuffer.allocate(0);
    }
}
