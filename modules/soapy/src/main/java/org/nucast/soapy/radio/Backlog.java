package org.nucast.soapy.radio;

/**
 * Reckons, from what a transmitter was given and when, how much it has still to send. It errs on the high side, so a
 * gap that it finds was on the air, and once it has run out the radio has too. Times are of {@link System#nanoTime}.
 */
final class Backlog {
    /** The radio's clock is taken to be slower than any crystal is, or a long run would drift into false alarms. */
    private static final double SLOWEST_CLOCK = 1 + 100e-6;

    /** Queues fill at once, and what the backlog gains after this long is only that allowance for the clock. */
    private static final long FILLING_NS = 20_000_000_000L;

    private final double nsPerSample;
    private final long capacityNs;
    private long firstNs;
    private long sendsFromNs;
    private long dryAtNs;
    private boolean started;
    private volatile long longestNs;

    /** @param capacity no fewer samples than the driver can hold */
    Backlog(double sampleRate, long capacity) {
        nsPerSample = 1e9 / sampleRate * SLOWEST_CLOCK;
        capacityNs = Math.round(capacity * nsPerSample);
    }

    /**
     * Notes that samples are about to be offered, and returns whether the radio has run dry since the last.
     *
     * @param toleranceNs the way from the driver to the air. Less lateness is carried over until it adds up
     */
    boolean offering(long nowNs, long toleranceNs) {
        boolean gap = started && nowNs - dryAtNs > toleranceNs;
        if (gap) {
            dryAtNs = nowNs;
        }
        return gap;
    }

    /** The driver has taken samples, of which it sends none for another {@code waitNs}. */
    void given(int count, long nowNs, long waitNs) {
        if (!started) {
            firstNs = nowNs;
        }
        if (!started || waitNs > 0) {
            started = true;
            sendsFromNs = nowNs + waitNs;
            dryAtNs = sendsFromNs;
        }
        long fromNs = nowNs + Math.max(0, sendsFromNs - nowNs);
        long heldNs = Math.min(dryAtNs - fromNs + Math.round(count * nsPerSample), capacityNs);
        dryAtNs = fromNs + heldNs;
        if (nowNs - firstNs < FILLING_NS) {
            longestNs = Math.max(longestNs, heldNs);
        }
    }

    /** The driver has taken nothing, so it is as full as it gets. */
    void refused(long nowNs) {
        dryAtNs = nowNs + Math.max(dryAtNs - nowNs, longestNs);
    }

    /** Negative once the radio has run dry. */
    long leftNs(long nowNs) {
        return started ? dryAtNs - nowNs : 0;
    }

    double longestSeconds() {
        return longestNs / 1e9;
    }
}
