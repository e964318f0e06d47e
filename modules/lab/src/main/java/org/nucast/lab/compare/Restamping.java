package org.nucast.lab.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a transport stream that a transmitter has rewritten: the PCR when it paces, and in a loop also PTS, DTS
 * and the continuity counter. A field counts as rewritten on a PID if it differs in most of the packets that are
 * otherwise intact, which no channel brings about. Elsewhere a wrong bit in it is an error like any other.
 */
final class Restamping {
    private enum Field {
        CLOCK,
        COUNTER,
        STAMPS
    }

    private static final int PACKET_WORDS = Math.ceilDiv(PacketGrid.PACKET_BITS, Long.SIZE);
    private static final int DISCONTINUITY_BIT = 40;
    private static final int STAMP_BYTES = 5;

    private record Place(int pid, Field field) {}

    private static final class Evidence {
        long seen;
        long changed;
    }

    private final Overlay files;
    private final PacketGrid grid;
    private final Map<Place, Evidence> evidence = new HashMap<>();

    /** Weighs the segments of one round of the sent file. */
    Restamping(Overlay files, PacketGrid grid, List<Segment> segments) {
        this.files = files;
        this.grid = grid;
        for (Segment segment : segments) {
            Overlay overlay = files.at(segment.offset());
            long first = grid.packetAt(segment.sentStart() - 1) + 1;
            for (long packet = first; grid.startOf(packet + 1) <= segment.sentEnd(); packet++) {
                weigh(overlay, grid.startOf(packet), segment.offset());
            }
        }
    }

    private void weigh(Overlay overlay, long start, long offset) {
        int changed = 0;
        for (int word = 0; word < PACKET_WORDS; word++) {
            int from = word * Long.SIZE;
            long wrong = overlay.difference(start - offset + from) & Bits.leading(PacketGrid.PACKET_BITS - from);
            for (; wrong != 0; wrong ^= Long.highestOneBit(wrong)) {
                Field field = fieldAt(start, from + Long.numberOfLeadingZeros(wrong));
                if (field == null) {
                    return;
                }
                changed |= 1 << field.ordinal();
            }
        }
        for (Field field : Field.values()) {
            if (has(start, field)) {
                Evidence known = evidence.computeIfAbsent(new Place(pid(start), field), place -> new Evidence());
                known.seen++;
                known.changed += changed >> field.ordinal() & 1;
            }
        }
    }

    /** Whether a bit of the sent file lies in a field that was rewritten. */
    boolean covers(long sentPosition) {
        long start = grid.startOf(grid.packetAt(sentPosition));
        Field field = fieldAt(start, (int) (sentPosition - start));
        Evidence known = field == null ? null : evidence.get(new Place(pid(start), field));
        return known != null && known.changed >= 2 && 2 * known.changed > known.seen;
    }

    /** The layout is that of ISO/IEC 13818-1 clauses 2.4.3.2 to 2.4.3.6. */
    private @Nullable Field fieldAt(long start, int bit) {
        int at = bit / Byte.SIZE;
        if (at == 3 && bit % Byte.SIZE >= 4) {
            return Field.COUNTER;
        }
        if ((bit == DISCONTINUITY_BIT || (at >= 6 && at < 12)) && has(start, Field.CLOCK)) {
            return Field.CLOCK;
        }
        int inStamps = at - payloadOffset(start) - 9;
        return inStamps >= 0 && inStamps < STAMP_BYTES * stamps(start) ? Field.STAMPS : null;
    }

    private boolean has(long start, Field field) {
        return switch (field) {
            case COUNTER -> true;
            case CLOCK -> payloadOffset(start) >= 12 && (byteAt(start, 5) & 0x10) != 0;
            case STAMPS -> stamps(start) > 0;
        };
    }

    /** One for a PTS, two with a DTS. */
    private int stamps(long start) {
        int pes = payloadOffset(start);
        boolean beginsPes = (byteAt(start, 1) & 0x40) != 0 && files.sent().word(start + pes * 8L) >>> 40 == 1;
        return beginsPes ? Math.max(0, (byteAt(start, pes + 7) >> 6) - 1) : 0;
    }

    private int payloadOffset(long start) {
        return (byteAt(start, 3) & 0x20) == 0 ? 4 : 5 + byteAt(start, 4);
    }

    private int pid(long start) {
        return (byteAt(start, 1) & 0x1F) << 8 | byteAt(start, 2);
    }

    private int byteAt(long start, int index) {
        return (int) (files.sent().word(start + index * 8L) >>> 56);
    }
}
