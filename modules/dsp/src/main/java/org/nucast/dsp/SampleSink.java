package org.nucast.dsp;

import java.io.Closeable;
import java.io.IOException;

/** Takes complex samples, I then Q, with full scale at 1. Offsets and counts are in samples, not floats. */
@FunctionalInterface
public interface SampleSink extends Closeable {
    /** Takes all {@code count} samples, waiting if it must. The array stays the caller's, unchanged. */
    void write(float[] iq, int offset, int count) throws IOException;

    /** Whether the sink uses samples up in real time, so that it must never be left waiting. */
    default boolean isLive() {
        return false;
    }

    /** Ends the stream. A stage passes on what it still holds, then closes the sink behind it. */
    @Override
    default void close() throws IOException {}
}
