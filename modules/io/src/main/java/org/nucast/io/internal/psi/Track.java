package org.nucast.io.internal.psi;

/** What has come on one PID. Time is counted in packets of the whole stream. */
final class Track {
    /** A longer step of a programme's clock is a jump. */
    private static final long LONGEST_STEP = PacketFields.TICKS_PER_SECOND;

    long packets;
    /** When it last came, or was first expected. */
    long lastSeen;

    private final long firstSeen;
    private int counter = -1;
    private boolean repeated;
    private long pcr = -1;
    private long ticks;

    Track(long now) {
        firstSeen = now;
        lastSeen = now;
    }

    /** Returns false if packets are missing before this one, or it has come more than twice. */
    boolean add(byte[] packet, long now) {
        packets++;
        lastSeen = now;
        if (PacketFields.hasPcr(packet, 0)) {
            long step = PacketFields.ticksBetween(pcr, PacketFields.pcr(packet, 0));
            ticks += pcr >= 0 && step > 0 && step < LONGEST_STEP ? step : 0;
            pcr = PacketFields.pcr(packet, 0);
        }
        int before = counter;
        boolean wasRepeated = repeated;
        boolean announced =
                PacketFields.hasAdaptation(packet, 0) && packet[4] != 0 && PacketFields.isDiscontinuous(packet, 0);
        counter = PacketFields.continuity(packet, 0);
        if (!PacketFields.hasPayload(packet, 0)) {
            return before < 0 || announced || counter == before;
        }
        repeated = counter == before;
        return before < 0 || announced || counter == (before + 1 & 0x0F) || (repeated && !wasRepeated);
    }

    /** Whether the latest packet was a copy of the one before. */
    boolean isRepeated() {
        return repeated;
    }

    /** How long it has run by its clock references; 0 if it has none. */
    double clockSeconds() {
        return (double) ticks / PacketFields.TICKS_PER_SECOND;
    }

    long age(long now) {
        return now - firstSeen + 1;
    }
}
