package org.nucast.modem.internal.packet;

import org.nucast.fec.EnergyDispersal;
import org.nucast.fec.ForneyInterleaver;
import org.nucast.fec.ReedSolomon;

/** Energy dispersal, Reed-Solomon and the Forney interleaver. */
final class OuterEncoder extends BlockSource {
    private static final int CODEWORD = ReedSolomon.CODEWORD_BYTES;

    private final ForneyInterleaver interleaver = ForneyInterleaver.interleaver();
    private final byte[] codeword = new byte[CODEWORD];
    private int indexInGroup;

    /** Fills the interleaver first: the zeros that it starts with would make a huge peak. */
    OuterEncoder() {
        for (int n = 0; n < 2 * EnergyDispersal.GROUP_PACKETS; n++) {
            encode(PacketEncoder.NULL_PACKET);
        }
    }

    @Override
    protected void add(byte[] packet) {
        encode(packet);
        queue(codeword);
    }

    private void encode(byte[] packet) {
        System.arraycopy(packet, 0, codeword, 0, packet.length);
        EnergyDispersal.apply(codeword, indexInGroup);
        indexInGroup = (indexInGroup + 1) % EnergyDispersal.GROUP_PACKETS;
        ReedSolomon.encode(codeword);
        interleaver.process(codeword);
    }

    @Override
    protected int streamBytes(int blockBytes) {
        return blockBytes;
    }

    @Override
    protected double payloadBytes(int streamBytes) {
        return (double) streamBytes * ReedSolomon.DATA_BYTES / CODEWORD;
    }

    @Override
    protected void fill(byte[] block) {
        take(block, 0, block.length);
    }

    @Override
    protected int tailBytes(int blockBytes) {
        return ForneyInterleaver.DELAY_PACKETS * CODEWORD;
    }

    @Override
    protected int phase(int frameInCycle) {
        return (int) (bytesTaken() % CODEWORD);
    }
}
