package org.nucast.lab.compare;

import java.util.Optional;
import java.util.stream.LongStream;

/** Where 188-byte packets begin in the sent file: at bit {@code first}, and every packet's length from there. */
record PacketGrid(long first) {
    static final int PACKET_BITS = 188 * Byte.SIZE;

    private static final int SYNC = 0x47;
    private static final int PACKETS_TO_CHECK = 8;

    /** The grid of a transport stream; empty for any other file. */
    static Optional<PacketGrid> detect(Bits file) {
        long packets = Math.min(PACKETS_TO_CHECK, file.length() / PACKET_BITS);
        for (long first = 0; first < PACKET_BITS && packets >= 2; first += Byte.SIZE) {
            if (LongStream.iterate(first, at -> at + PACKET_BITS).limit(packets).allMatch(at -> hasSync(file, at))) {
                return Optional.of(new PacketGrid(first));
            }
        }
        return Optional.empty();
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
