package org.nucast.soapy.radio;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.SoapyException;

/** Moves samples between a queue and a radio's stream, on the {@link RadioThread}. */
abstract class Pump {
    static final Duration TRANSFER_TIMEOUT = Duration.ofMillis(100);

    private static final int MIN_QUEUE_SAMPLES = 1 << 12;
    private static final int MAX_QUEUE_SAMPLES = 1 << 23;
    private static final int MAX_ERRORS_IN_A_ROW = 20;
    private static final long PAUSE_NS = 1_000_000;

    /** How long a start is put off: enough for a command to arrive, and for a transmitter's buffers to fill. */
    static final long START_LEAD_NS = 100_000_000;

    final Setup setup;
    final RadioStream stream;
    final SampleQueue queue;
    final AtomicLong samples = new AtomicLong();

    private volatile boolean streaming;
    private volatile boolean stopped;
    private int errorsInARow;

    Pump(Setup setup, double bufferSeconds) {
        this.setup = setup;
        stream = setup.stream();
        long capacity = Math.round(bufferSeconds * setup.sampleRate());
        int chains = setup.chains();
        queue = new SampleQueue(chains * Math.clamp(capacity, MIN_QUEUE_SAMPLES, MAX_QUEUE_SAMPLES / chains));
    }

    /** Streams until stopped or at the end. The stream is deactivated and closed afterwards, whatever happens. */
    abstract void run() throws IOException;

    abstract RadioCounts counts();

    abstract boolean tellsOfLosses();

    /** Makes {@link #run} return soon, from any thread. */
    void stop() {
        stopped = true;
        queue.discard();
    }

    final boolean isStopped() {
        return stopped;
    }

    /** A number that grows for as long as the radio is alive. */
    long progress() {
        return samples.get();
    }

    /** Whether activation, which may calibrate for seconds, is over. */
    final boolean isStreaming() {
        return streaming;
    }

    final void activate(boolean timed) throws SoapyException {
        if (timed) {
            stream.activateAt(setup.device().hardwareTimeNs() + START_LEAD_NS);
        } else {
            stream.activate();
        }
        streaming = true;
    }

    final void moved(int count) {
        samples.addAndGet(count);
        errorsInARow = 0;
    }

    /** Deals with a transfer that moved nothing: rides out timeouts and the odd error, but not a run of errors. */
    final void movedNothing(int code) throws IOException {
        if (code == RadioStream.NOT_SUPPORTED) {
            throw new IOException("its driver cannot stream in this direction");
        }
        boolean error = code == RadioStream.STREAM_ERROR || code < RadioStream.UNDERFLOW;
        if (error && ++errorsInARow >= MAX_ERRORS_IN_A_ROW) {
            throw new IOException("its stream keeps failing with code " + code);
        }
        // Some drivers answer at once instead of waiting out their timeout.
        LockSupport.parkNanos(PAUSE_NS);
    }
}
