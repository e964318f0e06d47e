package org.nucast.cli.internal.link;

/** The time since it was made. */
record Stopwatch(long startNanos) {
    Stopwatch() {
        this(System.nanoTime());
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
