package org.nucast.io.internal.udp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.nucast.io.ByteSource;

/** Turns datagrams into the payload that they carry. Times are those of {@link System#nanoTime}. */
public interface Unwrapper {
    /** For datagrams that are all payload. */
    Unwrapper NONE = (datagram, now, payload) -> payload.accept(datagram);

    /** For samples behind the plain header that {@link UdpSink} writes. */
    Unwrapper BARE_RTP =
            (datagram, now, payload) -> payload.accept(datagram.position(Math.min(Rtp.HEADER_BYTES, datagram.limit())));

    /** Passes on the datagram's payload, now or later; the buffer is the caller's again on return. */
    void accept(ByteBuffer datagram, long now, Consumer<ByteBuffer> payload);

    /** Passes on what has waited long enough. */
    default void expire(long now, Consumer<ByteBuffer> payload) {}

    /** Passes on all that waits. */
    default void flush(Consumer<ByteBuffer> payload) {}

    default ByteSource.Disorder disorder() {
        return ByteSource.Disorder.NONE;
    }
}
