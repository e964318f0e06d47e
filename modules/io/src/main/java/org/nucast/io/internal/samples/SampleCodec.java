package org.nucast.io.internal.samples;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;

/** Converts between floats and a buffer of stored samples, which it owns. */
final class SampleCodec {
    /** 256 KiB of cf32: few system calls, and still within the second-level cache. */
    private static final int BUFFER_SAMPLES = 1 << 15;

    /** Large buffers come 16 bytes into a page, and there a Zen 3 copies from a file at a fifth of its speed. */
    private static final int ALIGNMENT = 64;

    private final SampleEncoding encoding;
    private final ByteBuffer bytes;
    private final FloatBuffer floats;
    private final int width;
    private final double fullScale;
    private final short[] shorts;
    private final float[] byteValues = new float[1 << Byte.SIZE];
    private long clipped;

    SampleCodec(SampleEncoding encoding) {
        this.encoding = encoding;
        int capacity = BUFFER_SAMPLES * encoding.bytesPerSample();
        bytes = ByteBuffer.allocateDirect(capacity + ALIGNMENT)
                .alignedSlice(ALIGNMENT)
                .slice(0, capacity)
                .order(encoding.order());
        floats = bytes.asFloatBuffer();
        width = encoding.bits() / 8;
        fullScale = encoding.fullScale();
        shorts = new short[width == Short.BYTES ? 2 * BUFFER_SAMPLES : 0];
        for (int stored = 0; stored < byteValues.length; stored++) {
            byteValues[stored] = valueOf((byte) stored);
        }
    }

    ByteBuffer bytes() {
        return bytes;
    }

    /** Whole samples between the buffer's position and its limit. */
    int remainingSamples() {
        return bytes.remaining() / (2 * width);
    }

    /** Samples of which a component was beyond full scale and was saturated. */
    long clipped() {
        return clipped;
    }

    /** Takes {@code count} samples from the buffer. */
    void decode(float[] iq, int offset, int count) {
        int at = bytes.position();
        if (holdsShorts()) {
            decodeShorts(at, iq, 2 * offset, 2 * count);
        } else if (width == Byte.BYTES) {
            decodeBytes(at, iq, 2 * offset, 2 * count);
        } else if (encoding.kind() != SampleEncoding.Kind.FLOAT) {
            decodeIntegers(at, iq, 2 * offset, 2 * count);
        } else if (width == Float.BYTES) {
            floats.get(at / Float.BYTES, iq, 2 * offset, 2 * count);
        } else {
            for (int n = 0; n < 2 * count; n++) {
                iq[2 * offset + n] = (float) bytes.getDouble(at + Double.BYTES * n);
            }
        }
        bytes.position(at + 2 * count * width);
    }

    private boolean holdsShorts() {
        return width == Short.BYTES && encoding.kind() == SampleEncoding.Kind.SIGNED;
    }

    private ShortBuffer shortsAt(int at, int count) {
        return bytes.slice(at, count * Short.BYTES).order(encoding.order()).asShortBuffer();
    }

    /** What most radios deliver. The compiler vectorises a loop over arrays, but not one over a buffer. */
    private void decodeShorts(int at, float[] values, int from, int count) {
        shortsAt(at, count).get(shorts, 0, count);
        float step = (float) (1 / fullScale);
        for (int n = 0; n < count; n++) {
            values[from + n] = shorts[n] * step;
        }
    }

    private void decodeBytes(int at, float[] values, int from, int count) {
        for (int n = 0; n < count; n++) {
            values[from + n] = byteValues[bytes.get(at + n) & 0xFF];
        }
    }

    private void decodeIntegers(int at, float[] values, int from, int count) {
        for (int n = 0; n < count; n++) {
            values[from + n] = valueOf(signedAt(at + n * width));
        }
    }

    private float valueOf(int signed) {
        long mask = encoding.kind() == SampleEncoding.Kind.UNSIGNED ? (1L << encoding.bits()) - 1 : -1;
        return (float) (((signed & mask) - encoding.zero()) * (1 / fullScale));
    }

    private int signedAt(int at) {
        return switch (width) {
            case 2 -> bytes.getShort(at);
            case 3 -> bytes.get(at + 2) << 16 | bytes.getChar(at); // Only in WAV, so little-endian.
            default -> bytes.getInt(at);
        };
    }

    /** Adds {@code count} samples to the buffer. */
    void encode(float[] iq, int offset, int count) {
        if (holdsShorts()) {
            encodeShorts(iq, 2 * offset, 2 * count);
        } else if (encoding.kind() != SampleEncoding.Kind.FLOAT) {
            for (int n = offset; n < offset + count; n++) {
                boolean clippedI = putInteger(iq[2 * n]);
                boolean clippedQ = putInteger(iq[2 * n + 1]);
                clipped += clippedI || clippedQ ? 1 : 0;
            }
        } else if (width == Float.BYTES) {
            floats.put(bytes.position() / Float.BYTES, iq, 2 * offset, 2 * count);
            bytes.position(bytes.position() + 2 * count * width);
        } else {
            for (int n = 2 * offset; n < 2 * (offset + count); n++) {
                bytes.putDouble(iq[n]);
            }
        }
    }

    private void encodeShorts(float[] values, int from, int count) {
        int saturated = 0;
        for (int n = 0; n < count; n += 2) {
            int i = (int) Math.rint(values[from + n] * fullScale);
            int q = (int) Math.rint(values[from + n + 1] * fullScale);
            shorts[n] = (short) Math.clamp(i, Short.MIN_VALUE, Short.MAX_VALUE);
            shorts[n + 1] = (short) Math.clamp(q, Short.MIN_VALUE, Short.MAX_VALUE);
            saturated += shorts[n] != i || shorts[n + 1] != q ? 1 : 0;
        }
        clipped += saturated;
        shortsAt(bytes.position(), count).put(shorts, 0, count);
        bytes.position(bytes.position() + count * Short.BYTES);
    }

    /** Returns whether the value had to be saturated. */
    private boolean putInteger(float value) {
        long lowest = encoding.kind() == SampleEncoding.Kind.UNSIGNED ? 0 : (long) -fullScale;
        long wanted = (long) Math.rint(value * fullScale + encoding.zero());
        long stored = Math.clamp(wanted, lowest, lowest + (1L << encoding.bits()) - 1);
        switch (width) {
            case 1 -> bytes.put((byte) stored);
            case 2 -> bytes.putShort((short) stored);
            default -> bytes.putInt((int) stored);
        }
        return stored != wanted;
    }
}
