package org.nucast.lab.sweep;

import java.util.Locale;

/** Why a point ended. */
public enum Stop {
    FAILED_BLOCKS,
    BIT_ERRORS,
    BIT_BUDGET,
    TIME_BUDGET,
    /** A threshold search only needed to know on which side of the target it lies. */
    PROBE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
