package org.nucast.modem;

import java.util.Locale;
import org.nucast.dsp.internal.Spelling;

/** One of the two streams of hierarchical DVB-T. */
public enum Priority {
    /** Chooses the quadrant, and so is the more robust. The one stream of any other signal counts as this. */
    HP,
    /** Chooses the point within the quadrant. */
    LP;

    public static Priority parse(String text) {
        return Spelling.parse(Priority.class, "stream", text);
    }

    public Priority other() {
        return this == HP ? LP : HP;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
