package org.nucast.io.internal.udp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.io.ByteSource;
import org.nucast.io.ts.Packets;

/** Takes a transport stream out of RTP, in order and without parity or control datagrams. Plain UDP passes as it is. */
public final class RtpReader implements Unwrapper {
    /** A silence after which the next datagram may be from another sender. */
    private static final long NEW_SENDER_NANOS = 500_000_000;

    private static final int FIRST_DYNAMIC_TYPE = 96;

    /** What SMPTE 2022-1 puts between the RTP header and the parity of whole packets. */
    private static final int PARITY_HEADER_BYTES = 16;

    private final RtpOrder order = new RtpOrder();
    private boolean plain;
    private boolean inSession;
    private int source;
    private int sourceType;
    private long lastArrival;
    private long lastPayload;

    @Override
    public void accept(ByteBuffer datagram, long now, Consumer<ByteBuffer> payload) {
        // Plain datagrams begin anywhere in a packet, so now and then one of them looks like RTP.
        boolean stillPlain = plain && now - lastArrival < NEW_SENDER_NANOS;
        lastArrival = now;
        if (!datagram.hasRemaining()) {
            return;
        }
        plain = stillPlain || !takeAsRtp(datagram, now, payload);
        if (plain) {
            flush(payload);
            payload.accept(datagram);
        }
    }

    private boolean takeAsRtp(ByteBuffer datagram, long now, Consumer<ByteBuffer> payload) {
        if (isControl(datagram) && (inSession || isWholeControl(datagram))) {
            order.leaveOut();
            return true;
        }
        if (datagram.limit() < Rtp.HEADER_BYTES || (datagram.get(0) & 0xC0) != Rtp.VERSION_2) {
            return false;
        }
        int type = datagram.get(1) & 0x7F;
        ByteBuffer body = body(datagram);
        boolean known = inSession && datagram.getInt(8) == source && type == sourceType;
        boolean afterSilence = !inSession || now - lastPayload >= NEW_SENDER_NANOS;
        boolean isParity = !known && isParity(datagram, type);
        if (body == null || isParity || !(known || beginsStream(body, type))) {
            boolean isRtp = isParity || !afterSilence;
            if (isRtp) {
                order.leaveOut();
            }
            return isRtp;
        }
        if (!known) {
            order.restart(payload);
        }
        inSession = true;
        source = datagram.getInt(8);
        sourceType = type;
        lastPayload = now;
        order.add(datagram.getChar(2), datagram.hashCode(), afterSilence, body, now, payload);
        return true;
    }

    private static boolean isControl(ByteBuffer datagram) {
        return datagram.limit() >= 8 && (datagram.getChar(0) & 0xC0F8) == 0x80C8;
    }

    /** Whether the length that it claims, in words, fits. */
    private static boolean isWholeControl(ByteBuffer datagram) {
        return 4 * (datagram.getChar(2) + 1) <= datagram.limit();
    }

    private static boolean isParity(ByteBuffer datagram, int type) {
        int length = datagram.limit() - Rtp.HEADER_BYTES - PARITY_HEADER_BYTES;
        return type >= FIRST_DYNAMIC_TYPE && length > 0 && (length % Packets.SIZE == 0 || length % 204 == 0);
    }

    private static boolean beginsStream(ByteBuffer body, int type) {
        return (type == Rtp.MP2T || type >= FIRST_DYNAMIC_TYPE) && body.hasRemaining() && body.get(0) == Packets.SYNC;
    }

    /** Without contributing sources, extension and padding; null if those do not fit. */
    private static @Nullable ByteBuffer body(ByteBuffer datagram) {
        int flags = datagram.get(0);
        int start = Rtp.HEADER_BYTES + 4 * (flags & 0x0F);
        if ((flags & 0x10) != 0) {
            start += 4 + (start + 4 <= datagram.limit() ? 4 * datagram.getChar(start + 2) : 0);
        }
        int end = datagram.limit() - ((flags & 0x20) == 0 ? 0 : datagram.get(datagram.limit() - 1) & 0xFF);
        return start > end ? null : datagram.slice(start, end - start);
    }

    @Override
    public void expire(long now, Consumer<ByteBuffer> payload) {
        order.expire(now, payload);
    }

    @Override
    public void flush(Consumer<ByteBuffer> payload) {
        order.restart(payload);
    }

    @Override
    public ByteSource.Disorder disorder() {
        return order.disorder();
    }
}
