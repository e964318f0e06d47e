package org.nucast.lab.compare;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/** Where 188-byte packets begin in the sent file: at bit {@code first}, and every packet's length from there. */
record PacketGrid(long first) {
    static final int PACKET_BITS = 188 * Byte.SIZE;

    private static final int SYNC = 0x47;
    private static final int MIN_PACKETS = 3;
    private static final int PACKETS_TO_CHECK = 8;

    /** The grid of a transport stream; empty for any other file. */
    static Optional<PacketGrid> detect(Bits file) {
        return firstSync(file, PACKET_BITS).stream().mapToObj(PacketGrid::new).findFirst();
    }

    /** Where a row of sync bytes begins that are {@code stride} bits apart. */
    static OptionalLong firstSync(Bits file, int stride) {
        long packets = Math.min(PACKETS_TO_CHECK, file.length() / stride);
        for (long first = 0; first < stride && packets >= MIN_PACKETS; first += Byte.SIZE) {
            if (LongStream.iterate(first, at -> at + stride).limit(packets).allMatch(at -> hasSync(file, at))) {
                return OptionalLong.of(first);
            }
        }
        return OptionalLong.empty();
    }

    static boolean hasSync(Bits file, long position) {
        return file.word(position) >>> 56 == SYNC;
    }

    long packetAt(long position) {
        return Math.floorDiv(position - first, PACKET_BITS);
    }

    long startOf(long packet) {
        return first + packet * PACKET_BITS;
    }

    boolean isBoundary(long position) {
        return startOf(packetAt(position)) == position;
    }
}
