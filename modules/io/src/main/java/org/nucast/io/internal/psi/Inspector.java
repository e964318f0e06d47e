package org.nucast.io.internal.psi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.nucast.io.ts.Packets;

/**
 * Watches a received transport stream for its services and its errors. One thread adds packets, and any may ask. Time
 * is that of the link, as counted in packets.
 */
public final class Inspector {
    // The longest waits that TR 101 290 allows. That for a component is left to the user, and this is the usual one.
    private static final double TABLE_SECONDS = 0.5;
    private static final double COMPONENT_SECONDS = 5;
    // Sync is lost after so many wrong sync bytes in a row, and regained after so many right ones.
    private static final int TO_LOSE = 2;
    private static final int TO_REGAIN = 5;
    /** The waits are checked once in so many packets. */
    private static final int CHECK_EVERY = 16;

    private final DoubleSupplier linkRate;
    private final Directory directory = new Directory();
    private final @Nullable Track[] tracks = new Track[PacketFields.NULL_PID + 1];
    private double packetsPerSecond = Double.NaN;
    private long now;
    private long nextCheck;
    private long nextRate;
    private boolean inSync;
    /** Of right sync bytes, or if negative of wrong ones. */
    private int run;

    private long syncLosses;
    private long syncBytes;
    private long patErrors;
    private long continuityErrors;
    private long pmtErrors;
    private long pidErrors;

    /** @param linkRate in bits a second; it is asked now and then while packets are added */
    public Inspector(DoubleSupplier linkRate) {
        this.linkRate = linkRate;
    }

    /** The sync byte is the one that was received, before a damaged packet was given the right one. */
    public synchronized void add(byte[] packet, byte syncByte) {
        followSync(syncByte == Packets.SYNC);
        // Null packets lead a transmission in and out, and are no wait for a table.
        now += now > 0 || isContent(packet) ? 1 : 0;
        if (!isContent(packet)) {
            return;
        }
        int pid = PacketFields.pid(packet, 0);
        Track track = track(pid);
        continuityErrors += track.add(packet, now) ? 0 : 1;
        if (now >= nextCheck) {
            checkWaits();
        }
        if (directory.readsTablesOn(pid) && PacketFields.isScrambled(packet, 0)) {
            patErrors += pid == Tables.PAT_PID ? 1 : 0;
            pmtErrors += pid != Tables.PAT_PID && pid != Tables.SDT_PID ? 1 : 0;
        } else if (directory.readsTablesOn(pid) && !track.isRepeated()) {
            directory.add(packet, now);
        }
    }

    private static boolean isContent(byte[] packet) {
        return !PacketFields.isDamaged(packet, 0) && !Packets.isNull(packet, 0);
    }

    private Track track(int pid) {
        Track track = tracks[pid];
        if (track == null) {
            track = new Track(now);
            tracks[pid] = track;
        }
        return track;
    }

    private void followSync(boolean right) {
        run = right ? Math.clamp(run + 1L, 1, TO_REGAIN) : Math.clamp(run - 1L, -TO_LOSE, -1);
        syncBytes += inSync && !right ? 1 : 0;
        syncLosses += inSync && run == -TO_LOSE ? 1 : 0;
        inSync = run == TO_REGAIN || (inSync && run > -TO_LOSE);
    }

    /** Says that packets have stopped coming for a while, as when the receiver has lost the signal. */
    public synchronized void interrupted() {
        syncLosses += inSync ? 1 : 0;
        inSync = false;
        run = 0;
    }

    /** Each wait that has run out counts once, and begins again. */
    private void checkWaits() {
        nextCheck = now + CHECK_EVERY;
        if (now >= nextRate) {
            packetsPerSecond = linkRate.getAsDouble() / Packets.BITS;
            nextRate = now + (long) (TABLE_SECONDS * packetsPerSecond);
        }
        if (hasRunOut(directory.lastPat, TABLE_SECONDS)) {
            patErrors++;
            directory.lastPat = now;
        }
        for (Directory.Entry entry : directory.programmes.values()) {
            if (hasRunOut(entry.lastPmt, TABLE_SECONDS)) {
                pmtErrors++;
                entry.lastPmt = now;
            }
            for (Tables.Component component : entry.content.components()) {
                Track track = track(component.pid());
                if (hasRunOut(track.lastSeen, COMPONENT_SECONDS) && component.isSteady()) {
                    pidErrors++;
                    track.lastSeen = now;
                }
            }
        }
    }

    private boolean hasRunOut(long since, double seconds) {
        return now - since > seconds * packetsPerSecond;
    }

    public synchronized StreamErrors errors() {
        return new StreamErrors(
                syncLosses, syncBytes, patErrors + directory.strays, continuityErrors, pmtErrors, pidErrors);
    }

    public synchronized List<Service> services() {
        List<Service> services = new ArrayList<>();
        directory.programmes.forEach((id, entry) -> {
            Track clock = track(entry.content.clockPid());
            List<Service.Part> parts = entry.content.components().stream()
                    .map(part -> new Service.Part(part.pid(), part.codec(), bitRate(track(part.pid()), clock)))
                    .toList();
            Tables.Naming naming = directory.namings.get(id);
            services.add(new Service(
                    id,
                    naming == null ? null : naming.name(),
                    naming == null ? null : naming.provider(),
                    parts.stream().mapToDouble(Service.Part::bitRate).sum(),
                    parts));
        });
        return services;
    }

    /** A file that was sent as fast as the link could take it still has the rates at which it plays. */
    private double bitRate(Track track, Track clock) {
        double seconds = clock.clockSeconds() > 0 ? clock.clockSeconds() : track.age(now) / packetsPerSecond;
        return Math.rint((double) track.packets * Packets.BITS / seconds);
    }
}
