package org.nucast.io.internal.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Takes bytes, and names itself in its errors. */
public interface ByteSink extends Closeable {
    /** Takes all the remaining bytes, waiting if it must. */
    void write(ByteBuffer bytes) throws IOException;

    /** Whether something waits for the bytes at the other end, so that they should not be held back. */
    boolean isStream();
}
