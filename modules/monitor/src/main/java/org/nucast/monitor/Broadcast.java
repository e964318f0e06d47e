package org.nucast.monitor;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.nucast.io.ts.Packets;

/**
 * Hands the received packets to players through one ring. The receiver never waits: a player that falls a whole ring
 * behind skips to the newest packet.
 */
final class Broadcast {
    static final int MAX_VIEWERS = 8;
    static final int PACKET_BYTES = 188;

    /** About a second of the fastest DVB-T stream. */
    static final int RING_PACKETS = 1 << 14;

    private static final int CHUNK_PACKETS = 256;

    /** Viewers poll, since waking them would cost the receiver a system call for each packet. */
    private static final Duration POLL = Duration.ofMillis(10);

    /** Only a write shows that a viewer has gone, so this many polls without a packet bring a null packet. */
    private static final int PATIENT_POLLS = 100;

    private byte[] ring = new byte[0];
    private long written;
    private int viewers;
    private int players;
    private boolean closed;

    synchronized void put(byte[] packet) {
        if (viewers > 0) {
            System.arraycopy(packet, 0, ring, position(written++), PACKET_BYTES);
        }
    }

    /** A viewer that gets every packet from now on. */
    synchronized Viewer join() throws Refusal {
        if (players == MAX_VIEWERS) {
            throw new Refusal(503, "the stream already has " + MAX_VIEWERS + " players");
        }
        return join(1);
    }

    /** The same for the monitor itself, which takes no player's place. */
    synchronized Viewer joinAsOwn() {
        return join(0);
    }

    private Viewer join(int places) {
        if (ring.length == 0) {
            ring = new byte[RING_PACKETS * PACKET_BYTES];
        }
        viewers++;
        players += places;
        return new Viewer(written, places);
    }

    /** Viewers get what is left, and then the end of the stream. */
    synchronized void close() {
        closed = true;
    }

    private static int position(long packet) {
        return (int) (packet % RING_PACKETS) * PACKET_BYTES;
    }

    private static byte[] nullPacket() {
        byte[] packet = new byte[PACKET_BYTES];
        Packets.putNulls(packet, 0, 1);
        return packet;
    }

    final class Viewer implements AutoCloseable {
        private final byte[] chunk = new byte[CHUNK_PACKETS * PACKET_BYTES];
        private final int places;
        private long next;

        private Viewer(long first, int places) {
            this.places = places;
            next = first;
        }

        /** Returns at the end of the broadcast. */
        void copyTo(OutputStream player) throws IOException {
            int emptyPolls = 0;
            for (int packets = take(); packets >= 0; packets = take()) {
                if (packets > 0) {
                    player.write(chunk, 0, packets * PACKET_BYTES);
                    emptyPolls = 0;
                } else {
                    if (++emptyPolls % PATIENT_POLLS == 0) {
                        player.write(nullPacket());
                    }
                    player.flush();
                    LockSupport.parkNanos(POLL.toNanos());
                }
            }
        }

        /** Fills the chunk as far as it can; -1 at the end. */
        private int take() {
            synchronized (Broadcast.this) {
                if (written - next > RING_PACKETS) {
                    next = written;
                }
                int packets = (int) Math.min(written - next, CHUNK_PACKETS);
                for (int n = 0; n < packets; n++) {
                    System.arraycopy(ring, position(next++), chunk, n * PACKET_BYTES, PACKET_BYTES);
                }
                return packets == 0 && closed ? -1 : packets;
            }
        }

        @Override
        public void close() {
            synchronized (Broadcast.this) {
                viewers--;
                players -= places;
            }
        }
    }
}
