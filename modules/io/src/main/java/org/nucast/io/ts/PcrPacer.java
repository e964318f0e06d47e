package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * Turns a stream into one of the link's constant rate: each packet leaves when its PCR says, null packets fill the
 * rest, and every PCR is restamped to the place where it ends up. A stream that is too fast loses nothing, but plays
 * slowly.
 */
public final class PcrPacer implements PacketSource {
    /** How late a packet may be before the stream's clock is set back. Decoders buffer about this much. */
    private static final double MAX_LAG = 0.5 * Packets.TICKS_PER_SECOND;

    /** How far a restamped clock may stray from the stream's own before a discontinuity brings it back. */
    private static final double MAX_CLOCK_ERROR = 0.25 * Packets.TICKS_PER_SECOND;

    private final PcrSegments segments;
    private final FeedListener listener;
    private final DoubleSupplier linkRate;
    private final boolean neverStarve;

    /** For each PID, its clock less the link's. */
    private final Map<Integer, Long> clockOffsets = new HashMap<>();

    private double slotTicks;
    private double rateChangedAt;
    private long slots;
    private boolean begun;
    private double backlogSince;
    private long backlogPackets;

    /**
     * @param linkRate in bits a second
     * @param neverStarve whether to send null packets, rather than wait, when the source stalls
     */
    public PcrPacer(PacketSource source, DoubleSupplier linkRate, boolean neverStarve, FeedListener listener) {
        segments = new PcrSegments(source);
        this.linkRate = linkRate;
        this.neverStarve = neverStarve;
        this.listener = listener;
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        followLinkRate();
        int done = 0;
        for (; done < count; done++, slots++) {
            int at = (first + done) * Packets.SIZE;
            boolean ready = prepare(neverStarve || done > 0 ? Duration.ZERO : wait);
            if (!ready && (segments.hasEnded() || !neverStarve)) {
                break;
            }
            if (ready && isDue()) {
                send(packets, at);
            } else {
                Packets.putNulls(packets, at, 1);
                backlogSince = now();
                backlogPackets = 0;
            }
        }
        if (done > 0 || !segments.hasEnded()) {
            return done;
        }
        if (segments.bitRate() > linkRate.getAsDouble()) {
            listener.tooFast(segments.bitRate(), linkRate.getAsDouble());
        }
        return -1;
    }

    private void followLinkRate() {
        double ticks = (double) Packets.BITS * Packets.TICKS_PER_SECOND / linkRate.getAsDouble();
        if (ticks != slotTicks) {
            rateChangedAt = now();
            slots = 0;
            slotTicks = ticks;
        }
    }

    /** The time of the slot being filled, in ticks. A product, since a running sum would drift. */
    private double now() {
        return rateChangedAt + slots * slotTicks;
    }

    private boolean isDue() {
        return segments.due() <= now() + slotTicks / 2;
    }

    /** Passes over the stream's own null packets, as they fall due. */
    private boolean prepare(Duration wait) throws IOException {
        while (segments.prepare(slotTicks, wait)) {
            if (!begun) {
                begun = true;
                segments.delay(now() - segments.due());
            }
            if (!segments.isNull() || !isDue()) {
                return true;
            }
            segments.skip();
        }
        return false;
    }

    private void send(byte[] packets, int at) {
        if (now() - segments.due() > MAX_LAG) {
            fallBehind();
        }
        backlogPackets++;
        double due = segments.due();
        segments.moveTo(packets, at);
        if (Packets.hasPcr(packets, at)) {
            restamp(packets, at, due);
        }
    }

    private void fallBehind() {
        double link = linkRate.getAsDouble();
        double seconds = (segments.due() - backlogSince) / Packets.TICKS_PER_SECOND;
        if (segments.bitRate() > link) {
            listener.tooFast(segments.bitRate(), link);
        } else if (seconds > 0) { // Otherwise the source had stalled.
            listener.tooFast(backlogPackets * Packets.BITS / seconds, link);
        }
        segments.delay(now() - segments.due());
        backlogSince = now();
        backlogPackets = 0;
    }

    private void restamp(byte[] packets, int at, double due) {
        int pid = Packets.pid(packets, at);
        long wanted = Packets.pcr(packets, at) - Math.round(due);
        Long offset = clockOffsets.get(pid);
        if (offset != null && Math.abs(Packets.ticksBetween(offset, wanted)) > MAX_CLOCK_ERROR) {
            Packets.markDiscontinuous(packets, at);
        }
        if (offset == null || Packets.isDiscontinuous(packets, at)) {
            offset = wanted;
            clockOffsets.put(pid, offset);
        }
        Packets.setPcr(packets, at, Math.round(now()) + offset);
    }

    @Override
    public void close() throws IOException {
        segments.close();
    }
}
