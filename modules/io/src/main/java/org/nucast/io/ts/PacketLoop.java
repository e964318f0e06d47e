package org.nucast.io.ts;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.io.internal.psi.PacketFields;

/**
 * Repeats a stream for ever. On each pass the clock references, time stamps and continuity counters go on from where
 * the pass before left them, so that a player sees one long programme.
 */
public final class PacketLoop implements PacketSource {
    /** Subtitles and the like have long gaps, which say nothing about how long their last unit lasts. */
    private static final long MAX_LAST_STEP = PacketFields.TICKS_PER_SECOND / 2;

    /** Starts a pass. A pass without packets ends the loop. */
    @FunctionalInterface
    public interface Opener {
        PacketSource open() throws IOException;
    }

    private final Opener opener;
    private final @Nullable Track[] tracks = new Track[PacketFields.NULL_PID];
    private PacketSource pass;
    private boolean passIsEmpty = true;
    private long passes;
    private long period;

    public PacketLoop(PacketSource firstPass, Opener laterPasses) {
        pass = firstPass;
        opener = laterPasses;
    }

    @Override
    public int read(byte[] packets, int first, int count, Duration wait) throws IOException {
        int done = 0;
        while (done < count) {
            int read = pass.read(packets, first + done, count - done, wait);
            if (read < 0 && !passIsEmpty) {
                startNextPass();
                continue;
            }
            if (read <= 0) {
                return done > 0 ? done : read;
            }
            passIsEmpty = false;
            for (int n = 0; n < read; n++) {
                visit(packets, (first + done++) * Packets.SIZE);
            }
        }
        return done;
    }

    private void startNextPass() throws IOException {
        if (passes++ == 0) {
            long longest = Arrays.stream(tracks)
                    .mapToLong(track -> track == null ? 0 : track.duration())
                    .max()
                    .orElse(0);
            period = Math.ceilDiv(longest, PacketFields.TICKS_PER_STAMP) * PacketFields.TICKS_PER_STAMP;
        }
        pass.close();
        pass = opener.open();
        passIsEmpty = true;
    }

    private void visit(byte[] data, int at) {
        if (Packets.isNull(data, at) || PacketFields.isDamaged(data, at)) {
            return;
        }
        Track track = tracks[PacketFields.pid(data, at)];
        if (track == null) {
            track = new Track();
            tracks[PacketFields.pid(data, at)] = track;
        }
        if (passes == 0) {
            track.measure(data, at);
        } else {
            advance(data, at, track);
        }
    }

    private void advance(byte[] data, int at, Track track) {
        long shift = passes * period;
        if (PacketFields.hasPcr(data, at)) {
            PacketFields.setPcr(data, at, PacketFields.pcr(data, at) + shift);
        }
        int stamps = PesStamps.count(data, at);
        for (int n = 0; n < stamps; n++) {
            int position = PesStamps.position(data, at) + n * PesStamps.BYTES;
            PesStamps.write(data, position, PesStamps.read(data, position) + shift);
        }
        PacketFields.setContinuity(
                data, at, (int) (PacketFields.continuity(data, at) + passes * track.continuityStep()));
    }

    @Override
    public void close() throws IOException {
        pass.close();
    }

    /** What the first pass shows of one PID. */
    private static final class Track {
        private final Span clock = new Span();
        private final Span decoding = new Span();
        private boolean hasUnits;
        private int firstCounter = -1;
        private int lastCounter;

        void measure(byte[] data, int at) {
            hasUnits |= PacketFields.startsUnit(data, at);
            if (PacketFields.hasPayload(data, at)) {
                lastCounter = PacketFields.continuity(data, at);
                firstCounter = firstCounter < 0 ? lastCounter : firstCounter;
            }
            if (PacketFields.hasPcr(data, at)) {
                clock.add(PacketFields.pcr(data, at));
            }
            int stamps = PesStamps.count(data, at);
            if (stamps > 0) {
                decoding.add(PesStamps.read(data, PesStamps.position(data, at) + (stamps - 1) * PesStamps.BYTES));
            }
        }

        long duration() {
            return Math.max(clock.duration(), decoding.duration());
        }

        /** A PID with neither PES packets nor sections, such as a test pattern, is opaque and stays as it is. */
        int continuityStep() {
            return hasUnits && firstCounter >= 0 ? lastCounter + 1 - firstCounter : 0;
        }
    }

    /** The time that a series of stamps covers, the last one's share included. */
    private static final class Span {
        private long first;
        private long last;
        private long count;

        void add(long ticks) {
            first = count++ == 0 ? ticks : first;
            last = ticks;
        }

        long duration() {
            long ticks = PacketFields.ticksBetween(first, last);
            return count < 2 ? 0 : ticks + Math.min(ticks / (count - 1), MAX_LAST_STEP);
        }
    }
}
