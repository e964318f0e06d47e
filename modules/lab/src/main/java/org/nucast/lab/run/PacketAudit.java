package org.nucast.lab.run;

import java.util.Arrays;
import org.nucast.io.ts.Packets;
import org.nucast.lab.internal.run.PacketDamage;
import org.nucast.modem.Link;
import org.nucast.modem.ReceiverListener;

/**
 * Compares the packets that come out of a receiver with those that went into the transmitter. It looks on from
 * outside: the receiver learns nothing from it. Thread-safe.
 */
public final class PacketAudit implements Sender.Tap, ReceiverListener {
    /** More packets than can be on their way at once, but for those in a time interleaver. */
    private static final int LEAST_WINDOW = 1 << 14;

    /** A damaged packet is taken for a sent one if fewer bits differ. Unrelated ones differ in 752, give or take 20. */
    private static final int MAX_DISTANCE = 600;

    /** A search of the whole window is slow, so only one unknown packet in this many gets one. */
    private static final int SEARCH_INTERVAL = 64;

    /** 4096 points at rate 5/6. */
    private static final int MOST_BITS_PER_CELL = 10;

    private static final int MAX_LATENCY_MILLIS = 10_000;

    /**
     * Null packets count towards the bit errors only.
     *
     * @param unflagged packets that were passed as good and had not been sent
     * @param latencyMillis the median from transmitter to receiver
     */
    public record Result(
            long sent,
            long intact,
            long unflagged,
            long bits,
            long errorsBeforeReedSolomon,
            long errorsAfterReedSolomon,
            double latencyMillis) {}

    private final int windowPackets;
    private final byte[] window;
    private final long[] sentAt;
    private final byte[] nullPacket = new byte[Packets.SIZE];
    private final long[] latencies = new long[MAX_LATENCY_MILLIS + 1];
    private long sent;

    /** The packet after the last that arrived intact, and the one that a damaged packet most likely is. */
    private long confirmed;

    private long likely;
    private long unknown;
    private long intact;
    private long unflagged;
    private long bits;
    private long errorsBefore;
    private long errorsAfter;

    public PacketAudit() {
        this(0);
    }

    /** For a link that may be interleaved in time, and may change to any constellation and rate. */
    public PacketAudit(Link link) {
        this(link.interleavedFrames()
                * Link.SYMBOLS_PER_FRAME
                * link.cellsPerSymbol()
                / Packets.BITS
                * MOST_BITS_PER_CELL);
    }

    private PacketAudit(int interleavedPackets) {
        windowPackets = LEAST_WINDOW + interleavedPackets;
        window = new byte[windowPackets * Packets.SIZE];
        sentAt = new long[windowPackets];
        Packets.putNulls(nullPacket, 0, 1);
    }

    @Override
    public synchronized void sent(byte[] payload, int length) {
        long now = System.nanoTime();
        for (int at = 0; at < length; at += Packets.SIZE) {
            if (!Packets.isNull(payload, at)) {
                System.arraycopy(payload, at, window, position(sent), Packets.SIZE);
                sentAt[(int) (sent++ % windowPackets)] = now;
            }
        }
        confirmed = Math.max(confirmed, sent - windowPackets);
        likely = Math.max(likely, confirmed);
    }

    @Override
    public synchronized void packet(byte[] corrected, byte[] beforeReedSolomon, boolean isIntact) {
        if (isIntact) {
            count(corrected, beforeReedSolomon, corrected, 0);
            if (!Packets.isNull(corrected, 0)) {
                confirm(corrected);
            }
            return;
        }
        int fromNull = PacketDamage.distance(corrected, nullPacket, 0);
        long original = identify(corrected, Math.min(fromNull, MAX_DISTANCE));
        if (original >= 0) {
            count(corrected, beforeReedSolomon, window, position(original));
            likely = original + 1;
        } else if (fromNull < MAX_DISTANCE) {
            count(corrected, beforeReedSolomon, nullPacket, 0);
        }
    }

    private void confirm(byte[] packet) {
        for (long number = confirmed; number < sent; number++) {
            int at = position(number);
            if (Arrays.equals(packet, 0, Packets.SIZE, window, at, at + Packets.SIZE)) {
                long millis = Math.round((System.nanoTime() - sentAt[(int) (number % windowPackets)]) / 1e6);
                latencies[(int) Math.min(millis, MAX_LATENCY_MILLIS)]++;
                intact++;
                confirmed = number + 1;
                likely = confirmed;
                return;
            }
        }
        unflagged++;
    }

    /** The number of the sent packet that is nearest and within {@code limit}, or -1. */
    private long identify(byte[] packet, int limit) {
        if (likely < sent && PacketDamage.distance(packet, window, position(likely)) < limit) {
            return likely;
        }
        long best = -1;
        if (limit == MAX_DISTANCE && unknown++ % SEARCH_INTERVAL == 0) {
            int least = limit;
            for (long number = confirmed; number < sent; number++) {
                int distance = PacketDamage.distance(packet, window, position(number));
                best = distance < least ? number : best;
                least = Math.min(least, distance);
            }
        }
        return best;
    }

    private void count(byte[] corrected, byte[] beforeReedSolomon, byte[] truth, int at) {
        bits += Packets.BITS;
        PacketDamage damage = PacketDamage.of(corrected, beforeReedSolomon, truth, at);
        errorsBefore += damage.innerBits();
        errorsAfter += damage.outerBits();
    }

    private int position(long number) {
        return (int) (number % windowPackets) * Packets.SIZE;
    }

    public synchronized Result result() {
        int median = 0;
        for (long seen = latencies[0]; 2 * seen < intact; seen += latencies[median]) {
            median++;
        }
        return new Result(sent, intact, unflagged, bits, errorsBefore, errorsAfter, intact == 0 ? Double.NaN : median);
    }
}
