package org.nucast.io.ts;

/** Watches a network source for a rate that is above the link's for longer than a burst. */
public final class ArrivalMeter {
    /** The backlog that a link of exactly its rate would have built up, in seconds of that link. */
    private static final double MAX_BACKLOG_SECONDS = 1;

    private static final long MIN_SPAN_NANOS = 250_000_000;

    private final FeedListener listener;
    private boolean begun;
    private long sinceTime;
    private long sinceBytes;

    public ArrivalMeter(FeedListener listener) {
        this.listener = listener;
    }

    /** Takes a reading of the bytes that have arrived in all; the link's rate is in bits a second. */
    public void observe(long nanoTime, long arrivedBytes, double linkRate) {
        double seconds = (nanoTime - sinceTime) / 1e9;
        double bits = 8.0 * (arrivedBytes - sinceBytes);
        double backlogSeconds = bits / linkRate - seconds;
        boolean tooFast = begun && backlogSeconds > MAX_BACKLOG_SECONDS && nanoTime - sinceTime > MIN_SPAN_NANOS;
        if (tooFast) {
            listener.tooFast(bits / seconds, linkRate);
        }
        if (!begun || bits == 0 || (backlogSeconds <= 0 && nanoTime - sinceTime > MIN_SPAN_NANOS) || tooFast) {
            begun = true;
            sinceTime = nanoTime;
            sinceBytes = arrivedBytes;
        }
    }
}
