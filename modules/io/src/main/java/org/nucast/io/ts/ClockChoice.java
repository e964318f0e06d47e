package org.nucast.io.ts;

import java.util.HashMap;
import java.util.Map;
import org.nucast.io.internal.psi.PacketFields;

/** Chooses the PID whose PCRs time a stream: the first that has any, until it falls silent while another goes on. */
final class ClockChoice {
    /** Twice the longest interval between PCRs that ISO/IEC 13818-1 clause 2.7.2 allows. */
    private static final long SILENCE_TICKS = PacketFields.TICKS_PER_SECOND / 5;

    private static final int NO_PID = -1;

    /** The first PCR of each other PID since the chosen one's last. */
    private final Map<Integer, Long> rivals = new HashMap<>();

    private int pid = NO_PID;

    /** Whether this packet's PCR is one to go by. If there was no clock, it becomes the clock. */
    boolean follows(byte[] data, int at) {
        if (pid != NO_PID && pid != PacketFields.pid(data, at)) {
            return false;
        }
        pid = PacketFields.pid(data, at);
        rivals.clear();
        return true;
    }

    /** Takes a PCR that is not followed, and says whether it shows that the clock has fallen silent. */
    boolean isOutlivedBy(byte[] data, int at) {
        long pcr = PacketFields.pcr(data, at);
        long first = rivals.computeIfAbsent(PacketFields.pid(data, at), rival -> pcr);
        return Math.abs(PacketFields.ticksBetween(first, pcr)) > SILENCE_TICKS;
    }

    boolean hasRivals() {
        return !rivals.isEmpty();
    }

    boolean hasClock() {
        return pid != NO_PID;
    }

    /** Lets the next PCR choose anew. */
    void forget() {
        pid = NO_PID;
        rivals.clear();
    }
}
