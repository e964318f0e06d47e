package org.nucast.io.internal.udp;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Transport stream packets in RTP: RFC 3550 and RFC 2250. */
public final class Rtp {
    static final int HEADER_BYTES = 12;

    private static final int VERSION_2 = 0x80;
    private static final int MP2T = 33;
    private static final int FIRST_DYNAMIC_TYPE = 96;

    private Rtp() {}

    /** Takes the RTP header off the datagrams that have one, and drops those that come twice or late. */
    public static final class Reader implements Consumer<ByteBuffer> {
        /** A silence after which the next datagram may be from another sender. */
        private static final long NEW_SENDER_NANOS = 500_000_000;

        /** A sequence number further back than this is a restart, not a late datagram. */
        private static final int MAX_MISORDER = 100;

        private boolean plain;
        private boolean inSession;
        private int source;
        private int sequence;
        private long lastArrival;

        @Override
        public void accept(ByteBuffer datagram) {
            long now = System.nanoTime();
            // Plain datagrams begin anywhere in a packet, so now and then one of them looks like RTP.
            boolean stillPlain = plain && now - lastArrival < NEW_SENDER_NANOS;
            lastArrival = now;
            if (stillPlain || !datagram.hasRemaining()) {
                return;
            }
            if (inSession && isControl(datagram)) {
                datagram.limit(0);
            } else {
                plain = !unwrap(datagram) && !isControl(datagram);
            }
        }

        private static boolean isControl(ByteBuffer datagram) {
            return datagram.limit() >= 8 && (datagram.getChar(0) & 0xC0F8) == 0x80C8;
        }

        private boolean unwrap(ByteBuffer datagram) {
            if (datagram.limit() < HEADER_BYTES || (datagram.get(0) & 0xC0) != VERSION_2) {
                return false;
            }
            int flags = datagram.get(0);
            int type = datagram.get(1) & 0x7F;
            int start = HEADER_BYTES + 4 * (flags & 0x0F);
            if ((flags & 0x10) != 0) {
                start += 4 + (start + 4 <= datagram.limit() ? 4 * datagram.getChar(start + 2) : 0);
            }
            int end = datagram.limit() - ((flags & 0x20) == 0 ? 0 : datagram.get(datagram.limit() - 1) & 0xFF);
            boolean known = inSession && datagram.getInt(8) == source;
            boolean begins = (type == MP2T || type >= FIRST_DYNAMIC_TYPE) && start < end && datagram.get(start) == 0x47;
            if (start > end || !(known || begins)) {
                return false;
            }
            boolean stale = known && (sequence - datagram.getChar(2) & 0xFFFF) < MAX_MISORDER;
            if (!stale) {
                sequence = datagram.getChar(2);
            }
            inSession = true;
            source = datagram.getInt(8);
            datagram.position(start).limit(stale ? start : end);
            return true;
        }
    }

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
