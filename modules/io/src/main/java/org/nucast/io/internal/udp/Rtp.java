package org.nucast.io.internal.udp;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Transport stream packets in RTP: RFC 3550 and RFC 2250. */
final class Rtp {
    static final int HEADER_BYTES = 12;
    static final int VERSION_2 = 0x80;
    static final int MP2T = 33;

    private Rtp() {}

    /** Fills in the header at the start of each datagram. */
    static final class Writer {
        private final long started = System.nanoTime();
        private final int source = new SplittableRandom().nextInt();
        private short sequence;

        void stamp(ByteBuffer datagram) {
            long ticksOf90Kilohertz = (System.nanoTime() - started) * 9 / 100_000;
            datagram.put(0, (byte) VERSION_2).put(1, (byte) MP2T).putShort(2, sequence++);
            datagram.putInt(4, (int) ticksOf90Kilohertz).putInt(8, source);
        }
    }
}
