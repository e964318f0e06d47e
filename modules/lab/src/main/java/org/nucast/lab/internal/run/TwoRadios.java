package org.nucast.lab.internal.run;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.modem.Receiver;

/**
 * Feeds a receiver from two sources, so that neither holds up the other. A recording is read whenever it is the one
 * behind; anything else is read by a thread of its own, and taken as it comes.
 */
public final class TwoRadios {
    private static final int BLOCK = 1 << 14;
    private static final int QUEUED_BLOCKS = 16;
    private static final int POLL_MILLIS = 20;

    /** How long a recording waits for a stream that is silent, and how long the run does once the other has ended. */
    private static final Duration PATIENCE = Duration.ofMillis(500);

    private static final Duration LAST_CHANCE = Duration.ofSeconds(2);

    /** A source at the native rate, and whether it is a file that can wait. */
    public record Input(SampleSource source, boolean isRecording) {}

    /** The count is negative at the end. */
    private record Block(
            Radio from, FloatBuffer iq, int count, @Nullable Exception failure) {}

    private final Receiver receiver;
    private final List<Radio> radios;
    private final Consumer<String> warnings;
    private final BlockingQueue<Block> arrivals = new ArrayBlockingQueue<>(QUEUED_BLOCKS, true);
    private final Queue<FloatBuffer> spare = new ConcurrentLinkedQueue<>();

    /** There is a sink for each of the receiver's {@linkplain Receiver#radio radios} */
    public TwoRadios(Receiver receiver, List<Input> inputs, List<SampleSink> sinks, Consumer<String> warnings) {
        this.receiver = receiver;
        this.warnings = warnings;
        radios = List.of(new Radio(inputs.get(0), sinks.get(0)), new Radio(inputs.get(1), sinks.get(1)));
    }

    /** Runs until both have ended, or one has and the other stays silent. Closes the sinks, but not the sources. */
    public void run() throws IOException {
        List<Thread> readers = radios.stream()
                .filter(radio -> !radio.input.isRecording)
                .map(radio -> Thread.ofPlatform().name("nucast-radio").daemon().start(radio::readAll))
                .toList();
        try {
            while (!(radios.get(0).ended && radios.get(1).ended)) {
                step();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the receiver was interrupted");
        } finally {
            stop(readers);
        }
    }

    private void step() throws IOException, InterruptedException {
        boolean firstIsBehind = radios.get(1).ended || (!radios.get(0).ended && receiver.lead() <= 0);
        Radio behind = radios.get(firstIsBehind ? 0 : 1);
        Radio ahead = radios.get(firstIsBehind ? 1 : 0);
        if (behind.input.isRecording) {
            take(behind.read());
            return;
        }
        boolean goesOnAlone = ahead.input.isRecording && !ahead.ended && behind.isSilentFor(PATIENCE);
        Block block = arrivals.poll(goesOnAlone ? 0 : POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (block != null) {
            take(block);
        } else if (goesOnAlone) {
            take(ahead.read());
        } else if (ahead.ended && behind.isSilentFor(LAST_CHANCE)) {
            behind.end();
        }
    }

    private void take(Block block) throws IOException {
        Radio radio = block.from;
        if (block.failure != null) {
            lose(radio, block.failure);
        }
        if (block.count < 0) {
            radio.end();
        } else {
            radio.sink.write(block.iq.array(), 0, block.count);
        }
        spare.add(block.iq);
    }

    /** A radio that is unplugged leaves the other running. Input that is wrong is for the user to mend. */
    private void lose(Radio radio, Exception failure) throws IOException {
        if (failure instanceof RuntimeException wrong) {
            throw wrong;
        }
        if (radio.input.isRecording || radios.stream().anyMatch(other -> other.ended)) {
            throw new IOException(failure.getMessage(), failure);
        }
        warnings.accept(failure.getMessage() + "; going on with the other input");
    }

    /** The sources may be closed only once nobody reads them. */
    private void stop(List<Thread> readers) {
        radios.forEach(radio -> radio.ended = true);
        while (readers.stream().anyMatch(Thread::isAlive)) {
            arrivals.clear();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    private final class Radio {
        final Input input;
        final SampleSink sink;
        volatile boolean ended;

        /** When a read last brought samples, and when one last came back without. */
        private volatile long heardAt = System.nanoTime();

        private volatile long silentAt = heardAt;

        Radio(Input input, SampleSink sink) {
            this.input = input;
            this.sink = sink;
        }

        boolean isSilentFor(Duration time) {
            return silentAt - heardAt > time.toNanos();
        }

        /** Whole blocks, so that two streams that come as fast as they are taken keep level. */
        Block read() {
            FloatBuffer iq = Objects.requireNonNullElseGet(spare.poll(), () -> FloatBuffer.allocate(2 * BLOCK));
            try {
                int count = 0;
                int got = 1;
                while (got > 0 && count < BLOCK) {
                    got = input.source.read(iq.array(), count, BLOCK - count);
                    count += Math.max(got, 0);
                }
                return new Block(this, iq, count == 0 ? got : count, null);
            } catch (IOException | RuntimeException e) {
                return new Block(this, iq, -1, e);
            }
        }

        void readAll() {
            try {
                for (int count = 0; count >= 0 && !ended; ) {
                    Block block = read();
                    count = block.count;
                    if (count == 0) {
                        silentAt = System.nanoTime();
                        spare.add(block.iq);
                    } else {
                        arrivals.put(block);
                        heardAt = System.nanoTime();
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }

        void end() throws IOException {
            ended = true;
            sink.close();
        }
    }
}
