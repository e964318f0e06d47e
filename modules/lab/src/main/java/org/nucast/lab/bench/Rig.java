package org.nucast.lab.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.lab.bench.Feeder.Programme;
import org.nucast.lab.bench.Wiring.Noise;

/**
 * The running endpoints. Time is counted in samples throughout, so that a slow machine or a slow flowgraph changes no
 * level and no length. It does change which noise meets which packet.
 */
final class Rig implements Closeable {
    private static final int BLOCK = 8192;
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(60);
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(3);

    private final SampleSource source;
    private final Feeder transmitter;
    private final @Nullable Feeder generator;
    private final List<Feeder> feeders;
    private final long settleSamples;
    private final float[] block = new float[2 * BLOCK];
    private long received;

    /** Starts sending silence. */
    Rig(Wiring wiring, long settleSamples) {
        this.settleSamples = settleSamples;
        source = wiring.receiver();
        transmitter = new Feeder("transmitter", wiring.transmitter(), 1);
        generator = wiring.noise() instanceof Noise.Separate(SampleSink sink) ? new Feeder("noise", sink, 2) : null;
        feeders = generator == null ? List.of(transmitter) : List.of(transmitter, generator);
        feeders.forEach(Feeder::start);
    }

    /**
     * Changes what is sent, and drops received samples until the change has come through. A lossless path delivers
     * it at the position at which it was sent; a radio within the length of its buffers, which settling covers.
     */
    void play(Programme next) throws IOException {
        long changed = received;
        if (generator == null) {
            changed = Math.max(changed, transmitter.play(next));
        } else {
            Programme signal = new Programme(next.link(), next.sequence(), next.signalPower(), 0);
            changed = Math.max(changed, transmitter.play(signal));
            changed = Math.max(changed, generator.play(Programme.noise(next.noisePower())));
        }
        pass(changed + settleSamples - received, (_, _, _) -> {});
    }

    /** Hands the next samples on. */
    void pass(long count, SampleSink sink) throws IOException {
        long end = received + count;
        long lastHeard = System.nanoTime();
        while (received < end) {
            checkFeeders();
            int got = source.read(block, 0, (int) Math.min(BLOCK, end - received));
            if (got > 0) {
                received += got;
                sink.write(block, 0, got);
                lastHeard = System.nanoTime();
            } else if (got < 0 || System.nanoTime() - lastHeard > LONGEST_SILENCE.toNanos()) {
                throw new IOException("the receiver's samples stopped before the bench was done");
            }
        }
    }

    /** Keeps reading while the sinks close, since on a lossless path they wait until all is delivered. */
    @Override
    public void close() throws IOException {
        feeders.forEach(Feeder::stop);
        try (Closeable _ = source;
                Closeable _ = this::awaitFeeders) {
            long deadline = System.nanoTime() + LONGEST_SILENCE.toNanos();
            int got = 0;
            while (got >= 0 && feeders.stream().anyMatch(Feeder::isRunning) && System.nanoTime() - deadline < 0) {
                got = source.read(block, 0, BLOCK);
            }
        }
    }

    private void awaitFeeders() throws IOException {
        try {
            for (Feeder feeder : feeders) {
                feeder.abandon(CLOSING_PATIENCE);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while closing the bench");
        }
        checkFeeders();
    }

    private void checkFeeders() throws IOException {
        for (Feeder feeder : feeders) {
            feeder.check();
        }
    }
}
