package org.nucast.lab.sim;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import java.io.Serializable;

/**
 * Errors among trials, counted block by block. Blocks fail independently of each other, while the errors within one
 * may come in a burst; the sum of their squares tells how much that widens the confidence interval.
 */
@JsonAutoDetect(fieldVisibility = Visibility.ANY)
public final class ErrorCount implements Serializable {
    private static final long serialVersionUID = 1;

    private long blocks;
    private long failedBlocks;
    private long trials;
    private long errors;
    private long squaredErrors;

    /** Counts one block. */
    public void add(long blockTrials, long blockErrors) {
        blocks++;
        failedBlocks += blockErrors > 0 ? 1 : 0;
        trials += blockTrials;
        errors += blockErrors;
        squaredErrors += blockErrors * blockErrors;
    }

    /** Counts blocks that had no error. */
    public void addClean(long cleanBlocks, long trialsEach) {
        blocks += cleanBlocks;
        trials += cleanBlocks * trialsEach;
    }

    /** Counts trials that each fail on their own, as blocks of one. */
    public void addIndependent(long moreTrials, long moreErrors) {
        addClean(moreTrials, 1);
        failedBlocks += moreErrors;
        errors += moreErrors;
        squaredErrors += moreErrors;
    }

    void add(ErrorCount other) {
        blocks += other.blocks;
        failedBlocks += other.failedBlocks;
        trials += other.trials;
        errors += other.errors;
        squaredErrors += other.squaredErrors;
    }

    public long blocks() {
        return blocks;
    }

    public long failedBlocks() {
        return failedBlocks;
    }

    public long trials() {
        return trials;
    }

    public long errors() {
        return errors;
    }

    long squaredErrors() {
        return squaredErrors;
    }

    /** Errors over trials. */
    public double rate() {
        return (double) errors / trials;
    }

    /** Failed blocks over blocks. */
    public double blockRate() {
        return (double) failedBlocks / blocks;
    }
}
