package org.nucast.lab.compare;

import static org.nucast.lab.compare.PacketGrid.PACKET_BITS;

import java.util.Optional;
import java.util.stream.Stream;

/** A stream of 192-byte or 204-byte packets, less the time stamps or parity that a transmitter drops. */
final class BarePackets extends Bits {
    private final Bits file;
    private final long first;
    private final long stride;

    private BarePackets(Bits file, long first, long stride) {
        this.file = file;
        this.first = first;
        this.stride = stride;
    }

    /** Empty for any other file. */
    static Optional<Bits> of(Bits file) {
        return Stream.of(192 * Byte.SIZE, 204 * Byte.SIZE)
                .flatMap(stride -> PacketGrid.firstSync(file, stride).stream()
                        .<Bits>mapToObj(first -> new BarePackets(file, first, stride)))
                .findFirst();
    }

    @Override
    long length() {
        long rest = file.length() - first;
        return rest / stride * PACKET_BITS + Math.min(rest % stride, PACKET_BITS);
    }

    @Override
    long positionInFile(long position) {
        return first + position / PACKET_BITS * stride + position % PACKET_BITS;
    }

    /** Goes by half words, of which a packet holds a whole number. */
    @Override
    void load(long page, long[] words) {
        for (int n = 0; n < PAGE_WORDS; n++) {
            long position = page * PAGE_BITS + (long) n * Long.SIZE;
            words[n] = halfWord(position) << Integer.SIZE | halfWord(position + Integer.SIZE);
        }
    }

    private long halfWord(long position) {
        return file.word(positionInFile(position)) >>> Integer.SIZE;
    }
}
