package org.nucast.modem.internal.packet;

import org.jspecify.annotations.Nullable;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Priority;

/** The run of a label's bits that one stream's code fills: all of them, unless the signal is hierarchical. */
public record LabelBits(int first, int count) {
    /** The first two bits of a DVB-T label give the quadrant. */
    private static final int QUADRANT = 2;

    public static LabelBits of(int inLabel, @Nullable Hierarchy hierarchy) {
        if (hierarchy == null) {
            return new LabelBits(0, inLabel);
        }
        return hierarchy.stream() == Priority.HP
                ? new LabelBits(0, QUADRANT)
                : new LabelBits(QUADRANT, inLabel - QUADRANT);
    }

    public int end() {
        return first + count;
    }
}
