package org.nucast.modem.internal.turbo;

import org.nucast.constellation.Constellation;

/** How turbo mode turns a constellation when it is asked to. */
public final class Rotation {
    private Rotation() {}

    /** The angles of DVB-T2, continued by its rule for 256 points. */
    public static Constellation of(Constellation set) {
        return set.rotated(
                switch (set.size()) {
                    case 4 -> Math.toRadians(29);
                    case 16 -> Math.toRadians(16.8);
                    case 64 -> Math.toRadians(8.6);
                    default -> Math.atan(1 / Math.sqrt(set.size()));
                });
    }
}
