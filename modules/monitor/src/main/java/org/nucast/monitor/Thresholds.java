package org.nucast.monitor;

import org.jspecify.annotations.Nullable;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Modes;

/** The MER at which a link is just quasi error free, for an ideal receiver on a Gaussian channel. */
final class Thresholds {

    private Thresholds() {}

    /** NaN where none is known: for a constellation of one's own, and in the file modes. */
    static double merDb(@Nullable Link link) {
        return link == null ? Double.NaN : Modes.of(link).thresholdDb(link).orElse(Double.NaN);
    }
}
