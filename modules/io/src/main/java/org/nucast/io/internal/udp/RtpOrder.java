package org.nucast.io.internal.udp;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.nucast.io.ByteSource;

/** Puts one sender's datagrams in the order of their sequence numbers, waiting a little for those that are late. */
final class RtpOrder {
    static final long MAX_WAIT_NANOS = 100_000_000;

    private static final int MAX_HELD = 512;

    /** A larger step forward is a restart, not a loss (RFC 3550 appendix A.1). */
    private static final int MAX_DROPOUT = 3000;

    /** How far back a repeat or a latecomer can be told from a restart. */
    private static final int HISTORY = 1024;

    private record Held(ByteBuffer payload, long arrival) {}

    /** Keyed by sequence numbers that do not wrap. */
    private final NavigableMap<Long, Held> held = new TreeMap<>();

    private final NavigableMap<Long, Integer> fingerprints = new TreeMap<>();

    /** At first nobody knows which number comes first, so everything waits. */
    private boolean flowing;

    private long next;
    private long reordered;
    private long missing;
    private long leftOut;

    /**
     * @param fingerprint the same for a repeat, and almost surely not for another datagram
     * @param afterSilence whether the sender may have been started anew meanwhile
     */
    void add(
            char sequence,
            int fingerprint,
            boolean afterSilence,
            ByteBuffer payload,
            long now,
            Consumer<ByteBuffer> out) {
        long highest = fingerprints.isEmpty() ? sequence : fingerprints.lastKey();
        long number = highest + (short) (sequence - highest);
        Integer seen = fingerprints.get(number);
        boolean isBehind = seen != null || (flowing && number < next);
        if (number - highest > MAX_DROPOUT
                || highest - number >= HISTORY
                || (seen != null && seen != fingerprint)
                || (isBehind && afterSilence)) {
            restart(out);
        } else if (isBehind) {
            leftOut++;
            return;
        } else if (number < highest) {
            reordered++;
        }
        fingerprints.put(number, fingerprint);
        fingerprints.headMap(number - HISTORY).clear();
        held.put(
                number,
                new Held(ByteBuffer.allocate(payload.remaining()).put(payload).flip(), now));
        expire(now, out);
    }

    /** Passes on what is next in order, and gives up on any datagram that others have waited for long enough. */
    void expire(long now, Consumer<ByteBuffer> out) {
        while (!held.isEmpty() && ((flowing && held.firstKey() == next) || held.size() > MAX_HELD || isOverdue(now))) {
            release(out);
        }
    }

    private boolean isOverdue(long now) {
        return now - held.firstEntry().getValue().arrival() >= MAX_WAIT_NANOS;
    }

    /** Passes on all that waits, and takes the next datagram for the first. */
    void restart(Consumer<ByteBuffer> out) {
        while (!held.isEmpty()) {
            release(out);
        }
        fingerprints.clear();
        flowing = false;
    }

    private void release(Consumer<ByteBuffer> out) {
        Map.Entry<Long, Held> first = held.pollFirstEntry();
        missing += flowing ? first.getKey() - next : 0;
        next = first.getKey() + 1;
        flowing = true;
        out.accept(first.getValue().payload());
    }

    /** Counts a datagram that is none of the stream's. */
    void leaveOut() {
        leftOut++;
    }

    ByteSource.Disorder disorder() {
        return new ByteSource.Disorder(reordered, missing, leftOut);
    }
}
