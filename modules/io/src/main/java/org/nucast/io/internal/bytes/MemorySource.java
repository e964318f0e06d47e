package org.nucast.io.internal.bytes;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.OptionalLong;
import org.nucast.io.ByteSource;

/** Reads bytes that are already in memory. */
public record MemorySource(ByteBuffer bytes) implements ByteSource {
    @Override
    public int read(ByteBuffer target, Duration wait) {
        if (!bytes.hasRemaining()) {
            return -1;
        }
        int count = Math.min(target.remaining(), bytes.remaining());
        target.put(bytes.slice(bytes.position(), count));
        bytes.position(bytes.position() + count);
        return count;
    }

    @Override
    public OptionalLong length() {
        return OptionalLong.of(bytes.limit());
    }

    @Override
    public Origin origin() {
        return Origin.FILE;
    }

    @Override
    public void close() {}
}
