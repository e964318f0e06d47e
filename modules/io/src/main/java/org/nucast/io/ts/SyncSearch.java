package org.nucast.io.ts;

import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.psi.PacketFields;

/** Finds where packets begin in the first {@code end} bytes of a buffer, and how far apart they are. */
final class SyncSearch {
    /** Plain packets, those with 16 bytes of parity after them, and those of M2TS with a 4-byte time before them. */
    private static final int[] STRIDES = {188, 204, 192};

    private static final int FIRST_RUN = 5;
    private static final int LATER_RUN = 3;
    private static final int M2TS_PREFIX = 4;

    /** The bytes after a position that confirm it, and those that also let its rivals be weighed. */
    static final int MIN_LOOKAHEAD = (FIRST_RUN - 1) * 204 + 4;

    static final int LOOKAHEAD = MIN_LOOKAHEAD + 3 * 204;

    record Lock(int position, int stride) {}

    private final byte[] data;
    private final int end;
    private final boolean atEnd;
    private final int knownStride;

    /**
     * @param atEnd whether the stream ends with the buffer, so that a shorter run must do
     * @param knownStride that of the packets so far; 0 if there were none
     */
    SyncSearch(byte[] data, int end, boolean atEnd, int knownStride) {
        this.data = data;
        this.end = end;
        this.atEnd = atEnd;
        this.knownStride = knownStride;
    }

    /** The packets that the first run of sync bytes in {@code from} to {@code to} leads to. */
    @Nullable
    Lock find(int from, int to) {
        for (int position = from; position < to; position++) {
            if (data[position] != Packets.SYNC) {
                continue;
            }
            if (knownStride != 0 && runs(position, knownStride)) {
                return best(position, knownStride);
            }
            for (int stride : STRIDES) {
                if (runs(position, stride)) {
                    return best(position, stride);
                }
            }
        }
        return null;
    }

    private boolean runs(int position, int stride) {
        int wanted = stride == knownStride ? LATER_RUN : FIRST_RUN;
        int found = 0;
        for (int at = position; found < wanted && at < end; at += stride, found++) {
            if (data[at] != Packets.SYNC) {
                return false;
            }
        }
        if (found == wanted || !atEnd || position + Packets.SIZE > end) {
            return found == wanted;
        }
        int lastPacket = end - position - (found - 1) * stride;
        boolean fillsTheRest = lastPacket == (stride == 204 ? stride : Packets.SIZE);
        if (knownStride != 0) {
            return stride == knownStride && (found > 1 || fillsTheRest);
        }
        boolean fromTheStart = position == (stride == 192 ? M2TS_PREFIX : 0);
        return found >= LATER_RUN || (fromTheStart && (found > 1 || fillsTheRest));
    }

    /** A PID, an M2TS time or a payload can hold a run of 0x47 too; the true one has the likelier headers. */
    private Lock best(int first, int stride) {
        int best = first;
        for (int rival = first + 1; rival < Math.min(first + 2 * stride, end); rival++) {
            if (runs(rival, stride) && likelihood(rival, stride) > likelihood(best, stride)) {
                best = rival;
            }
        }
        while (best - stride >= first && data[best - stride] == Packets.SYNC) {
            best -= stride;
        }
        // One time in 256, junk has a sync byte just where a packet before the first would have it.
        boolean isJunk = best > M2TS_PREFIX && plausibility(best) < plausibility(best + stride);
        return new Lock(isJunk ? best + stride : best, stride);
    }

    private int plausibility(int at) {
        if (at + 4 > end || data[at] != Packets.SYNC || PacketFields.isDamaged(data, at)) {
            return 0;
        }
        boolean hasContent = PacketFields.hasPayload(data, at) || PacketFields.hasAdaptation(data, at);
        return !hasContent ? 0 : PacketFields.isScrambled(data, at) ? 1 : 2;
    }

    private int likelihood(int position, int stride) {
        int score = 0;
        for (int at = position; at < position + FIRST_RUN * stride; at += stride) {
            boolean inSequence = at > position && plausibility(at) > 0 && follows(at - stride, at);
            score += plausibility(at) + (inSequence ? 1 : 0);
        }
        return score;
    }

    private boolean follows(int before, int after) {
        return PacketFields.pid(data, before) == PacketFields.pid(data, after)
                && (PacketFields.continuity(data, before) + 1) % 16 == PacketFields.continuity(data, after);
    }
}
