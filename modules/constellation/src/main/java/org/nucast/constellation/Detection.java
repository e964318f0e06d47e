package org.nucast.constellation;

import java.util.Locale;

/** How a cell is decided for one point. */
public enum Detection {
    /** The most probable point, given the cell and the points' probabilities. It makes the fewest symbol errors. */
    MAP,
    /** The nearest point. */
    ML;

    /** What the rule adds to a point's cost for being rare. */
    public double penalty(double probability) {
        return this == MAP ? -Math.log(probability) : 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
