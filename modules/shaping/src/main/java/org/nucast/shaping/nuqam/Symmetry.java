package org.nucast.shaping.nuqam;

import java.util.Locale;

/** How the points of a design are tied to each other. Each kind includes those before it as special cases. */
public enum Symmetry {
    /** A 1D set: I and Q take the same levels, each by its own label bits. */
    AXES,
    /** Mirrored in both axes and in the diagonals. */
    OCTANT,
    /** Mirrored in both axes; the first two label bits are the signs of I and Q. */
    QUADRANT,
    NONE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
