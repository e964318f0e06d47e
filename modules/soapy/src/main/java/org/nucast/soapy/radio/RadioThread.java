package org.nucast.soapy.radio;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.Soapy;
import org.nucast.soapy.SoapyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that talks to a radio, from opening to release, so that no two calls can race and every way out
 * passes through the same {@code try}. A shutdown hook takes SIGINT and SIGTERM that way too. Stalls are noticed by
 * the caller, who also sees those in which the driver never returns.
 */
final class RadioThread<P extends Pump> {
    private static final Logger LOG = LoggerFactory.getLogger(RadioThread.class);

    /** Opening may load an FPGA image, and activation may calibrate. */
    private static final double STARTING_SECONDS = 60;

    private static final double RELEASING_SECONDS = 6;

    interface PumpFactory<P> {
        P create(Setup setup) throws SoapyException;
    }

    private final RadioSettings settings;
    private final CompletableFuture<P> opened = new CompletableFuture<>();
    private final CountDownLatch released = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "radio-shutdown");
    private volatile @Nullable String failure;
    private volatile boolean failureReported;
    private volatile boolean abandoned;
    private long progressAtLastWait;
    private int fruitlessWaits;

    /** Returns once the radio is open and tuned. */
    RadioThread(RadioSettings settings, Direction direction, PumpFactory<P> factory) throws IOException {
        this.settings = settings;
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            throw new IOException("stopped before " + settings.name() + " was opened", exiting);
        }
        Thread.ofPlatform().daemon().name("radio-" + direction).start(() -> run(direction, factory));
        try {
            opened.join();
        } catch (CompletionException e) {
            throw refusal(e.getCause() == null ? e : e.getCause());
        }
    }

    P pump() {
        return opened.join();
    }

    boolean hasFailed() {
        return failure != null;
    }

    /** Throws if the radio has failed. */
    void check() throws IOException {
        String reason = failure;
        if (reason != null) {
            failureReported = true;
            throw new IOException(reason);
        }
    }

    /**
     * Notes that the caller has waited once for the queue in vain. Waits are counted rather than timed, so that a
     * process that was suspended does not blame the radio.
     */
    synchronized void waited() throws IOException {
        P pump = pump();
        long progress = pump.progress();
        fruitlessWaits = progress == progressAtLastWait ? fruitlessWaits + 1 : 0;
        progressAtLastWait = progress;
        double allowed = settings.timeoutSeconds + (pump.isStreaming() ? 0 : STARTING_SECONDS);
        if (fruitlessWaits * SampleQueue.WAIT_MILLIS >= 1000 * allowed) {
            fail(settings.name() + " has stalled: no samples moved for " + Units.plain(allowed)
                    + " s. Check its cable and power, and that no other program uses it");
            pump.stop();
        }
        check();
    }

    /** Waits, while samples keep moving, for the last of them to leave the radio. */
    void awaitEnd() throws IOException {
        try {
            while (!pump().isStopped() && !released.await(SampleQueue.WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                waited();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the radio");
        }
    }

    /** Stops the pump, waits for the radio's release, and throws a failure that no caller has heard of yet. */
    void close() throws IOException {
        stop();
        if (!failureReported) {
            check();
        }
    }

    private void stop() {
        var _ = opened.thenAccept(Pump::stop);
        boolean streaming = opened.state() == Future.State.SUCCESS && pump().isStreaming();
        boolean interrupted = Thread.interrupted();
        try {
            double patience = abandoned ? 0 : streaming ? RELEASING_SECONDS : STARTING_SECONDS;
            if (!released.await(Math.round(patience), TimeUnit.SECONDS) && !abandoned) {
                // Closing a stream under a call that is still running would crash the driver.
                abandoned = true;
                LOG.error("The driver of {} does not answer; unplug the radio to be sure it is off", settings.name());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Direction direction, PumpFactory<P> factory) {
        Throwable problem = null;
        try (Device device = open()) {
            Setup setup = new Tuner(device, direction, settings).open();
            LOG.debug("Set to {}: {}", direction, setup.tuning());
            P pump = factory.create(setup);
            opened.complete(pump);
            pump.run();
        } catch (IOException | RuntimeException | Error e) {
            problem = e;
            fail("lost " + settings.name() + ": " + (e instanceof IOException ? e.getMessage() : e)
                    + ". Check that it is still plugged in");
        }
        if (problem == null || !opened.completeExceptionally(problem)) {
            pump().queue.end();
        }
        released.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The hook is running, and has just been let go.
        }
    }

    private Device open() throws SoapyException {
        Soapy soapy;
        try {
            soapy = Soapy.load();
        } catch (SoapyException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
        return soapy.open(Buffering.deviceArguments(soapy, settings));
    }

    private RuntimeException refusal(Throwable cause) {
        if (cause instanceof SoapyException) {
            return new InvalidInputException(
                    "cannot open " + settings.name() + ": " + cause.getMessage() + ". See 'nucast devices'", cause);
        }
        return cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
    }

    private void fail(String reason) {
        if (failure == null) {
            failure = reason;
        }
    }
}
