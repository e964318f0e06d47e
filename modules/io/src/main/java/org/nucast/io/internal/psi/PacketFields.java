package org.nucast.io.internal.psi;

import org.nucast.io.ts.Packets;

/** The fields of a transport stream packet (ISO/IEC 13818-1 clause 2.4.3) that starts at {@code at}. */
public final class PacketFields {
    public static final int NULL_PID = 0x1FFF;

    /** The programme clock's ticks in a second, and in one unit of a PTS or DTS. */
    public static final int TICKS_PER_SECOND = 27_000_000;

    public static final int TICKS_PER_STAMP = 300;

    /** Where the clock wraps: after 26.5 hours. */
    public static final long CLOCK_PERIOD = (1L << 33) * TICKS_PER_STAMP;

    private PacketFields() {}

    public static int pid(byte[] data, int at) {
        return (data[at + 1] & 0x1F) << 8 | data[at + 2] & 0xFF;
    }

    public static boolean isDamaged(byte[] data, int at) {
        return (data[at + 1] & 0x80) != 0;
    }

    public static boolean startsUnit(byte[] data, int at) {
        return (data[at + 1] & 0x40) != 0;
    }

    public static boolean isScrambled(byte[] data, int at) {
        return (data[at + 3] & 0xC0) != 0;
    }

    public static boolean hasAdaptation(byte[] data, int at) {
        return (data[at + 3] & 0x20) != 0;
    }

    public static boolean hasPayload(byte[] data, int at) {
        return (data[at + 3] & 0x10) != 0;
    }

    public static int continuity(byte[] data, int at) {
        return data[at + 3] & 0x0F;
    }

    public static void setContinuity(byte[] data, int at, int counter) {
        data[at + 3] = (byte) (data[at + 3] & 0xF0 | counter & 0x0F);
    }

    /** The payload's offset within the packet; beyond its end if the adaptation field's length is wrong. */
    public static int payloadOffset(byte[] data, int at) {
        return hasAdaptation(data, at) ? 5 + (data[at + 4] & 0xFF) : 4;
    }

    public static boolean hasPcr(byte[] data, int at) {
        int length = data[at + 4] & 0xFF;
        return hasAdaptation(data, at)
                && length >= 7
                && length <= Packets.SIZE - 5
                && (data[at + 5] & 0x10) != 0
                && !isDamaged(data, at);
    }

    /** In ticks. */
    public static long pcr(byte[] data, int at) {
        long field = 0;
        for (int n = 6; n < 12; n++) {
            field = field << 8 | data[at + n] & 0xFF;
        }
        return (field >> 15) * TICKS_PER_STAMP + (field & 0x1FF);
    }

    public static void setPcr(byte[] data, int at, long ticks) {
        long wrapped = Math.floorMod(ticks, CLOCK_PERIOD);
        long field = wrapped / TICKS_PER_STAMP << 15 | 0x7E00 | wrapped % TICKS_PER_STAMP;
        for (int n = 11; n >= 6; n--, field >>= 8) {
            data[at + n] = (byte) field;
        }
    }

    /** Only for packets with a PCR. */
    public static boolean isDiscontinuous(byte[] data, int at) {
        return (data[at + 5] & 0x80) != 0;
    }

    public static void markDiscontinuous(byte[] data, int at) {
        data[at + 5] |= (byte) 0x80;
    }

    /** The ticks from one reading of the clock to another, the shorter way round. */
    public static long ticksBetween(long from, long to) {
        return Math.floorMod(to - from + CLOCK_PERIOD / 2, CLOCK_PERIOD) - CLOCK_PERIOD / 2;
    }
}
