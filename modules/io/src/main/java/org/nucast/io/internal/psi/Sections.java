package org.nucast.io.internal.psi;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.nucast.io.ts.Packets;

/** Joins the packets of one PID into sections (ISO/IEC 13818-1 clause 2.4.4), and passes on those whose CRC holds. */
final class Sections {
    private static final int HEADER = 3;
    /** The long header, and the CRC. */
    private static final int SHORTEST = 12;

    private static final int LONGEST = HEADER + 0xFFF;
    private static final int POLYNOMIAL = 0x04C11DB7;
    private static final byte STUFFING = -1;

    private final Consumer<ByteBuffer> reader;
    private final byte[] section = new byte[LONGEST];
    /** Negative while it waits for a section to begin. */
    private int filled = -1;

    /** @param reader gets each section without its CRC */
    Sections(Consumer<ByteBuffer> reader) {
        this.reader = reader;
    }

    void add(byte[] packet) {
        int at = PacketFields.payloadOffset(packet, 0);
        if (!PacketFields.hasPayload(packet, 0) || at >= Packets.SIZE) {
            return;
        }
        if (!PacketFields.startsUnit(packet, 0)) {
            append(packet, at, Packets.SIZE);
            return;
        }
        int start = Math.min(at + 1 + (packet[at] & 0xFF), Packets.SIZE);
        append(packet, at + 1, start);
        filled = -1;
        while (start < Packets.SIZE && packet[start] != STUFFING) {
            filled = 0;
            start = append(packet, start, Packets.SIZE);
        }
    }

    /** Returns where the section ends, or else the bytes. */
    private int append(byte[] packet, int from, int to) {
        int at = from;
        while (filled >= 0 && at < to) {
            section[filled++] = packet[at++];
            if (filled >= HEADER && filled == HEADER + ((section[1] & 0x0F) << 8 | section[2] & 0xFF)) {
                if (filled >= SHORTEST && crc(section, filled) == 0) {
                    reader.accept(ByteBuffer.wrap(section, 0, filled - Integer.BYTES));
                }
                filled = -1;
            }
        }
        return at;
    }

    /** That of annex A, which is not the one in java.util.zip. */
    static int crc(byte[] bytes, int length) {
        int crc = -1;
        for (int n = 0; n < length; n++) {
            crc ^= bytes[n] << 24;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = crc << 1 ^ crc >> 31 & POLYNOMIAL;
            }
        }
        return crc;
    }
}
