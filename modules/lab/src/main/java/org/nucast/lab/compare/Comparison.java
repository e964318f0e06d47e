package org.nucast.lab.compare;

/**
 * How a received file differs from the sent one.
 *
 * @param packets runs of 188 bytes, whether or not the file is a transport stream
 * @param offsetBits where the first aligned bit lies in the sent file, less where it lies in the received one: positive
 *     after a late start, negative after junk
 */
public record Comparison(Count bits, Count bytes, Count packets, long offsetBits, Leftovers leftovers) {
    /** How many were compared, and how many of those were wrong. */
    public record Count(long compared, long errors) {
        public double rate() {
            return (double) errors / compared;
        }
    }

    /**
     * What had no counterpart, and so counts neither as right nor as wrong.
     *
     * @param gaps places between the first and the last aligned bit where sent bits are missing
     * @param missingBits the sent bits in those gaps, before a late start and after an early end
     * @param unmatchedBits received bits that match nothing sent
     * @param nullPackets null packets in the received file
     */
    public record Leftovers(long gaps, long missingBits, long unmatchedBits, long nullPackets) {}
}
