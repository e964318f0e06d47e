package org.nucast.monitor;

import java.time.Duration;

/** Limits how often a probe looks, so that the monitor costs the receiver the same however many watch. */
final class Shutter {
    private static final Duration INTERVAL = Duration.ofMillis(100);

    private long next = System.nanoTime();

    boolean opens() {
        long now = System.nanoTime();
        if (now - next < 0) {
            return false;
        }
        next = now + INTERVAL.toNanos();
        return true;
    }
}
