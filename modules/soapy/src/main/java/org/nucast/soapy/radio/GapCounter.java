package org.nucast.soapy.radio;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the gaps in received samples once each, whether the driver reports them, time stamps show them, or both. */
final class GapCounter {
    /** Stamps are rounded to ticks and to nanoseconds; no driver drops less than a packet. */
    private static final double TOLERANCE_SAMPLES = 4;

    private final double samplesPerNs;
    private final AtomicLong gaps = new AtomicLong();
    private final AtomicLong lostSamples = new AtomicLong();
    private volatile boolean hasStamp;
    private long stampNs;
    private long samplesSinceStamp;
    private boolean inGap;
    private boolean reportedSinceStamp;

    /** @param sampleRate of one chain, whose samples are the ones counted here */
    GapCounter(double sampleRate) {
        samplesPerNs = sampleRate / 1e9;
    }

    long gaps() {
        return gaps.get();
    }

    long lostSamples() {
        return lostSamples.get();
    }

    boolean hasSeenStamps() {
        return hasStamp;
    }

    /** The driver says that samples were dropped here. */
    void reported() {
        if (!inGap) {
            gaps.incrementAndGet();
        }
        inGap = true;
        reportedSinceStamp = true;
    }

    /** The next samples begin at this time. */
    void stamped(long timeNs) {
        if (hasStamp && timeNs == stampNs) {
            // A further fragment of one buffer, under the stamp of its first.
            return;
        }
        double missing = (timeNs - stampNs) * samplesPerNs - samplesSinceStamp;
        if (hasStamp && missing > TOLERANCE_SAMPLES) {
            lostSamples.addAndGet(Math.round(missing));
            if (!reportedSinceStamp) {
                gaps.incrementAndGet();
            }
        }
        hasStamp = true;
        stampNs = timeNs;
        samplesSinceStamp = 0;
        reportedSinceStamp = false;
    }

    void received(int count) {
        samplesSinceStamp += count;
        inGap = false;
    }
}
