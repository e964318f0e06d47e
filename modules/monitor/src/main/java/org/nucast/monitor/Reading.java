package org.nucast.monitor;

import org.nucast.modem.LockStage;
import org.nucast.modem.ReceiverStatus;

/**
 * A receiver and its input at one moment.
 *
 * @param flowing whether samples are arriving; without them the status is only what was last true
 * @param signalSeconds the length of all the samples so far
 * @param elapsedSeconds since the first of them
 */
public record Reading(ReceiverStatus status, boolean flowing, double signalSeconds, double elapsedSeconds) {
    public boolean locked() {
        return flowing && status.locked();
    }

    public LockStage stage() {
        return flowing ? status.stage() : LockStage.NONE;
    }

    /** Over the last few frames; NaN without a lock. */
    public double merDb() {
        return locked() ? status.merDb() : Double.NaN;
    }
}
