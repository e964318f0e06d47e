package org.nucast.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.OptionalLong;

/** A stream of bytes that need not keep its reader waiting. */
public interface ByteSource extends Closeable {
    /** How long a read waits when its caller has nothing better to do: short enough to notice a stop. */
    Duration SHORT_WAIT = Duration.ofMillis(50);

    /** Where bytes come from, which decides whether they can wait and whether they can be late. */
    enum Origin {
        /** Always ready. */
        FILE,
        /** May stall, but waits for its reader. */
        PIPE,
        /** May stall, and loses what its reader is too slow for. */
        NETWORK
    }

    /**
     * Reads as many bytes as are ready and fit.
     *
     * @return how many were read; 0 if none came within {@code wait}; -1 at the end
     */
    int read(ByteBuffer target, Duration wait) throws IOException;

    Origin origin();

    /** How many bytes there are in all, if that is known. */
    default OptionalLong length() {
        return OptionalLong.empty();
    }

    /** What the network has delivered so far, whether or not it has been read. */
    default Traffic traffic() {
        return new Traffic(0, 0);
    }

    /** What RTP's headers have shown so far. */
    default Disorder disorder() {
        return Disorder.NONE;
    }

    /**
     * Counts of datagrams.
     *
     * @param reordered were put back in their place
     * @param missing did not come in time, if at all
     * @param leftOut came twice or too late, or held parity or control
     */
    record Disorder(long reordered, long missing, long leftOut) {
        public static final Disorder NONE = new Disorder(0, 0, 0);
    }

    /** Bytes that arrived, and those among them that found the buffer full. */
    record Traffic(long arrivedBytes, long droppedBytes) {}
}
