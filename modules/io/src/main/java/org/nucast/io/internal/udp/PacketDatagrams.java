package org.nucast.io.internal.udp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.nucast.io.internal.bytes.ByteSink;
import org.nucast.io.ts.Packets;

/** Sends received payload in datagrams of seven packets, in bursts that a player's socket can hold. */
public final class PacketDatagrams implements ByteSink {
    /** The most packets that fit an Ethernet frame. */
    private static final int DATAGRAM_BYTES = 7 * Packets.SIZE;

    /** A receiver delivers a frame at a time, which can be more than Linux buffers for a socket by default. */
    private static final int BURST_BYTES = 16 * DATAGRAM_BYTES;

    private static final long BURST_GAP_NANOS = 500_000;

    private final UdpSink datagrams;
    private long written;
    private boolean onlyPackets = true;

    public PacketDatagrams(UdpAddress address) throws IOException {
        datagrams = new UdpSink(address, DATAGRAM_BYTES);
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        int end = bytes.limit();
        while (bytes.position() < end) {
            int inPacket = (int) (written % Packets.SIZE);
            int count = Math.min(Packets.SIZE - inPacket, end - bytes.position());
            onlyPackets &= inPacket > 0 || bytes.get(bytes.position()) == Packets.SYNC;
            datagrams.write(bytes.limit(bytes.position() + count));
            bytes.limit(end);
            written += count;
            if (written % BURST_BYTES == 0) {
                LockSupport.parkNanos(BURST_GAP_NANOS);
            }
        }
    }

    @Override
    public boolean isStream() {
        return true;
    }

    /** Fills the last datagram of a transport stream with null packets; that of a plain file stays short. */
    @Override
    public void close() throws IOException {
        try (datagrams) {
            byte[] filling = new byte[Math.floorMod(-written, DATAGRAM_BYTES)];
            if (onlyPackets && filling.length % Packets.SIZE == 0) {
                Packets.putNulls(filling, 0, filling.length / Packets.SIZE);
                written += filling.length;
                datagrams.write(ByteBuffer.wrap(filling));
            }
        }
    }
}
