package org.nucast.soapy.radio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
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

    private final RadioThread<TransmitPump> thread;
    private final TransmitPump pump;
    private final SampleSink converted;
    private boolean closed;

    private RadioSink(RadioThread<TransmitPump> thread, double sampleRate) {
        this.thread = thread;
        pump = thread.pump();
        converted = RateChoice.conversion(sampleRate, pump.tuning).to(this::put);
    }

    /** Opens and tunes the radio. One that is absent or refuses its settings is invalid input. */
    public static RadioSink open(RadioSettings settings) throws IOException {
        if (settings.frequency == null) {
            throw new InvalidInputException("transmitting needs a frequency that you may use: give --frequency");
        }
        double seconds = Objects.requireNonNullElse(settings.bufferSeconds, DEFAULT_BUFFER_SECONDS);
        RadioThread<TransmitPump> thread = new RadioThread<>(
                settings, Direction.TX, (stream, tuning) -> new TransmitPump(stream, tuning, seconds));
        if (settings.gain instanceof Gain.Default) {
            LOG.warn(
                    "Transmitting at the lowest gain, {} dB; raise it with --gain",
                    Units.plain(thread.pump().tuning.gain()));
        }
        return new RadioSink(thread, settings.sampleRate);
    }

    @Override
    public synchronized void write(float[] iq, int offset, int count) throws IOException {
        converted.write(iq, offset, count);
    }

    private void put(float[] iq, int offset, int count) throws IOException {
        int done = 0;
        while (done < count) {
            int taken = pump.queue.put(iq, offset + done, count - done);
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
        return pump.tuning;
    }

    @Override
    public RadioCounts counts() {
        return pump.counts();
    }

    /** Sends what is queued, then zeros with end-of-burst, and releases the radio. */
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
