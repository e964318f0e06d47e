package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The native memory that one stream's calls point at, and the conversion of its samples to and from floats. */
final class TransferBuffer implements AutoCloseable {
    static final int CAPACITY = 1 << 17;
    private static final int ALIGNMENT = 64;

    private final Arena arena = Arena.ofShared();
    private final MemorySegment samples = arena.allocate(2L * CAPACITY * Float.BYTES, ALIGNMENT);
    final MemorySegment channels = arena.allocateFrom(ADDRESS, samples);
    final MemorySegment flags = arena.allocate(JAVA_INT);
    final MemorySegment timeNs = arena.allocate(JAVA_LONG);
    final MemorySegment channelMask = arena.allocate(JAVA_LONG);

    private final SampleFormat format;
    private final float fullScale;

    TransferBuffer(SampleFormat format, float fullScale) {
        this.format = format;
        this.fullScale = fullScale;
    }

    /** Drivers both read and overwrite these, so they are set before every call. */
    void reset(int initialFlags) {
        flags.set(JAVA_INT, 0, initialFlags);
        timeNs.set(JAVA_LONG, 0, 0);
        channels.set(ADDRESS, 0, samples);
    }

    void put(float[] iq, int offset, int count) {
        if (format == SampleFormat.CF32) {
            MemorySegment.copy(iq, 2 * offset, samples, JAVA_FLOAT, 0, 2 * count);
            return;
        }
        int limit = (int) Math.min(fullScale, Short.MAX_VALUE);
        for (int n = 0; n < 2 * count; n++) {
            int value = Math.clamp(Math.round(iq[2 * offset + n] * fullScale), -limit, limit);
            samples.setAtIndex(JAVA_SHORT, n, (short) value);
        }
    }

    void get(float[] iq, int offset, int count) {
        if (format == SampleFormat.CF32) {
            MemorySegment.copy(samples, JAVA_FLOAT, 0, iq, 2 * offset, 2 * count);
            return;
        }
        float scale = 1 / fullScale;
        for (int n = 0; n < 2 * count; n++) {
            iq[2 * offset + n] = samples.getAtIndex(JAVA_SHORT, n) * scale;
        }
    }

    @Override
    public void close() {
        arena.close();
    }
}
