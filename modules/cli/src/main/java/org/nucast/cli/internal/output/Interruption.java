package org.nucast.cli.internal.output;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Replacements;
import org.nucast.dsp.internal.run.StopSignal;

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
        AtomicBoolean signalled = new AtomicBoolean();
        Runnable onSignal = () -> {
            signalled.set(true);
            stop.run();
        };
        Thread hook = new Thread(() -> drain(onSignal, endless, status), "nucast-signal");
        Runtime.getRuntime().addShutdownHook(hook);
        OptionalInt result = OptionalInt.empty();
        try {
            result = OptionalInt.of(runAndSettle(signalled::get, endless, run));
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

    /** Lets the run's outputs replace older files only if it ends well. */
    static int runAndSettle(BooleanSupplier signalled, boolean endless, Run run) throws IOException {
        Replacements files = new Replacements(endless);
        Replacements.Outcome outcome = Replacements.Outcome.CUT_SHORT;
        try {
            int status = files.during(() -> StopSignal.during(signalled, run::run));
            if (endless || !signalled.getAsBoolean()) {
                outcome = status == ExitStatus.DONE ? Replacements.Outcome.DONE : Replacements.Outcome.FRUITLESS;
            }
            return status;
        } catch (InvalidInputException e) {
            outcome = Replacements.Outcome.FRUITLESS;
            throw e;
        } finally {
            files.settle(outcome);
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
