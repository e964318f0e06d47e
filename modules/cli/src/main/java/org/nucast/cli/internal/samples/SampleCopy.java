package org.nucast.cli.internal.samples;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Progress;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;

/**
 * Moves samples from a source to a sink, behind a progress bar.
 *
 * @param limit the most samples to move, which is also the bar's length unless it is {@link #ENDLESS}
 */
record SampleCopy(String task, long limit, BooleanSupplier stopped) {
    static final long ENDLESS = Long.MAX_VALUE;

    private static final int BLOCK = 16_384;

    /** The limit that a {@code --duration} option sets. */
    static long limit(@Nullable Double seconds, double sampleRate) {
        if (seconds != null && !(seconds * sampleRate >= 1)) {
            throw new InvalidInputException("--duration must be a positive number of seconds, not " + seconds);
        }
        return seconds == null ? ENDLESS : Math.round(seconds * sampleRate);
    }

    /** Returns how many samples were moved. Closes neither end. */
    long run(SampleSource source, SampleSink sink) throws IOException {
        float[] block = new float[2 * BLOCK];
        long moved = 0;
        try (Progress bar = Progress.start(task, limit == ENDLESS ? -1 : limit)) {
            while (moved < limit && !stopped.getAsBoolean()) {
                int count = source.read(block, 0, (int) Math.min(BLOCK, limit - moved));
                if (count < 0) {
                    break;
                }
                sink.write(block, 0, count);
                moved += count;
                bar.stepTo(moved);
            }
        }
        return moved;
    }
}
