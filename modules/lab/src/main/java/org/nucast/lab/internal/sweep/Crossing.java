package org.nucast.lab.internal.sweep;

import java.util.List;
import java.util.Optional;
import org.nucast.lab.sim.Measure;
import org.nucast.lab.sim.Tally;

/**
 * Where a curve falls through a target BER, by interpolating the BER's logarithm.
 *
 * @param above the index of the last level above the target
 * @param share how far along the way to the next level the crossing lies, from 0 to 1
 */
public record Crossing(int above, double share, double decibels) {
    /**
     * A point of a curve. One with no errors stands in with the 95 % upper bound on its BER.
     */
    public record Level(double decibels, double berOrBound, boolean hasErrors) {
        /**
         * The bound is a sweep's, {@link Tally#interval}. It counts blocks and not bits, since a decoder's errors come in bursts.
         *
         * @param blockBits the length of the inner code's blocks
         */
        public static Level of(double decibels, long errors, long bits, int blockBits) {
            if (errors > 0) {
                return new Level(decibels, (double) errors / bits, true);
            }
            Tally clean = new Tally();
            clean.ber().addClean(Math.max(1, bits / blockBits), blockBits);
            return new Level(decibels, clean.interval(Measure.BER).high(), false);
        }
    }

    /**
     * Between the last level above the target and the next, of levels that rise. Nothing unless the next is shown to be
     * below it, which takes enough blocks where it has no errors.
     */
    public static Optional<Crossing> of(List<Level> curve, double targetBer) {
        for (int n = curve.size() - 2; n >= 0; n--) {
            Level above = curve.get(n);
            Level below = curve.get(n + 1);
            if (above.hasErrors() && above.berOrBound() > targetBer) {
                double share =
                        Math.log(above.berOrBound() / targetBer) / Math.log(above.berOrBound() / below.berOrBound());
                double decibels = above.decibels() + share * (below.decibels() - above.decibels());
                return below.berOrBound() <= targetBer
                        ? Optional.of(new Crossing(n, share, decibels))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }
}
