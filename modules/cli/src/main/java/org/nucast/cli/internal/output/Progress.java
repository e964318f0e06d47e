package org.nucast.cli.internal.output;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It shows only on a terminal, and leaves no trace. Any thread may call it. */
public final class Progress implements AutoCloseable {
    private static final String ERASE_LINE = "\r\u001B[K";
    private static final int COLUMNS = 79;
    private static final int REDRAW_MILLIS = 200;

    private final PrintWriter terminal;
    private final @Nullable ProgressBar bar;

    private Progress(String task, long total, PrintWriter terminal, boolean visible) {
        this.terminal = terminal;
        bar = visible
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REDRAW_MILLIS)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(line -> draw(terminal, line), COLUMNS))
                        .build()
                : null;
    }

    public static Progress start(String task, long total) {

        return new Progress(
                task, total, new PrintWriter(System.err, false, System.err.charset()), Terminal.showsErrors());
    }

    /** A bar that always shows, on a terminal of the caller's. */
    public static Progress start(String task, long total, PrintWriter terminal) {
        return new Progress(task, total, terminal, true);
    }

    public void step() {
        if (bar != null) {
            bar.step();
        }
    }

    public void stepTo(long done) {
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    /** Shows a few words after the bar. */
    public void note(String text) {
        if (bar != null) {
            bar.setExtraMessage(text);
        }
    }

    /** Prints a line above the bar. */
    public void println(PrintWriter out, String line) {
        synchronized (terminal) {
            if (bar != null) {
                draw(terminal, "");
            }
            out.println(line);
            out.flush();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(terminal, "");
        }
    }

    private static void draw(PrintWriter terminal, String line) {
        synchronized (terminal) {
            terminal.print(ERASE_LINE + line);
            terminal.flush();
        }
    }
}
