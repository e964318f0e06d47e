package org.nucast.modem.internal.ldpc;

import org.nucast.modem.internal.packet.BlockSource;
import org.nucast.modem.internal.packet.PacketOutput;

/** Cuts packets into the blocks of a {@link PacketStream}. */
final class BlockPacker extends BlockSource {
    private final byte[] scrambled = new byte[PacketStream.SENT_BYTES];

    @Override
    protected void add(byte[] packet) {
        System.arraycopy(packet, 1, scrambled, 0, scrambled.length);
        PacketStream.scramble(scrambled, 0, bytesAdded());
        queue(scrambled);
    }

    @Override
    protected int streamBytes(int blockBytes) {
        return blockBytes - PacketStream.OVERHEAD_BYTES;
    }

    @Override
    protected double payloadBytes(int streamBytes) {
        return (double) streamBytes * PacketOutput.PACKET_BYTES / PacketStream.SENT_BYTES;
    }

    @Override
    protected void fill(byte[] block) {
        long position = bytesTaken();
        take(block, PacketStream.HEADER_BYTES, streamBytes(block.length));
        PacketStream.seal(block, block.length, position);
    }

    /** A byte is safe only once its whole block has gone out. */
    @Override
    protected int tailBytes(int blockBytes) {
        return blockBytes;
    }

    @Override
    protected int phase(int frameInCycle) {
        return frameInCycle;
    }
}
