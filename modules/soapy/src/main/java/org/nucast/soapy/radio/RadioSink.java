package org.nucast.soapy.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.soapy.Direction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A radio's transmitter, taking samples at the rate of its settings. It starts once its queue is full. When the JVM
 * begins to exit it goes off the air by itself, and drops whatever is still written.
 */
public final class RadioSink implements SampleSink, Radio {
    private static final Logger LOG = LoggerFactory.getLogger(RadioSink.class);
    private static final double DEFAULT_BUFFER_SECONDS = 0.25;
    private static final int BLOCK = 8192;

    private final RadioThread<TransmitPump> thread;
    private final TransmitPump pump;
    private final SampleSink converted;
    private final float[] block = new float[2 * BLOCK];
    private final AtomicLong limited = new AtomicLong();
    private boolean closed;

    private RadioSink(RadioThread<TransmitPump> thread) {
        this.thread = thread;
        pump = thread.pump();
        converted = pump.setup.to(this::put);
    }

    /** Opens and tunes the radio. One that is absent or refuses its settings is invalid input. */
    public static RadioSink open(RadioSettings settings) throws IOException {
        if (settings.frequency == null) {
            throw new InvalidInputException("transmitting needs a frequency that you may use: give --frequency");
        }
        double seconds = Objects.requireNonNullElse(settings.bufferSeconds, DEFAULT_BUFFER_SECONDS);
        RadioThread<TransmitPump> thread =
                new RadioThread<>(settings, Direction.TX, setup -> new TransmitPump(setup, seconds));
        if (settings.gain instanceof Gain.Default) {
            LOG.warn(
                    "Transmitting at the lowest gain, {} dB; raise it with --gain",
                    Units.plain(thread.pump().setup.tuning().gain()));
        }
        return new RadioSink(thread);
    }

    @Override
    public synchronized void write(float[] iq, int offset, int count) throws IOException {
        converted.write(iq, offset, count);
    }

    /** Samples are limited ahead of the queue, so that the radio's thread has nothing slow to do while it is cold. */
    private void put(float[] iq, int offset, int count) throws IOException {
        for (int done = 0; done < count; done += BLOCK) {
            int run = Math.min(BLOCK, count - done);
            System.arraycopy(iq, 2 * (offset + done), block, 0, 2 * run);
            limited.addAndGet(Limiter.limit(block, run));
            enqueue(run);
        }
    }

    private void enqueue(int count) throws IOException {
        int done = 0;
        while (done < count) {
            int taken = pump.queue.put(block, done, count - done);
            if (taken == SampleQueue.ENDED) {
                thread.check();
                return;
            } else if (taken == 0) {
                thread.waited();
            }
            done += taken;
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public Tuning tuning() {
        return pump.setup.tuning();
    }

    @Override
    public RadioCounts counts() {
        RadioCounts sent = pump.counts();
        return new RadioCounts(sent.samples(), 0, sent.underflows(), 0, limited.get());
    }

    @Override
    public boolean tellsOfLosses() {
        return pump.tellsOfLosses();
    }

    /** The longest that a sample has taken from {@link #write} to the air: this queue's length and the driver's. */
    public double delaySeconds() {
        return pump.delaySeconds();
    }

    /** Sends what is queued, then zeros with end-of-burst, waits until they have left, and releases the radio. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (Closeable _ = thread::close) {
            if (!thread.hasFailed()) {
                converted.close();
                pump.queue.end();
                thread.awaitEnd();
            }
        } finally {
            warnOfFaults(counts());
        }
    }

    private static void warnOfFaults(RadioCounts counts) {
        if (counts.underflows() > 0) {
            LOG.warn(
                    "Underflows at the transmitting radio: {}. Try a lower bandwidth or a longer --radio-buffer",
                    counts.underflows());
        }
        if (counts.limitedSamples() > 0) {
            LOG.warn("Samples limited to full scale: {}. Lower the level and raise the gain", counts.limitedSamples());
        }
    }
}
