package org.nucast.io.ts;

import java.util.Locale;

/** When the packets of a transport stream are sent. */
public enum Pace {
    /** By PCR if a file goes to a live output or is looped, else as they come. */
    AUTO,
    /** When the stream's clock references say. */
    PCR,
    /** As they come. */
    NONE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
