package org.nucast.modem.internal.packet;

import java.io.IOException;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.PayloadDecoder;

/** The part of a packet mode's receiver that turns frames of a known link into packets, by way of the decoder pool. */
public interface FrameDecoder {
    @FunctionalInterface
    interface Factory {
        FrameDecoder create(PayloadDecoder.Context context, PacketOutput output);
    }

    /**
     * Takes over a frame, which it must in the end submit to the pool.
     *
     * @param link the same instance as long as nothing changes
     * @param sampled whether to measure the BER before the decoder on it
     */
    void accept(Arrival arrival, Link link, boolean sampled) throws IOException;

    /** The next frame will not follow the last: submits any that it holds back. */
    void drain() throws IOException;

    /** Writes out what is left, once the pool is idle at the end of the input. */
    void finish() throws IOException;
}
