package org.nucast.constellation;

import org.nucast.dsp.internal.Spelling;

/** How bit likelihoods are worked out from a cell. */
public enum Demapping {
    /**
     * A 2D set of up to 256 points with quadrant symmetry is looked up in a table of exact results, on a grid much
     * finer than the noise. Any other set is demapped as by {@link #REDUCED}.
     */
    TABLE("table"),
    /** Exact for 1D sets. A 2D set with quadrant symmetry is searched in the cell's quadrant and along its edges. */
    REDUCED("reduced"),
    /** The sum over all points. */
    EXACT("exact"),
    /** The nearest point with each bit value. */
    MAX_LOG("max-log");

    private final String spelling;

    Demapping(String spelling) {
        this.spelling = spelling;
    }

    public static Demapping parse(String text) {
        return Spelling.parse(Demapping.class, "demapper", text);
    }

    @Override
    public String toString() {
        return spelling;
    }
}
