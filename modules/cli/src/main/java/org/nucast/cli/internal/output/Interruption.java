package org.nucast.cli.internal.output;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns SIGINT and SIGTERM into an orderly end of a run: the input stops, and everything behind it drains. */
public final class Interruption {
    /** How long a run may take to drain before the process ends regardless, as when nothing reads its output. */
    private static final Duration GRACE = Duration.ofSeconds(8);

    @FunctionalInterface
    public interface Run {
        /** Returns the exit status. */
        int run() throws IOException;
    }

    private Interruption() {}

    /**
     * Runs to the end, and calls {@code stop} if a signal comes first.
     *
     * @param endless whether a signal is the normal way to end this run. It then exits with its own status; any other
     *     run was cut short, and exits with 128 plus the signal's number
     */
    public static int guard(Runnable stop, boolean endless, Run run) throws IOException {
        CompletableFuture<OptionalInt> status = new CompletableFuture<>();
        Thread hook = new Thread(() -> drain(stop, endless, status), "nucast-signal");
        Runtime.getRuntime().addShutdownHook(hook);
        OptionalInt result = OptionalInt.empty();
        try {
            result = OptionalInt.of(run.run());
            return result.getAsInt();
        } finally {
            status.complete(result);
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException e) {
                // The signal has come, and the hook ends the process.
            }
        }
    }

    private static void drain(Runnable stop, boolean endless, CompletableFuture<OptionalInt> status) {
        stop.run();
        OptionalInt result = status.completeOnTimeout(OptionalInt.empty(), GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        if (endless && result.isPresent()) {
            Runtime.getRuntime().halt(result.getAsInt());
        }
    }
}
