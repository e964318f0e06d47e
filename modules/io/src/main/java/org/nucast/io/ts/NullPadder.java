package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps a live output fed: passes packets on as they come, and makes up for a slow source with null packets. */
public final class NullPadder implements PacketSource {
    /** The most by which the stream is counted as ahead of the clock or behind it; more is forgotten. */
    private static final double MAX_BALANCE_SECONDS = 0.25;

    private static final Duration TICK = Duration.ofMillis(2);

    private final PacketSource source;
    private final DoubleSupplier linkRate;
    private final @Nullable LongSupplier nanoClock;
    private boolean begun;
    private boolean hasPassedAny;
    private boolean hasFilledGap;
    private long lastTime;
    private double owedPackets;

    private NullPadder(PacketSource source, DoubleSupplier linkRate, @Nullable LongSupplier nanoClock) {
        this.source = source;
        this.linkRate = linkRate;
        this.nanoClock = nanoClock;
    }

    /** For an output that sets the pace itself, as a radio does: every read is filled at once. */
    public static NullPadder always(PacketSource source) {
        return new NullPadder(source, () -> 0, null);
    }

    /**
     * For an output that takes whatever comes: the stream never falls behind the clock, but may run ahead of it.
     *
     * @param linkRate in bits a second
     */
    public static NullPadder byClock(PacketSource source, DoubleSupplier linkRate, LongSupplier nanoClock) {
        return new NullPadder(source, linkRate, nanoClock);
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        boolean behind = nanoClock == null || owedPackets >= count;
        int read = source.read(packets, first, count, behind ? Duration.ZERO : TICK);
        if (read < 0) {
            return -1;
        }
        // A short read may be the end of the source rather than a gap in it, and an end needs no padding.
        int more = read > 0 && read < count ? source.read(packets, first + read, count - read, Duration.ZERO) : 0;
        if (more < 0) {
            return read;
        }
        read += more;
        int total = nanoClock == null ? count : settle(nanoClock.getAsLong(), read, count);
        Packets.putNulls(packets, (first + read) * Packets.SIZE, total - read);
        hasPassedAny |= read > 0;
        hasFilledGap |= hasPassedAny && total > read;
        return total;
    }

    /** Whether the source, once begun, has ever been slower than the link. */
    boolean hasFilledGap() {
        return hasFilledGap;
    }

    /** Returns how many packets to send now. */
    private int settle(long now, int ready, int room) {
        double packetRate = linkRate.getAsDouble() / Packets.BITS;
        double limit = MAX_BALANCE_SECONDS * packetRate;
        owedPackets = Math.clamp(owedPackets + (begun ? (now - lastTime) / 1e9 * packetRate : 0), -limit, limit);
        begun = true;
        lastTime = now;
        int total = Math.clamp((long) owedPackets, ready, room);
        owedPackets -= total;
        return total;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
