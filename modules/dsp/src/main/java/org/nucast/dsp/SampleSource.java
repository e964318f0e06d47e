package org.nucast.dsp;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalDouble;

/** A stream of complex samples, I then Q, with full scale at 1. Offsets and counts are in samples, not floats. */
public interface SampleSource extends Closeable {
    /**
     * Reads up to {@code count} samples.
     *
     * @return how many were read; 0 if a live source had none within a short time; -1 at the end
     */
    int read(float[] iq, int offset, int count) throws IOException;

    /** Samples a second, if the source knows. */
    default OptionalDouble sampleRate() {
        return OptionalDouble.empty();
    }

    /** Whether samples come at a pace of their own and with no end in sight, unlike a file's. */
    default boolean isLive() {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
