package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.nucast.io.internal.psi.PacketFields;

/**
 * Passes packets on, and watches their PCRs for a rate above the link's. That is the only sign of it in a source that
 * waits for its reader.
 */
final class PcrRateMeter implements PacketSource {
    /** Long enough for the peaks of a variable rate to average out. */
    private static final long SPAN_TICKS = 3L * PacketFields.TICKS_PER_SECOND;

    private final PacketSource source;
    private final DoubleSupplier linkRate;
    private final FeedListener listener;
    private final ClockChoice clock = new ClockChoice();
    private long lastPcr;
    private long ticks;
    private long packetsInSpan;

    PcrRateMeter(PacketSource source, DoubleSupplier linkRate, FeedListener listener) {
        this.source = source;
        this.linkRate = linkRate;
        this.listener = listener;
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        int read = source.read(packets, first, count, wait);
        for (int n = 0; n < read; n++) {
            int at = (first + n) * Packets.SIZE;
            packetsInSpan++;
            if (PacketFields.hasPcr(packets, at)) {
                boolean sameClock = clock.hasClock();
                if (clock.follows(packets, at)) {
                    observe(sameClock, PacketFields.pcr(packets, at));
                } else if (clock.isOutlivedBy(packets, at)) {
                    clock.forget();
                }
            }
        }
        return read;
    }

    private void observe(boolean sameClock, long pcr) {
        long step = PacketFields.ticksBetween(lastPcr, pcr);
        boolean continues = sameClock && step > 0 && step < SPAN_TICKS;
        lastPcr = pcr;
        ticks += step;
        double rate = (double) packetsInSpan * Packets.BITS * PacketFields.TICKS_PER_SECOND / ticks;
        if (continues && ticks >= SPAN_TICKS && rate > linkRate.getAsDouble()) {
            listener.tooFast(rate, linkRate.getAsDouble());
        }
        if (!continues || ticks >= SPAN_TICKS) {
            ticks = 0;
            packetsInSpan = 0;
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
