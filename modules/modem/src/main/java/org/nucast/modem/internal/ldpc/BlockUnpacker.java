package org.nucast.modem.internal.ldpc;

import static org.nucast.modem.internal.ldpc.PacketStream.SENT_BYTES;

import java.io.IOException;
import org.nucast.modem.internal.packet.PacketOutput;

/**
 * Takes the packets out of the blocks of a {@link PacketStream}. Every packet that has a byte in a failed block is
 * flagged, and one that has a byte in a block that never came is left out.
 */
final class BlockUnpacker {
    private final PacketOutput output;
    private final byte[] packet = new byte[PacketOutput.PACKET_BYTES];

    /** Of the next byte in the stream; a guess until a block has passed its check. */
    private long position;

    private boolean damaged;
    private boolean startMissing;

    BlockUnpacker(PacketOutput output) {
        this.output = output;
    }

    /** Blocks were missed, or the next belongs to another transmission. */
    void interrupt() {
        startMissing = position % SENT_BYTES != 0;
    }

    /** @param decoded whether the codes inside vouch for the block */
    void accept(byte[] block, int offset, int length, boolean decoded) throws IOException {
        boolean intact = decoded && PacketStream.isSealed(block, offset, length);
        if (intact && PacketStream.header(PacketStream.position(block, offset)) != PacketStream.header(position)) {
            position = PacketStream.position(block, offset);
            damaged = false;
            interrupt();
        }
        int end = offset + length - PacketStream.CHECK_BYTES;
        for (int at = offset + PacketStream.HEADER_BYTES; at < end; ) {
            int fill = (int) (position % SENT_BYTES);
            int taken = Math.min(end - at, SENT_BYTES - fill);
            System.arraycopy(block, at, packet, 1 + fill, taken);
            at += taken;
            position += taken;
            damaged |= !intact;
            if (fill + taken == SENT_BYTES) {
                finishPacket();
            }
        }
    }

    private void finishPacket() throws IOException {
        if (!startMissing) {
            packet[0] = PacketOutput.SYNC;
            PacketStream.scramble(packet, 1, position - SENT_BYTES);
            output.write(packet, packet, !damaged);
        }
        damaged = false;
        startMissing = false;
    }
}
