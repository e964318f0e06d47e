package org.nucast.cli.internal.output;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** A line on standard error that is redrawn while a run goes on. It shows only on a terminal, and leaves no trace. */
public final class StatusLine implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(250);

    /** Back to the margin and erase; then the text with wrapping off, so that a narrow terminal does not scroll. */
    private static final String ERASE = "\r\u001B[K";

    private static final String NO_WRAP = "\u001B[?7l";
    private static final String WRAP = "\u001B[?7h";

    private final PrintWriter err;
    private final boolean visible = Terminal.showsErrors();
    private final Set<String> warned = new HashSet<>();
    private boolean closed;

    public StatusLine(PrintWriter err) {
        this.err = err;
    }

    /** Keeps asking for the text, on another thread, until the line is closed. */
    public void show(Supplier<String> text) {
        if (visible) {
            repeat(() -> {
                err.print(ERASE + NO_WRAP + text.get() + WRAP);
                err.flush();
            });
        }
    }

    /** Prints a line whenever the text changes, so that a log tells the story of a long run too. */
    public void log(Supplier<String> text) {
        AtomicReference<String> last = new AtomicReference<>(text.get());
        repeat(() -> {
            String now = text.get();
            if (!now.equals(last.getAndSet(now))) {
                println(now);
            }
        });
    }

    private void repeat(Runnable update) {
        Thread.ofPlatform().daemon().name("nucast-status").start(() -> {
            do {
                LockSupport.parkNanos(INTERVAL.toNanos());
            } while (runIfOpen(update));
        });
    }

    private synchronized boolean runIfOpen(Runnable update) {
        if (!closed) {
            update.run();
        }
        return !closed;
    }

    /** Prints a line that stays. */
    public synchronized void println(String line) {
        err.println(visible ? ERASE + line : line);
        err.flush();
    }

    /** Prints only the first warning of each kind. */
    public synchronized void warn(String kind, String message) {
        if (warned.add(kind)) {
            println("nucast: warning: " + message);
        }
    }

    @Override
    public synchronized void close() {
        if (visible && !closed) {
            err.print(ERASE);
            err.flush();
        }
        closed = true;
    }
}
