package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The native memory that one stream's calls point at, and the conversion of its samples to and from floats. */
final class TransferBuffer implements AutoCloseable {
    /** Samples of each channel. */
    static final int CAPACITY = 1 << 17;

    private static final long CHANNEL_BYTES = 2L * CAPACITY * Float.BYTES;
    private static final int ALIGNMENT = 64;

    private final Arena arena = Arena.ofShared();
    final MemorySegment flags = arena.allocate(JAVA_INT);
    final MemorySegment timeNs = arena.allocate(JAVA_LONG);
    final MemorySegment channelMask = arena.allocate(JAVA_LONG);
    final MemorySegment channels;

    private final MemorySegment[] samples;
    private final float[] single;
    private final SampleFormat format;
    private final float fullScale;

    TransferBuffer(SampleFormat format, float fullScale, int channelCount) {
        this.format = format;
        this.fullScale = fullScale;
        channels = arena.allocate(ADDRESS, channelCount);
        samples = new MemorySegment[channelCount];
        single = new float[channelCount > 1 ? 2 * CAPACITY : 0];
        Arrays.setAll(samples, _ -> arena.allocate(CHANNEL_BYTES, ALIGNMENT));
    }

    int channelCount() {
        return samples.length;
    }

    /** Drivers both read and overwrite these, so they are set before every call. */
    void reset(int initialFlags) {
        flags.set(JAVA_INT, 0, initialFlags);
        timeNs.set(JAVA_LONG, 0, 0);
        for (int channel = 0; channel < samples.length; channel++) {
            channels.setAtIndex(ADDRESS, channel, samples[channel]);
        }
    }

    /** Deals out {@code count} samples to each channel, from an array in which the channels alternate. */
    void put(float[] iq, int offset, int count) {
        if (samples.length == 1) {
            store(iq, offset, samples[0], count);
            return;
        }
        for (int channel = 0; channel < samples.length; channel++) {
            for (int n = 0, at = 2 * (offset + channel); n < 2 * count; n += 2, at += 2 * samples.length) {
                single[n] = iq[at];
                single[n + 1] = iq[at + 1];
            }
            store(single, 0, samples[channel], count);
        }
    }

    /** The inverse of {@link #put}. */
    void get(float[] iq, int offset, int count) {
        if (samples.length == 1) {
            load(samples[0], iq, offset, count);
            return;
        }
        for (int channel = 0; channel < samples.length; channel++) {
            load(samples[channel], single, 0, count);
            for (int n = 0, at = 2 * (offset + channel); n < 2 * count; n += 2, at += 2 * samples.length) {
                iq[at] = single[n];
                iq[at + 1] = single[n + 1];
            }
        }
    }

    private void store(float[] iq, int offset, MemorySegment channel, int count) {
        if (format == SampleFormat.CF32) {
            MemorySegment.copy(iq, 2 * offset, channel, JAVA_FLOAT, 0, 2 * count);
            return;
        }
        int limit = (int) Math.min(fullScale, Short.MAX_VALUE);
        for (int n = 0; n < 2 * count; n++) {
            int value = Math.clamp(Math.round(iq[2 * offset + n] * fullScale), -limit, limit);
            channel.setAtIndex(JAVA_SHORT, n, (short) value);
        }
    }

    private void load(MemorySegment channel, float[] iq, int offset, int count) {
        if (format == SampleFormat.CF32) {
            MemorySegment.copy(channel, JAVA_FLOAT, 0, iq, 2 * offset, 2 * count);
            return;
        }
        float scale = 1 / fullScale;
        for (int n = 0; n < 2 * count; n++) {
            iq[2 * offset + n] = channel.getAtIndex(JAVA_SHORT, n) * scale;
        }
    }

    @Override
    public void close() {
        arena.close();
    }
}
