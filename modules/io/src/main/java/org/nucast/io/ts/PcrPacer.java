package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.nucast.io.internal.psi.PacketFields;

/**
 * Turns a stream into one of the link's constant rate: each packet leaves when its PCR says, null packets fill the
 * rest, and every PCR is restamped to the place where it ends up. A stream that is too fast loses nothing, but plays
 * slowly.
 */
public final class PcrPacer implements PacketSource {
    /** How late a packet may be before the stream's clock is set back. Decoders buffer about this much. */
    private static final double MAX_LAG = 0.5 * PacketFields.TICKS_PER_SECOND;

    private final PcrSegments segments;
    private final FeedListener listener;
    private final DoubleSupplier linkRate;
    private final boolean neverStarve;
    private final LinkClock clock;
    private boolean begun;
    private double backlogSince;
    private long backlogPackets;

    /**
     * @param linkRate in bits a second
     * @param neverStarve whether to send null packets, rather than wait, when the source stalls
     */
    public PcrPacer(PacketSource source, DoubleSupplier linkRate, boolean neverStarve, FeedListener listener) {
        segments = new PcrSegments(source);
        clock = new LinkClock(linkRate);
        this.linkRate = linkRate;
        this.neverStarve = neverStarve;
        this.listener = listener;
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        clock.followLinkRate();
        int done = 0;
        for (; done < count; done++, clock.nextSlot()) {
            int at = (first + done) * Packets.SIZE;
            boolean ready = prepare(neverStarve || done > 0 ? Duration.ZERO : wait);
            if (!ready && (segments.hasEnded() || !neverStarve)) {
                break;
            }
            if (ready && isDue()) {
                send(packets, at);
            } else {
                Packets.putNulls(packets, at, 1);
                backlogSince = clock.now();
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

    private boolean isDue() {
        return segments.due() <= clock.now() + clock.slotTicks() / 2;
    }

    /** Passes over the stream's own null packets, as they fall due. */
    private boolean prepare(Duration wait) throws IOException {
        while (segments.prepare(clock.slotTicks(), wait)) {
            if (!begun) {
                begun = true;
                segments.delay(clock.now() - segments.due());
            }
            if (!segments.isNull() || !isDue()) {
                return true;
            }
            segments.skip();
        }
        return false;
    }

    private void send(byte[] packets, int at) {
        if (clock.now() - segments.due() > MAX_LAG) {
            fallBehind();
        }
        backlogPackets++;
        double due = segments.due();
        segments.moveTo(packets, at);
        if (PacketFields.hasPcr(packets, at)) {
            clock.restamp(packets, at, due);
        }
    }

    private void fallBehind() {
        double link = linkRate.getAsDouble();
        double seconds = (segments.due() - backlogSince) / PacketFields.TICKS_PER_SECOND;
        if (segments.bitRate() > link) {
            listener.tooFast(segments.bitRate(), link);
        } else if (seconds > 0) { // Otherwise the source had stalled.
            listener.tooFast(backlogPackets * Packets.BITS / seconds, link);
        }
        segments.delay(clock.now() - segments.due());
        backlogSince = clock.now();
        backlogPackets = 0;
    }

    @Override
    public void close() throws IOException {
        segments.close();
    }
}
