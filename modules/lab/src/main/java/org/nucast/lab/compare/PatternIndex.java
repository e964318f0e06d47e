package org.nucast.lab.compare;

/** Finds 128-bit patterns in a file. It holds evenly spaced samples, further apart in a longer file, in 24 MB at most. */
final class PatternIndex {
    static final long ABSENT = -1;

    private static final int MAX_SAMPLES = 1 << 20;

    /** A pattern with fewer changes between neighbouring bits is filler, which says nothing about position. */
    private static final int MIN_TRANSITIONS = 12;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final long spacing;
    private final long[] hashes;
    private final int[] samples;

    PatternIndex(Bits file) {
        // An odd number of bytes, so that the samples visit every place in a packet.
        spacing = Byte.SIZE * (Math.max(8, Math.ceilDiv(file.length() / Byte.SIZE, MAX_SAMPLES)) | 1);
        int count = (int) (file.length() / spacing);
        hashes = new long[4 * Integer.highestOneBit(Math.max(1, count - 1))];
        samples = new int[hashes.length];
        for (int sample = 0; sample < count; sample++) {
            long first = file.word(sample * spacing);
            long second = file.word(sample * spacing + Long.SIZE);
            long hash = hash(first, second);
            int slot = slot(hash);
            if (hashes[slot] == 0 && first != second && transitions(first) + transitions(second) >= MIN_TRANSITIONS) {
                hashes[slot] = hash;
                samples[slot] = sample;
            }
        }
    }

    /** Bits from one sample to the next. */
    long spacing() {
        return spacing;
    }

    /** Where the pattern was first sampled, or {@link #ABSENT}. */
    long find(long first, long second) {
        int slot = slot(hash(first, second));
        return hashes[slot] == 0 ? ABSENT : samples[slot] * spacing;
    }

    private int slot(long hash) {
        int mask = hashes.length - 1;
        int slot = (int) (hash >>> 40) & mask;
        while (hashes[slot] != 0 && hashes[slot] != hash) {
            slot = slot + 1 & mask;
        }
        return slot;
    }

    private static long hash(long first, long second) {
        long mixed = (first ^ first >>> 32) * GOLDEN_RATIO + second;
        return (mixed ^ mixed >>> 32) * GOLDEN_RATIO | 1;
    }

    private static int transitions(long word) {
        return Long.bitCount((word ^ word << 1) >>> 1);
    }
}
