package org.nucast.lab.internal.run;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.nucast.io.ts.Packets;

/**
 * What is wrong with a received packet, against the one that was sent. What the receiver writes by itself never counts:
 * the sync byte and, after Reed-Solomon, the error flag.
 *
 * @param innerBits wrong after the inner decoder, as are {@code innerBytes}
 * @param outerBits wrong after Reed-Solomon
 */
public record PacketDamage(int innerBits, int innerBytes, int outerBits) {
    /** Of a packet's second byte, all but the flag that Reed-Solomon has failed. */
    private static final int WITHOUT_FLAG = 0x7F;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** The sent packet begins at {@code sent[at]}. */
    public static PacketDamage of(byte[] corrected, byte[] beforeReedSolomon, byte[] sent, int at) {
        int bits = 0;
        int bytes = 0;
        if (!Arrays.equals(beforeReedSolomon, 1, Packets.SIZE, sent, at + 1, at + Packets.SIZE)) {
            for (int n = 1; n < Packets.SIZE; n++) {
                int wrong = Integer.bitCount((beforeReedSolomon[n] ^ sent[at + n]) & 0xFF);
                bits += wrong;
                bytes += wrong > 0 ? 1 : 0;
            }
        }
        return new PacketDamage(bits, bytes, distance(corrected, sent, at));
    }

    /** Only {@link #outerBits}, and fast enough to search for the packet that was sent. */
    public static int distance(byte[] corrected, byte[] sent, int at) {
        int distance = Integer.bitCount((corrected[1] ^ sent[at + 1]) & WITHOUT_FLAG)
                + Integer.bitCount((corrected[2] ^ sent[at + 2]) & 0xFF)
                + Integer.bitCount((corrected[3] ^ sent[at + 3]) & 0xFF);
        for (int n = 4; n < Packets.SIZE; n += Long.BYTES) {
            distance += Long.bitCount((long) WORDS.get(corrected, n) ^ (long) WORDS.get(sent, at + n));
        }
        return distance;
    }
}
