package org.nucast.io.ts;

import org.nucast.io.internal.psi.PacketFields;

/** The presentation and decoding time stamps in a PES header (ISO/IEC 13818-1 clause 2.4.3.6). */
final class PesStamps {
    static final int BYTES = 5;

    private static final int FIRST_STAMP = 9;

    private PesStamps() {}

    /** Where the packet's first stamp would be. */
    static int position(byte[] data, int at) {
        return at + PacketFields.payloadOffset(data, at) + FIRST_STAMP;
    }

    /** 1 if the packet has a PTS, 2 if a DTS follows it, else 0. */
    static int count(byte[] data, int at) {
        boolean readable = PacketFields.startsUnit(data, at)
                && PacketFields.hasPayload(data, at)
                && !PacketFields.isScrambled(data, at)
                && position(data, at) <= at + Packets.SIZE;
        if (!readable) {
            return 0;
        }
        int pes = at + PacketFields.payloadOffset(data, at);
        if (data[pes] != 0 || data[pes + 1] != 0 || data[pes + 2] != 1 || (data[pes + 6] & 0xC0) != 0x80) {
            return 0;
        }
        int count = Math.max(0, (data[pes + 7] >> 6 & 3) - 1);
        return position(data, at) + count * BYTES <= at + Packets.SIZE ? count : 0;
    }

    /** In ticks of the programme clock. */
    static long read(byte[] data, int position) {
        long field = field(data, position);
        long stamp = (field >> 33 & 7) << 30 | (field >> 17 & 0x7FFF) << 15 | field >> 1 & 0x7FFF;
        return stamp * PacketFields.TICKS_PER_STAMP;
    }

    static void write(byte[] data, int position, long ticks) {
        long stamp = Math.floorMod(ticks, PacketFields.CLOCK_PERIOD) / PacketFields.TICKS_PER_STAMP;
        long prefixAndMarkers = field(data, position) & 0xF1_0001_0001L;
        long field = prefixAndMarkers | (stamp >> 30) << 33 | (stamp >> 15 & 0x7FFF) << 17 | (stamp & 0x7FFF) << 1;
        for (int n = BYTES - 1; n >= 0; n--, field >>= 8) {
            data[position + n] = (byte) field;
        }
    }

    private static long field(byte[] data, int position) {
        long field = 0;
        for (int n = 0; n < BYTES; n++) {
            field = field << 8 | data[position + n] & 0xFF;
        }
        return field;
    }
}
