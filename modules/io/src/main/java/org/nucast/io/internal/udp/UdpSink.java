package org.nucast.io.internal.udp;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.nucast.io.internal.bytes.ByteSink;

/** Cuts a stream of bytes into datagrams of one size. Only the last may be shorter. */
public final class UdpSink implements ByteSink {
    private final UdpAddress address;
    private final DatagramChannel channel;
    private final ByteBuffer datagram;
    private final int headerBytes;
    private final Rtp.Writer rtp = new Rtp.Writer();

    public UdpSink(UdpAddress address, int payloadBytes) throws IOException {
        this.address = address;
        headerBytes = address.rtp() ? Rtp.HEADER_BYTES : 0;
        datagram = ByteBuffer.allocateDirect(headerBytes + payloadBytes).position(headerBytes);
        // Never connected, so that a player that is not there yet is no error.
        channel = address.openChannel();
        if (address.isMulticast()) {
            channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, address.ttl());
            if (address.device() != null) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, address.device());
            }
        }
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            int count = Math.min(bytes.remaining(), datagram.remaining());
            datagram.put(datagram.position(), bytes, bytes.position(), count);
            datagram.position(datagram.position() + count);
            bytes.position(bytes.position() + count);
            if (!datagram.hasRemaining()) {
                send();
            }
        }
    }

    private void send() throws IOException {
        if (address.rtp()) {
            rtp.stamp(datagram);
        }
        try {
            channel.send(datagram.flip(), address.socket());
        } catch (IOException e) {
            throw new IOException("cannot send to " + address.name() + ": " + e.getMessage(), e);
        } finally {
            datagram.clear().position(headerBytes);
        }
    }

    @Override
    public boolean isStream() {
        return true;
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (datagram.position() > headerBytes) {
                send();
            }
        }
    }
}
