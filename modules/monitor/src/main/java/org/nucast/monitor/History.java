package org.nucast.monitor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.ReceiverStatus;

/** The last two minutes of a link. It is kept here, so that a page opened after a dropout still shows it. */
final class History {
    static final Duration INTERVAL = Duration.ofMillis(250);

    private static final int MAX_POINTS = 480;
    private static final int PACKET_BITS = 8 * ReedSolomon.DATA_BYTES;

    /** Reed-Solomon mends eight bytes, so a packet beyond repair had at least this many wrong bits. */
    private static final int LEAST_ERRORS_OF_A_LOSS = 9;

    /**
     * The time since the point before. Counts rather than ratios, so that points can be added up; MER and threshold are
     * NaN without a lock.
     */
    record Point(double seconds, double signalSeconds, float merDb, float thresholdDb, Counts counts) {}

    /** @param bitErrors after the inner decoder; a lower bound once packets are lost */
    record Counts(long channelBits, long channelErrors, long bits, long bitErrors, long packets, long lost) {
        static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);

        static Counts of(ReceiverStatus status) {
            long lost = status.packetsUncorrected();
            long mended = Math.round(status.innerBer() * PACKET_BITS * (double) (status.packets() - lost));
            return new Counts(
                    status.channelBits(),
                    status.channelBitErrors(),
                    status.packets() * PACKET_BITS,
                    mended + LEAST_ERRORS_OF_A_LOSS * lost,
                    status.packets(),
                    lost);
        }

        Counts minus(Counts earlier) {
            return new Counts(
                    channelBits - earlier.channelBits,
                    channelErrors - earlier.channelErrors,
                    bits - earlier.bits,
                    bitErrors - earlier.bitErrors,
                    packets - earlier.packets,
                    lost - earlier.lost);
        }
    }

    private final Deque<Point> points = new ArrayDeque<>();
    private Counts counted = Counts.NONE;
    private long frames;

    /** The counts start from zero again. */
    synchronized void restartCounts() {
        counted = Counts.NONE;
        frames = 0;
    }

    synchronized void add(double seconds, Reading reading) {
        ReceiverStatus status = reading.status();
        // In a narrow channel a frame takes longer than an interval.
        if (reading.locked() && status.frames() == frames) {
            return;
        }
        Counts total = Counts.of(status);
        points.addLast(new Point(
                seconds,
                reading.signalSeconds(),
                (float) reading.merDb(),
                reading.locked() ? (float) Thresholds.merDb(status.link()) : Float.NaN,
                total.minus(counted)));
        counted = total;
        frames = status.frames();
        if (points.size() > MAX_POINTS) {
            points.removeFirst();
        }
    }

    /** Oldest first. */
    synchronized List<Point> after(double seconds) {
        return points.stream().filter(point -> point.seconds() > seconds).toList();
    }
}
