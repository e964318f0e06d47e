package org.nucast.lab.sweep;

import java.util.Optional;
import org.nucast.lab.sim.ErrorCount;

/**
 * A point ends once it has both enough failed blocks and enough bit errors, or has used up either budget. The rule is
 * checked after each work unit.
 */
public record StopRule(long failedBlocks, long bitErrors, long maxBits, double maxSeconds) {
    /** About ±25 % on the BER of a turbo code, down to a BER of 3e-5. */
    public static final StopRule DEFAULT = new StopRule(100, 0, 100_000_000, Double.POSITIVE_INFINITY);

    Optional<Stop> check(ErrorCount count, double seconds) {
        if (count.trials() == 0) {
            return Optional.empty();
        }
        if (count.failedBlocks() >= failedBlocks && count.errors() >= bitErrors) {
            return Optional.of(bitErrors > 0 ? Stop.BIT_ERRORS : Stop.FAILED_BLOCKS);
        }
        if (count.trials() >= maxBits) {
            return Optional.of(Stop.BIT_BUDGET);
        }
        return seconds >= maxSeconds ? Optional.of(Stop.TIME_BUDGET) : Optional.empty();
    }

    /** How far a point has come, from 0 to 1. */
    double progress(ErrorCount count, double seconds) {
        double errors = Math.min(share(count.failedBlocks(), failedBlocks), share(count.errors(), bitErrors));
        return Math.min(1, Math.max(errors, Math.max(share(count.trials(), maxBits), seconds / maxSeconds)));
    }

    private static double share(long reached, long wanted) {
        return wanted == 0 ? 1 : (double) reached / wanted;
    }
}
