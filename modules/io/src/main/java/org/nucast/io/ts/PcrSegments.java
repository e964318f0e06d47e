package org.nucast.io.ts;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.nucast.io.internal.psi.PacketFields;

/**
 * Gives each packet of a stream the time at which it is due. Packets lie evenly between one PCR and the next (ISO/IEC
 * 13818-1 clause 2.4.2.2), on the PID that {@link ClockChoice} follows.
 */
final class PcrSegments implements Closeable {
    /** Packets from one PCR to the next. Beyond this, they go on at the stream's mean rate. */
    static final int MAX_PACKETS = 16_384;

    /** A longer step between PCRs is a jump of the clock, not a pause. */
    private static final long MAX_STEP = 2L * PacketFields.TICKS_PER_SECOND;

    private static final int READ_PACKETS = 64;

    private final PacketSource source;
    private final byte[] data = new byte[MAX_PACKETS * Packets.SIZE];
    private int held;
    private int scanned;
    private int length;
    private int next;
    private boolean ended;

    private final ClockChoice clock = new ClockChoice();
    private long lastPcr;
    private double start;
    private double ticksPerPacket;
    private long timedTicks;
    private long timedPackets;
    private long timedNulls;

    PcrSegments(PacketSource source) {
        this.source = source;
    }

    /**
     * Makes a packet current, unless the source has stalled or ended.
     *
     * @param linkTicks the spacing to assume until the stream has shown its own
     */
    boolean prepare(double linkTicks, Duration wait) throws IOException {
        if (next < length) {
            return true;
        }
        start += length * ticksPerPacket;
        System.arraycopy(data, length * Packets.SIZE, data, 0, (held - length) * Packets.SIZE);
        held -= length;
        scanned -= length;
        length = 0;
        next = 0;
        ticksPerPacket = timedTicks > 0 ? (double) timedTicks / (timedPackets + timedNulls) : linkTicks;
        while (!scanToPcr()) {
            if (ended || held == MAX_PACKETS) {
                boolean hasRivals = clock.hasRivals();
                clock.forget();
                if (hasRivals) {
                    scanned = 0;
                    continue;
                }
                length = held;
                return length > 0;
            }
            int read = source.read(data, held, Math.min(READ_PACKETS, MAX_PACKETS - held), wait);
            if (read == 0) {
                return false;
            }
            ended = read < 0;
            held += Math.max(read, 0);
        }
        return true;
    }

    private boolean scanToPcr() {
        while (scanned < held) {
            int at = scanned++ * Packets.SIZE;
            if (!PacketFields.hasPcr(data, at)) {
                continue;
            }
            boolean continues = clock.hasClock();
            if (clock.follows(data, at)) {
                endSegmentAt(at, continues);
                return true;
            }
            if (clock.isOutlivedBy(data, at)) {
                // The new clock times the stream from its first PCR on.
                clock.forget();
                scanned = 0;
            }
        }
        return false;
    }

    private void endSegmentAt(int at, boolean continues) {
        length = scanned;
        long step = PacketFields.ticksBetween(lastPcr, PacketFields.pcr(data, at));
        if (continues && step > 0 && step <= MAX_STEP && !PacketFields.isDiscontinuous(data, at)) {
            ticksPerPacket = (double) step / length;
            timedTicks += step;
            for (int n = 0; n < length; n++) {
                if (Packets.isNull(data, n * Packets.SIZE)) {
                    timedNulls++;
                } else {
                    timedPackets++;
                }
            }
        }
        lastPcr = PacketFields.pcr(data, at);
    }

    boolean hasEnded() {
        return ended && next == held;
    }

    /** The mean so far, null packets left out; NaN until two PCRs have given the stream a rate. */
    double bitRate() {
        return (double) timedPackets * Packets.BITS * PacketFields.TICKS_PER_SECOND / timedTicks;
    }

    /** When the current packet is due, in ticks. */
    double due() {
        return start + (next + 1) * ticksPerPacket;
    }

    /** Makes this and all later packets due later. */
    void delay(double ticks) {
        start += ticks;
    }

    boolean isNull() {
        return Packets.isNull(data, next * Packets.SIZE);
    }

    void skip() {
        next++;
    }

    void moveTo(byte[] target, int at) {
        System.arraycopy(data, next++ * Packets.SIZE, target, at, Packets.SIZE);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
