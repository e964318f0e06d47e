package org.nucast.lab.compare;

/** The received bits from {@code start} up to {@code end}, which were sent {@code offset} bits further on. */
record Segment(long start, long end, long offset) {
    long length() {
        return end - start;
    }

    long sentStart() {
        return start + offset;
    }

    long sentEnd() {
        return end + offset;
    }

    Segment from(long newStart) {
        return new Segment(newStart, end, offset);
    }

    Segment upTo(long newEnd) {
        return new Segment(start, newEnd, offset);
    }
}
