package org.nucast.lab.compare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the errors in aligned segments, given in order. Bytes and packets are those of the sent file. */
final class ErrorCounter {
    private final Overlay files;
    private final PacketGrid grid;
    private final boolean isTransportStream;
    private final List<Segment> round = new ArrayList<>();
    private final Distinct bytes = new Distinct();
    private final Distinct byteErrors = new Distinct();
    private final Distinct packets = new Distinct();
    private final Distinct packetErrors = new Distinct();
    private long bits;
    private long bitErrors;
    private long offset;
    private long gaps;
    private long missing;
    private long firstSent;
    private boolean looped;
    private @Nullable Segment last;

    ErrorCounter(Overlay files, PacketGrid grid, boolean isTransportStream) {
        this.isTransportStream = isTransportStream;
        this.files = files;
        this.grid = grid;
    }

    void add(Segment segment) {
        if (segment.length() <= 0) {
            return;
        }
        if (last == null) {
            firstSent = segment.sentStart();
            offset = files.sent().positionInFile(segment.sentStart())
                    - files.received().positionInFile(segment.start());
        } else {
            countJump(segment.sentStart() - last.sentEnd());
        }
        last = segment;
        bits += segment.length();
        bytes.add(segment.sentStart() / Byte.SIZE, (segment.sentEnd() - 1) / Byte.SIZE);
        packets.add(grid.packetAt(segment.sentStart()), grid.packetAt(segment.sentEnd() - 1));
        round.add(segment);
    }

    /** What was restamped shows only over a whole round, so its errors are counted at its end. */
    private void endRound() {
        Restamping restamping = null;
        for (Segment segment : round) {
            if (restamping == null
                    && isTransportStream
                    && files.at(segment.offset()).errors(segment.start(), segment.end()) > 0) {
                restamping = new Restamping(files, grid, round);
            }
            countErrors(segment, restamping);
        }
        round.clear();
    }

    private void countErrors(Segment segment, @Nullable Restamping restamping) {
        Overlay overlay = files.at(segment.offset());
        for (long at = segment.start(); at < segment.end(); at += Long.SIZE) {
            long wrong = overlay.difference(at) & Bits.leading(segment.end() - at);
            for (; wrong != 0; wrong ^= Long.highestOneBit(wrong)) {
                long sentPosition = at + segment.offset() + Long.numberOfLeadingZeros(wrong);
                if (restamping == null || !restamping.covers(sentPosition)) {
                    countError(sentPosition);
                }
            }
        }
    }

    /** A jump back over most of the sent file is the next round of a loop. */
    private void countJump(long jump) {
        boolean wraps = jump < -files.sent().length() / 2;
        if (wraps) {
            looped = true;
            endRound();
        }
        long skipped = wraps ? jump + files.sent().length() : jump;
        gaps += skipped > 0 ? 1 : 0;
        missing += skipped;
    }

    private void countError(long sentPosition) {
        bitErrors++;
        byteErrors.add(sentPosition / Byte.SIZE, sentPosition / Byte.SIZE);
        packetErrors.add(grid.packetAt(sentPosition), grid.packetAt(sentPosition));
    }

    Comparison result(long nullPackets) {
        endRound();
        // A loop has neither beginning nor end, so none can be missed.
        long atEnds = looped || last == null ? 0 : firstSent + files.sent().length() - last.sentEnd();
        return new Comparison(
                new Comparison.Count(bits, bitErrors),
                new Comparison.Count(bytes.count, byteErrors.count),
                new Comparison.Count(packets.count, packetErrors.count),
                offset,
                new Comparison.Leftovers(
                        gaps, Math.max(0, missing + atEnds), files.received().length() - bits, nullPackets));
    }

    /** Counts numbered items, where one that was just counted may come up again. */
    private static final class Distinct {
        long count;
        private long latest = Long.MIN_VALUE;

        void add(long first, long last) {
            count += last - first + (first == latest ? 0 : 1);
            latest = last;
        }
    }
}
