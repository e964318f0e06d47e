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

    final RadioStream stream;
    final Tuning tuning;
    final SampleQueue queue;
    final float[] block;
    final AtomicLong samples = new AtomicLong();

    private volatile boolean streaming;
    private volatile boolean stopped;
    private int errorsInARow;

    Pump(RadioStream stream, Tuning tuning, double bufferSeconds) throws SoapyException {
        this.stream = stream;
        this.tuning = tuning;
        long capacity = Math.round(bufferSeconds * tuning.sampleRate());
        queue = new SampleQueue(Math.clamp(capacity, MIN_QUEUE_SAMPLES, MAX_QUEUE_SAMPLES));
        block = new float[2 * stream.transferSize()];
    }

    /** Streams until stopped or at the end. The stream is deactivated and closed afterwards, whatever happens. */
    abstract void run() throws IOException;

    abstract RadioCounts counts();

    /** Makes {@link #run} return soon, from any thread. */
    void stop() {
        stopped = true;
        queue.discard();
    }

    final boolean isStopped() {
        return stopped;
    }

    /** Whether samples are still to be moved. */
    boolean isBusy() {
        return !stopped;
    }

    /** Whether activation, which may calibrate for seconds, is over. */
    final boolean isStreaming() {
        return streaming;
    }

    final void activate() throws SoapyException {
        stream.activate();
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
