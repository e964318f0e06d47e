package org.nucast.modem.internal.packet;

import java.util.Arrays;
import org.nucast.fec.EnergyDispersal;
import org.nucast.fec.ForneyInterleaver;
import org.nucast.fec.ReedSolomon;

/** Energy dispersal, Reed-Solomon and the Forney interleaver, a packet at a time. */
public final class OuterEncoder {
    public static final int PACKET_BYTES = ReedSolomon.DATA_BYTES;
    public static final byte SYNC = 0x47;

    private static final byte[] NULL_PACKET = nullPacket();

    private final ForneyInterleaver interleaver = ForneyInterleaver.interleaver();
    private final byte[] codeword = new byte[ReedSolomon.CODEWORD_BYTES];
    private int indexInGroup;

    /** Fills the interleaver first: the zeros that it starts with would make a huge peak. */
    OuterEncoder() {
        for (int n = 0; n < 2 * EnergyDispersal.GROUP_PACKETS; n++) {
            encodeNull();
        }
    }

    private static byte[] nullPacket() {
        byte[] packet = new byte[PACKET_BYTES];
        Arrays.fill(packet, (byte) 0xFF);
        packet[0] = SYNC;
        packet[1] = 0x1F;
        packet[3] = 0x10;
        return packet;
    }

    /** Returns the next 204 bytes, valid until the next call. */
    byte[] encode(byte[] packet) {
        System.arraycopy(packet, 0, codeword, 0, PACKET_BYTES);
        EnergyDispersal.apply(codeword, indexInGroup);
        indexInGroup = (indexInGroup + 1) % EnergyDispersal.GROUP_PACKETS;
        ReedSolomon.encode(codeword);
        interleaver.process(codeword);
        return codeword;
    }

    byte[] encodeNull() {
        return encode(NULL_PACKET);
    }
}
