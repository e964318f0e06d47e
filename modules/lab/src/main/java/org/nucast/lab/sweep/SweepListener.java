package org.nucast.lab.sweep;

import org.nucast.lab.sim.Tally;

/** Follows a sweep as it runs, on the thread that runs it. */
public interface SweepListener {
    default void curveBegins(Contender contender) {}

    /** A work unit has been counted; {@code share} of the point is done. */
    default void progress(double snrDb, Tally soFar, double share) {}

    default void pointEnds(Point point) {}

    /** In place of {@link #pointEnds}, for a saved point that another version of the decoder finished. */
    default void pointIsKept(Point point) {
        pointEnds(point);
    }

    /** Asked after each work unit. Once true, the curve ends with the points that are finished, which may be none. */
    default boolean wantsStop() {
        return false;
    }
}
