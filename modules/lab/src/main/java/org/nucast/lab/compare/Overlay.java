package org.nucast.lab.compare;

import java.util.Arrays;
import java.util.Optional;

/** The received bits laid over the sent ones, so that received bit n lies on sent bit n + {@code offset}. */
record Overlay(Bits sent, Bits received, long offset) {
    static final int WINDOW_BITS = 1024;

    /** Wrong shifts at which files tend to resemble themselves: bits, bytes, words and packets. */
    private static final int[] DECOYS = {1, -1, 8, -8, 16, -32, PacketGrid.PACKET_BITS, -PacketGrid.PACKET_BITS};

    private static final double MAX_ERROR_RATE = 0.35;
    private static final double MIN_ERROR_RATE = 1e-4;

    /** A match is over once this many more errors have come than the matching bits make up for. */
    private static final int PATIENCE = 24;

    /** As many errors are forgiven at the end of a file, where no matching bits can follow. */
    private static final int PATIENCE_AT_END = 4;

    /**
     * A received bit that surely lies in a match.
     *
     * @param breakEven the density of errors that speaks neither for the match nor for chance
     */
    record Anchor(Overlay overlay, long position, double breakEven) {
        /** The match around the anchor, which begins no earlier than {@code earliest}. */
        Segment grow(long earliest) {
            long before = overlay.reach(this, -1, position - Math.max(earliest, overlay.start()));
            long after = overlay.reach(this, 1, overlay.end() - position);
            return new Segment(position - before, position + after, overlay.offset());
        }
    }

    Overlay at(long otherOffset) {
        return new Overlay(sent, received, otherOffset);
    }

    /** The first received bit that lies on a sent one. */
    long start() {
        return Math.max(0, -offset);
    }

    long end() {
        return Math.min(received.length(), sent.length() - offset);
    }

    /** Ones where the 64 bits from {@code position} on differ. */
    long difference(long position) {
        return received.word(position) ^ sent.word(position + offset);
    }

    long errors(long from, long to) {
        long errors = 0;
        for (long position = from; position < to; position += Long.SIZE) {
            errors += Long.bitCount(difference(position) & Bits.leading(to - position));
        }
        return errors;
    }

    /**
     * Tests the window at {@code from}. Agreement alone proves nothing in a file that is mostly zeros or text, so the
     * window must have fewer errors here than at any decoy shift, by {@code sigmas} standard deviations of the two counts.
     */
    Optional<Anchor> confirm(long from, double sigmas) {
        long to = Math.min(from + WINDOW_BITS, end());
        if (from < start() || to - from < Long.SIZE) {
            return Optional.empty();
        }
        long errors = errors(from, to);
        if (errors > MAX_ERROR_RATE * (to - from)) {
            return Optional.empty();
        }
        Overlay rival = this;
        long byChance = Long.MAX_VALUE;
        for (int shift : DECOYS) {
            Overlay decoy = at(offset + shift);
            long decoyErrors = decoy.errors(from, to);
            if (decoyErrors < byChance) {
                byChance = decoyErrors;
                rival = decoy;
            }
        }
        boolean standsOut = byChance - errors > sigmas * Math.sqrt((double) (byChance + errors));
        return standsOut ? Optional.of(anchor(from, to, rival)) : Optional.empty();
    }

    /** The window may be part junk, so its most telling word is the anchor and its better words give the error rate. */
    private Anchor anchor(long from, long to, Overlay rival) {
        int[] errors = new int[(int) ((to - from) / Long.SIZE)];
        long telling = from;
        int widestLead = Integer.MIN_VALUE;
        for (int n = 0; n < errors.length; n++) {
            long position = from + (long) n * Long.SIZE;
            errors[n] = Long.bitCount(difference(position));
            int lead = Long.bitCount(rival.difference(position)) - 2 * errors[n];
            if (lead > widestLead) {
                widestLead = lead;
                telling = position;
            }
        }
        Arrays.sort(errors);
        double chanceRate = Math.min(0.5, (double) rival.errors(from, to) / (to - from));
        double errorRate = Math.clamp((double) errors[errors.length / 4] / Long.SIZE, MIN_ERROR_RATE, 0.7 * chanceRate);
        double evidenceOfMatch = Math.log((1 - errorRate) / (1 - chanceRate));
        double evidenceOfError = Math.log(chanceRate / errorRate);
        return new Anchor(this, telling + Long.SIZE / 2, evidenceOfMatch / (evidenceOfMatch + evidenceOfError));
    }

    /** The likeliest length, up to {@code most}, of the match that leads from the anchor in a direction of 1 or -1. */
    private long reach(Anchor anchor, int direction, long most) {
        long errors = 0;
        long best = 0;
        double bestScore = 0;
        for (long done = 0; done < most; done += Long.SIZE) {
            long wrong = direction > 0
                    ? difference(anchor.position() + done)
                    : Long.reverse(difference(anchor.position() - done - Long.SIZE));
            for (wrong &= Bits.leading(most - done); wrong != 0; wrong ^= Long.highestOneBit(wrong)) {
                long length = done + Long.numberOfLeadingZeros(wrong);
                double score = anchor.breakEven() * length - errors++;
                if (score > bestScore) {
                    bestScore = score;
                    best = length;
                } else if (score < bestScore - PATIENCE) {
                    return best;
                }
            }
        }
        return anchor.breakEven() * most - errors >= bestScore - PATIENCE_AT_END ? most : best;
    }
}
