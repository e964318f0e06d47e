package org.nucast.dsp.channel;

import java.util.SplittableRandom;

/** A stream for each random process, so that switching one on leaves the others as they were. */
record Seeds(
        long noise,
        long phaseNoise,
        SplittableRandom fading,
        SplittableRandom neighbours,
        SplittableRandom impulses,
        SplittableRandom gainRamp,
        SplittableRandom drops,
        SplittableRandom pathPhases,
        SplittableRandom interfererPhases) {
    /** The order of the draws fixes what a seed gives, so a new stream goes last. */
    static Seeds of(long seed) {
        SplittableRandom root = new SplittableRandom(seed);
        return new Seeds(
                root.nextLong(),
                root.nextLong(),
                root.split(),
                root.split(),
                root.split(),
                root.split(),
                root.split(),
                root.split(),
                root.split());
    }
}
