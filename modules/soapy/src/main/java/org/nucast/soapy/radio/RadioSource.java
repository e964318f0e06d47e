package org.nucast.soapy.radio;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSource;
import org.nucast.soapy.Direction;
import org.slf4j.LoggerFactory;

/** A radio's receiver, delivering samples at the rate of its settings. It starts at the first read. */
public final class RadioSource implements SampleSource, Radio {
    private static final double DEFAULT_BUFFER_SECONDS = 1;
    /** A radio that is just starting may calibrate first. */
    private static final int ANSWER_SECONDS = 20;

    private final RadioThread<ReceivePump> thread;
    private final ReceivePump pump;
    private final double sampleRate;
    private final SampleSource converted;
    private final AtomicBoolean closed = new AtomicBoolean();
    private boolean started;

    private RadioSource(RadioThread<ReceivePump> thread, double sampleRate) {
        this.thread = thread;
        this.sampleRate = sampleRate;
        pump = thread.pump();
        converted = pump.setup.from(this::take);
    }

    /** Opens and tunes the radio. One that is absent or refuses its settings is invalid input. */
    public static RadioSource open(RadioSettings settings) throws IOException {
        double seconds = Objects.requireNonNullElse(settings.bufferSeconds, DEFAULT_BUFFER_SECONDS);
        return new RadioSource(
                new RadioThread<>(settings, Direction.RX, setup -> new ReceivePump(setup, seconds)),
                settings.sampleRate);
    }

    /** Samples that came before a failure are delivered before it is thrown. */
    @Override
    public int read(float[] iq, int offset, int count) throws IOException {
        if (!started) {
            started = true;
            pump.start();
        }
        return count == 0 ? 0 : converted.read(iq, offset, count);
    }

    private int take(float[] iq, int offset, int count) throws IOException {
        int taken = pump.queue.take(iq, offset, count);
        if (taken == 0) {
            thread.waited();
        } else if (taken == SampleQueue.ENDED) {
            thread.check();
        }
        return taken;
    }

    @Override
    public OptionalDouble sampleRate() {
        return OptionalDouble.of(sampleRate);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public Tuning tuning() {
        return pump.tuning();
    }

    /** Moves the running radio, and drops the samples of the old frequency. Any thread may call it. */
    public Tuning retune(double hertz) throws IOException {
        RadioSettings.requireFrequency(hertz);
        return await(pump.adjust(hertz, null));
    }

    /** Any thread may call it. */
    public Tuning setGain(Gain gain) throws IOException {
        return await(pump.adjust(null, gain));
    }

    private Tuning await(Future<Tuning> errand) throws IOException {
        try {
            return errand.get(ANSWER_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the radio");
        } catch (TimeoutException e) {
            errand.cancel(false);
            throw new IOException("the radio does not answer", e);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw new IOException("the radio refused: " + cause.getMessage(), cause);
        }
    }

    @Override
    public RadioCounts counts() {
        return pump.counts();
    }

    @Override
    public boolean tellsOfLosses() {
        return pump.tellsOfLosses();
    }

    @Override
    public void close() throws IOException {
        long overflows = counts().overflows();
        if (!closed.getAndSet(true) && overflows > 0) {
            LoggerFactory.getLogger(RadioSource.class)
                    .warn("Overflows at the receiving radio: {}. Try a lower bandwidth or a faster port", overflows);
        }
        thread.close();
    }
}
