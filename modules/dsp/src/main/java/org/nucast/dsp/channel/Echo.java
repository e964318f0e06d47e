package org.nucast.dsp.channel;

import java.io.Serializable;

/**
 * A copy of the signal beside the main path.
 *
 * @param delay in samples; negative if it comes before the main path
 * @param levelDb its power relative to the main path
 * @param phaseDegrees its phase at the centre frequency
 * @param shiftHz its Doppler shift
 */
public record Echo(double delay, double levelDb, double phaseDegrees, double shiftHz) implements Serializable {
    public static final int MAX_DELAY = 100_000;

    public Echo {
        Limits.within("an echo's delay", delay, -MAX_DELAY, MAX_DELAY, "samples");
        Limits.decibels("an echo's level", levelDb);
        Limits.within("an echo's phase", phaseDegrees, -360, 360, "degrees");
    }

    public Echo(double delay, double levelDb) {
        this(delay, levelDb, 0, 0);
    }
}
