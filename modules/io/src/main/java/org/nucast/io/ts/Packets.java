package org.nucast.io.ts;

import java.util.Arrays;
import org.nucast.io.internal.psi.PacketFields;

/** Packets of a transport stream (ISO/IEC 13818-1 clause 2.4.3). Each starts at {@code at}. */
public final class Packets {
    public static final int SIZE = 188;
    public static final int BITS = 8 * SIZE;
    public static final byte SYNC = 0x47;

    private Packets() {}

    public static boolean isNull(byte[] data, int at) {
        return PacketFields.pid(data, at) == PacketFields.NULL_PID;
    }

    /** Writes {@code count} null packets. */
    public static void putNulls(byte[] data, int at, int count) {
        Arrays.fill(data, at, at + count * SIZE, (byte) 0xFF);
        for (int start = at; start < at + count * SIZE; start += SIZE) {
            data[start] = SYNC;
            data[start + 1] = 0x1F;
            data[start + 3] = 0x10;
        }
    }
}
