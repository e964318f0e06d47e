package org.nucast.cli;

/** The time since it was made. */
record Stopwatch(long startNanos) {
    Stopwatch() {
        this(System.nanoTime());
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
