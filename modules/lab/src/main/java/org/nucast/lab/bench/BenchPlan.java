package org.nucast.lab.bench;

import java.util.List;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/**
 * What a bench measures: every entry at every level.
 *
 * @param sampleRate the links' native one
 * @param packets counted at each point
 * @param intervalPackets the length of the intervals that are each held to the QEF limit
 * @param settleSeconds of samples dropped after each change; it must outlast the buffers from transmitter to receiver
 */
public record BenchPlan(
        List<Entry> entries,
        List<Double> cnDb,
        double sampleRate,
        int packets,
        int intervalPackets,
        double settleSeconds) {
    private static final int MAX_POINTS = 10_000;
    private static final int MAX_PACKETS = 1_000_000_000;

    /** A link, under the name that results give it. */
    public record Entry(String name, Link link) {
        double packetsPerFrame() {
            return Transmitter.payloadBytesPerFrame(link) / KnownSequence.PACKET_BYTES;
        }
    }

    public BenchPlan {
        entries = List.copyOf(entries);
        cnDb = List.copyOf(cnDb);
        require(!entries.isEmpty() && !cnDb.isEmpty(), "a bench needs at least one constellation and one C/N");
        require((long) entries.size() * cnDb.size() <= MAX_POINTS, "a bench has at most 10000 points");
        require(cnDb.stream().allMatch(db -> db >= -10 && db <= 60), "a C/N must lie between -10 and 60 dB");
        require(packets > 0 && packets <= MAX_PACKETS, "packets must lie between 1 and 1000000000");
        require(intervalPackets > 0, "an interval must have at least one packet");
        require(settleSeconds >= 0 && settleSeconds <= 60, "settling must take between 0 and 60 s");
        require(
                entries.stream().allMatch(e -> e.link().mode().carriesPackets()),
                "a bench needs " + Modes.having(Trait.PACKETS));
        require(
                entries.stream().map(Entry::name).distinct().count() == entries.size(),
                "two constellations have the same name");
    }

    public int points() {
        return entries.size() * cnDb.size();
    }

    /** How long the counted packets alone are on the air. */
    public double countingSeconds() {
        double samples = 0;
        for (Entry entry : entries) {
            samples += packets / entry.packetsPerFrame() * entry.link().samplesPerFrame();
        }
        return cnDb.size() * samples / sampleRate;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }
}
