package org.nucast.modem.internal.ldpc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.nucast.fec.internal.SplitMix;
import org.nucast.modem.internal.packet.PacketOutput;

/**
 * How packets lie in blocks. They go without their sync bytes, scrambled, end to end. A block is a header that gives its
 * place in that stream, a stretch of the stream, and a CRC-32 of both.
 */
public final class PacketStream {
    public static final int SENT_BYTES = PacketOutput.PACKET_BYTES - 1;
    static final int HEADER_BYTES = 4;
    static final int CHECK_BYTES = 4;
    public static final int OVERHEAD_BYTES = HEADER_BYTES + CHECK_BYTES;

    /** Packets are numbered modulo this. */
    private static final int NUMBERS = 1 << 24;

    private static final int WORDS_PER_PACKET = Math.ceilDiv(SENT_BYTES, Long.BYTES);

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private PacketStream() {}

    /** The header of a block that starts so many bytes into the stream: the packet's number, and the byte within it. */
    static int header(long position) {
        return (int) (position / SENT_BYTES % NUMBERS) << Byte.SIZE | (int) (position % SENT_BYTES);
    }

    /** Where a block says that it starts. */
    static long position(byte[] block, int offset) {
        int header = (int) INTS.get(block, offset);
        return (long) (header >>> Byte.SIZE) * SENT_BYTES + (header & 0xFF);
    }

    /** Puts header and check around the stretch that a block holds. */
    static void seal(byte[] block, int length, long position) {
        INTS.set(block, 0, header(position));
        INTS.set(block, length - CHECK_BYTES, check(block, 0, length));
    }

    static boolean isSealed(byte[] block, int offset, int length) {
        return (int) INTS.get(block, offset + length - CHECK_BYTES) == check(block, offset, length);
    }

    private static int check(byte[] block, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(block, offset, length - CHECK_BYTES);
        return (int) crc.getValue();
    }

    /** Scrambles or unscrambles the {@link #SENT_BYTES} at {@code offset}, of the packet that starts at a position. */
    static void scramble(byte[] bytes, int offset, long position) {
        long index = position / SENT_BYTES % NUMBERS * WORDS_PER_PACKET;
        int done = 0;
        for (; done + Long.BYTES <= SENT_BYTES; done += Long.BYTES) {
            LONGS.set(bytes, offset + done, (long) LONGS.get(bytes, offset + done) ^ SplitMix.word(index++));
        }
        for (long last = SplitMix.word(index); done < SENT_BYTES; done++, last <<= Byte.SIZE) {
            bytes[offset + done] ^= (byte) (last >>> Long.SIZE - Byte.SIZE);
        }
    }
}
