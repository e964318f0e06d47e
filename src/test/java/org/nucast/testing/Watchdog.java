package org.nucast.testing;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Ends the tests' JVM, and so fails the build, when something hangs where Jupiter's time limit does not reach: in a
 * jqwik property, a constructor or an {@code @AutoClose}. Every module compiles it with its own tests.
 */
public final class Watchdog implements TestExecutionListener {
    /** Lets Jupiter come first, which fails one test and goes on with the others. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final Timer timer = new Timer("watchdog", true);
    private Duration limit = Duration.ZERO;
    private TimerTask alarm = alarm("");

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        // Maven sets it. Elsewhere, as in a debugger, there is no limit.
        limit = plan.getConfigurationParameters()
                .get("junit.jupiter.execution.timeout.default")
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)).plus(GRACE))
                .orElse(Duration.ZERO);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        watch(test.getUniqueId());
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        watch("What follows " + test.getUniqueId());
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        alarm.cancel();
    }

    private synchronized void watch(String suspect) {
        alarm.cancel();
        if (limit.isPositive()) {
            alarm = alarm(suspect);
            timer.schedule(alarm, limit.toMillis());
        }
    }

    private TimerTask alarm(String suspect) {
        return new TimerTask() {
            @Override
            public void run() {
                giveUp(suspect + " timed out after " + limit.toSeconds() + " seconds");
            }
        };
    }

    private static void giveUp(String reason) {
        // Surefire buffers System.err, and halting would lose that.
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
        err.println(reason);
        Thread.getAllStackTraces().forEach((thread, stack) -> {
            err.println(thread);
            for (StackTraceElement frame : stack) {
                err.println("\tat " + frame);
            }
        });
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().halt(1);
    }
}
