package org.nucast.fec.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Converts between bytes and bits that are held one to a byte, as 0 or 1, the most significant first. */
public final class BitBytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Ones nine places apart: a product with it has no carries, and brings bit 7 − n and byte n together. */
    private static final long DIAGONAL = 0x8040201008040201L;

    private static final long LOWEST_BITS = 0x0101010101010101L;

    private BitBytes() {}

    /** The byte that eight bits make, from 0 to 255. */
    static int byteAt(byte[] bits, int at) {
        return (int) ((long) LONGS.get(bits, at) * DIAGONAL >>> 56);
    }

    public static void pack(byte[] bits, int from, byte[] bytes, int to, int byteCount) {
        for (int n = 0; n < byteCount; n++) {
            bytes[to + n] = (byte) byteAt(bits, from + Byte.SIZE * n);
        }
    }

    public static void unpack(byte[] bytes, int from, byte[] bits, int to, int byteCount) {
        for (int n = 0; n < byteCount; n++) {
            LONGS.set(bits, to + Byte.SIZE * n, (bytes[from + n] & 0xFF) * DIAGONAL >>> 7 & LOWEST_BITS);
        }
    }

    /** Adds {@code count} bits, a multiple of eight, to those of the target, modulo 2. */
    static void add(byte[] bits, int from, byte[] target, int to, int count) {
        for (int n = 0; n < count; n += Long.BYTES) {
            LONGS.set(target, to + n, (long) LONGS.get(target, to + n) ^ (long) LONGS.get(bits, from + n));
        }
    }
}
