package org.nucast.modem;

import java.util.Locale;
import org.nucast.dsp.internal.Spelling;

/** What a link does with a second transmitting antenna. */
public enum Mimo {
    /** It has none. */
    NONE,
    /** Both send every cell, in Alamouti's pairs. One receiving antenna is enough. */
    DIVERSITY,
    /** Each sends cells of its own, for twice the bit rate. It takes two receiving antennas. */
    MULTIPLEX;

    public static Mimo parse(String text) {
        return Spelling.parse(Mimo.class, "use of two antennas", text);
    }

    /** Those that transmit, which is the number of channels in the transmitter's samples. */
    public int antennas() {
        return this == NONE ? 1 : 2;
    }

    /** How many cells share a data carrier. */
    public int layers() {
        return this == MULTIPLEX ? 2 : 1;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
