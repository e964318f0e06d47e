package org.nucast.lab.compare;

/** Settles the exact ends of matches, which tend to run on for a few bits by chance. */
final class Seams {
    /** How far apart two matches may end and still be taken to meet. */
    private static final int SLACK_BITS = 64;

    /** Matches on either side of an insertion overlap in the sent file by no more; beyond that, it was sent again. */
    private static final int MAX_OVERLAP_BITS = 1 << 14;

    /** How far into a packet its counter, PCR, PTS and DTS reach. If restamped, they keep a match from its start. */
    private static final int RESTAMPED_BITS = 31 * Byte.SIZE;

    private static final int SYNC_AND_PID_BITS = 24;

    /** Neighbouring matches, cut so that they do not overlap. */
    record Seam(Segment before, Segment after) {}

    private final Overlay files;
    private final PacketGrid grid;
    private final boolean transportStream;

    Seams(Overlay files, PacketGrid grid, boolean transportStream) {
        this.files = files;
        this.grid = grid;
        this.transportStream = transportStream;
    }

    /** Joins two matches with different offsets. */
    Seam join(Segment before, Segment after) {
        long inserted = before.offset() - after.offset();
        boolean insertion = inserted > 0
                && (inserted <= SLACK_BITS || after.start() > before.end())
                && before.sentEnd() - after.sentStart() <= MAX_OVERLAP_BITS;
        long skipped = insertion ? inserted : 0;
        long meeting = after.start() - skipped;
        long from = Math.max(
                Math.min(meeting, before.end()),
                Math.max(before.start(), files.at(after.offset()).start() - skipped));
        long to = Math.min(
                Math.max(meeting, before.end()),
                Math.min(after.end() - skipped, files.at(before.offset()).end()));
        if (meeting - before.end() > SLACK_BITS || from > to) {
            Segment trimmed = trimEnd(before);
            return new Seam(trimmed, trimStart(after.from(Math.max(after.start(), trimmed.end())), trimmed.end()));
        }
        long cut = bestCut(files.at(before.offset()), files.at(after.offset()), skipped, from, to);
        return new Seam(before.upTo(cut), after.from(cut + skipped));
    }

    /** The cut that leaves the fewest errors; among equals, one between packets or else between bytes. */
    private long bestCut(Overlay before, Overlay after, long skipped, long from, long to) {
        long best = from;
        long leastCost = Long.MAX_VALUE;
        long errors = 0;
        for (long cut = from; cut <= to; cut++) {
            long cost = 3 * errors + oddness(cut + before.offset());
            if (cost < leastCost) {
                leastCost = cost;
                best = cut;
            }
            errors += (before.difference(cut) >>> 63) - (after.difference(cut + skipped) >>> 63);
        }
        return best;
    }

    private int oddness(long sentPosition) {
        if (grid.isBoundary(sentPosition)) {
            return 0;
        }
        return sentPosition % Byte.SIZE == 0 ? 1 : 2;
    }

    /** Moves a start that borders on junk to the packet or byte where the match most likely began. */
    Segment trimStart(Segment match, long earliest) {
        Overlay overlay = files.at(match.offset());
        if (match.start() == overlay.start()) {
            return match;
        }
        long packet = grid.startOf(grid.packetAt(match.sentStart())) - match.offset();
        if (transportStream
                && packet >= Math.max(earliest, overlay.start())
                && match.start() - packet <= RESTAMPED_BITS
                && overlay.errors(packet, packet + SYNC_AND_PID_BITS) == 0) {
            return match.from(packet);
        }
        long toPacket = Math.floorMod(grid.first() - match.sentStart(), PacketGrid.PACKET_BITS);
        long toByte = Math.floorMod(-match.sentStart(), Byte.SIZE);
        return match.from(match.start() + excess(match, toPacket, toByte));
    }

    Segment trimEnd(Segment match) {
        if (match.end() == files.at(match.offset()).end()) {
            return match;
        }
        long pastPacket = Math.floorMod(match.sentEnd() - grid.first(), PacketGrid.PACKET_BITS);
        return match.upTo(match.end() - excess(match, pastPacket, match.sentEnd() % Byte.SIZE));
    }

    private long excess(Segment match, long overPacket, long overByte) {
        if (transportStream && overPacket < SLACK_BITS) {
            return Math.min(overPacket, match.length());
        }
        return match.offset() % Byte.SIZE == 0 ? Math.min(overByte, match.length()) : 0;
    }
}
