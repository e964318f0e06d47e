package org.nucast.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.nucast.dsp.internal.Failures;
import org.nucast.io.ByteSource;

/** Reads a pipe on a thread of its own, because a read from a pipe cannot time out. */
public final class PipeSource implements ByteSource {
    private static final int CAPACITY = 1 << 20;
    private static final int PIPE_BYTES = 1 << 16;

    private final ByteRing ring = new ByteRing(CAPACITY);
    private final Thread reader;

    /** The channel is opened on the reading thread too: opening a FIFO waits for its writer. */
    public PipeSource(String name, Callable<ReadableByteChannel> opener) {
        reader = Thread.ofPlatform().daemon().name("nucast-pipe").start(() -> pump(name, opener));
    }

    private void pump(String name, Callable<ReadableByteChannel> opener) {
        ByteBuffer chunk = ByteBuffer.allocateDirect(PIPE_BYTES);
        try (ReadableByteChannel pipe = opener.call()) {
            while (pipe.read(chunk.clear()) >= 0) {
                ring.put(chunk.flip());
            }
            ring.end(null);
        } catch (Exception e) {
            String reason = e instanceof IOException io ? Failures.reason(io) : e.toString();
            ring.end(new IOException("cannot read " + name + ": " + reason, e));
        }
    }

    @Override
    public int read(ByteBuffer target, Duration wait) throws IOException {
        return ring.take(target, wait);
    }

    @Override
    public Origin origin() {
        return Origin.PIPE;
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
