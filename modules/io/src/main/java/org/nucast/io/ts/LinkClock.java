package org.nucast.io.ts;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.nucast.io.internal.psi.PacketFields;

/** The time of the link's packet slots, in ticks, and the restamping of PCRs to it. */
final class LinkClock {
    /** How far a restamped clock may stray from the stream's own before a discontinuity brings it back. */
    private static final double MAX_CLOCK_ERROR = 0.25 * PacketFields.TICKS_PER_SECOND;

    private final DoubleSupplier linkRate;

    /** For each PID, its clock less the link's. */
    private final Map<Integer, Long> clockOffsets = new HashMap<>();

    private double slotTicks;
    private double rateChangedAt;
    private long slots;

    /** @param linkRate in bits a second */
    LinkClock(DoubleSupplier linkRate) {
        this.linkRate = linkRate;
    }

    void followLinkRate() {
        double ticks = (double) Packets.BITS * PacketFields.TICKS_PER_SECOND / linkRate.getAsDouble();
        if (ticks != slotTicks) {
            rateChangedAt = now();
            slots = 0;
            slotTicks = ticks;
        }
    }

    double slotTicks() {
        return slotTicks;
    }

    /** The time of the slot being filled. A product, since a running sum would drift. */
    double now() {
        return rateChangedAt + slots * slotTicks;
    }

    void nextSlot() {
        slots++;
    }

    /** Takes the packet's PCR to be right as it is, in this slot. */
    void anchor(byte[] packets, int at) {
        clockOffsets.put(PacketFields.pid(packets, at), PacketFields.pcr(packets, at) - Math.round(now()));
    }

    /** Gives a packet that was due at some time the PCR of this slot. */
    void restamp(byte[] packets, int at, double due) {
        int pid = PacketFields.pid(packets, at);
        long wanted = PacketFields.pcr(packets, at) - Math.round(due);
        Long offset = clockOffsets.get(pid);
        if (offset != null && Math.abs(PacketFields.ticksBetween(offset, wanted)) > MAX_CLOCK_ERROR) {
            PacketFields.markDiscontinuous(packets, at);
        }
        if (offset == null || PacketFields.isDiscontinuous(packets, at)) {
            offset = wanted;
            clockOffsets.put(pid, offset);
        }
        PacketFields.setPcr(packets, at, Math.round(now()) + offset);
    }
}
