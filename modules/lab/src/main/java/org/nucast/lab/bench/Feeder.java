package org.nucast.lab.bench;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.GaussianNoise;
import org.nucast.dsp.SampleSink;
import org.nucast.modem.Link;
import org.nucast.modem.Transmitter;

/** A thread that keeps one endpoint supplied without a break, with whatever it was last told to play. */
final class Feeder {
    private static final int BLOCK = 4096;

    /**
     * @param link how the sequence is sent; null for no signal
     * @param signalPower relative to the transmitter's usual level
     * @param noisePower of white noise, relative to the same
     */
    record Programme(@Nullable Link link, KnownSequence sequence, double signalPower, double noisePower) {
        static Programme noise(double power) {
            return new Programme(null, new KnownSequence(0), 0, power);
        }
    }

    private final SampleSink sink;
    private final GaussianNoise noise;
    private final Thread thread;
    private final float[] block = new float[2 * BLOCK];
    private final AtomicLong written = new AtomicLong();
    private volatile @Nullable Programme programme = Programme.noise(0);
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    Feeder(String name, SampleSink sink, long seed) {
        this.sink = sink;
        noise = new GaussianNoise(seed);
        thread = Thread.ofPlatform().daemon().name("bench-" + name).unstarted(this::run);
    }

    void start() {
        thread.start();
    }

    /** Returns the position in the endpoint's stream by which the change has been made. */
    long play(Programme next) {
        programme = next;
        return written.get() + 2 * BLOCK;
    }

    /** Makes the thread close its endpoint and end. */
    void stop() {
        programme = null;
    }

    boolean isRunning() {
        return thread.isAlive();
    }

    /** For when nothing takes its samples any more. */
    void abandon(Duration patience) throws InterruptedException {
        if (!thread.join(patience)) {
            thread.interrupt();
            thread.join(patience);
        }
    }

    /** Throws, once, whatever ended the thread. */
    void check() throws IOException {
        Exception cause = failure.getAndSet(null);
        if (cause instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    private void run() {
        try (Closeable _ = sink) {
            for (Programme current = programme; current != null; current = programme) {
                perform(current);
            }
        } catch (IOException | RuntimeException e) {
            failure.set(e);
        }
    }

    private void perform(Programme current) throws IOException {
        SampleSink mixer = (iq, offset, count) -> mix(current, iq, offset, count);
        Link link = current.link();
        if (link == null) {
            float[] silence = new float[2 * BLOCK];
            while (isCurrent(current)) {
                mixer.write(silence, 0, BLOCK);
            }
            return;
        }
        byte[] packet = new byte[KnownSequence.PACKET_BYTES];
        try (Transmitter transmitter = new Transmitter(link, mixer)) {
            for (int number = 0; isCurrent(current); number++) {
                current.sequence().fill(number, packet);
                transmitter.write(packet, 0, packet.length);
            }
        }
    }

    /** Drops what is left of a programme once it has been replaced. */
    private void mix(Programme current, float[] iq, int offset, int count) throws IOException {
        float amplitude = (float) Math.sqrt(current.signalPower());
        double sigma = Link.RMS * Math.sqrt(current.noisePower() / 2);
        for (int done = 0; done < count && isCurrent(current); done += BLOCK) {
            int length = Math.min(BLOCK, count - done);
            for (int n = 0; n < 2 * length; n++) {
                block[n] = amplitude * iq[2 * (offset + done) + n];
            }
            if (sigma > 0) {
                noise.add(block, 0, 2 * length, sigma);
            }
            sink.write(block, 0, length);
            written.addAndGet(length);
        }
    }

    private boolean isCurrent(Programme candidate) {
        return candidate.equals(programme);
    }
}
