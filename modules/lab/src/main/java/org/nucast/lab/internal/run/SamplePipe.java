package org.nucast.lab.internal.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.run.Tasks;

/** Moves all of a source into a sink, and closes neither. */
public final class SamplePipe {
    private static final int BLOCK_SAMPLES = 1 << 14;

    /** A receiver takes its samples in bursts. Over two frames of 8K keep the reader busy between them. */
    private static final int AHEAD_SAMPLES = 3 << 19;

    private SamplePipe() {}

    public static void copy(SampleSource from, SampleSink to) throws IOException {
        copy(from, to, () -> false);
    }

    /** The same with the source read on a thread of its own, for one that has much to do and never waits. */
    public static void copyReadingAhead(SampleSource from, SampleSink to) throws IOException {
        SampleQueue queue = new SampleQueue(AHEAD_SAMPLES);
        Future<?> reading = Tasks.start("nucast-reader", () -> {
            try (SampleSink ahead = queue.sink()) {
                copy(from, ahead, queue::isClosed);
            }
            return null;
        });
        try (Closeable _ = () -> Tasks.await(reading);
                Closeable _ = queue::close) {
            queue.drainInto(to);
        }
    }

    private static void copy(SampleSource from, SampleSink to, BooleanSupplier stopped) throws IOException {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        for (int count = 0; count >= 0 && !stopped.getAsBoolean(); count = from.read(iq, 0, BLOCK_SAMPLES)) {
            to.write(iq, 0, count);
        }
    }
}
