package org.nucast.io.internal.samples;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Converts between floats and a buffer of stored samples, which it owns. */
final class SampleCodec {
    /** 256 KiB of cf32: few system calls, and still within the second-level cache. */
    private static final int BUFFER_SAMPLES = 1 << 15;

    private final SampleEncoding encoding;
    private final ByteBuffer bytes;
    private final FloatBuffer floats;
    private final int width;
    private final double fullScale;
    private final short[] shorts;
    private long clipped;

    SampleCodec(SampleEncoding encoding) {
        this.encoding = encoding;
        bytes = ByteBuffer.allocateDirect(BUFFER_SAMPLES * encoding.bytesPerSample())
                .order(encoding.order());
        floats = bytes.asFloatBuffer();
        width = encoding.bits() / 8;
        fullScale = encoding.fullScale();
        shorts = new short[width == Short.BYTES ? 2 * BUFFER_SAMPLES : 0];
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
        if (width == Short.BYTES && encoding.kind() == SampleEncoding.Kind.SIGNED) {
            decodeShorts(at, iq, 2 * offset, 2 * count);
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

    /** What most radios deliver. The compiler vectorises a loop over arrays, but not one over a buffer. */
    private void decodeShorts(int at, float[] values, int from, int count) {
        bytes.slice(at, count * Short.BYTES)
                .order(encoding.order())
                .asShortBuffer()
                .get(shorts, 0, count);
        float step = (float) (1 / fullScale);
        for (int n = 0; n < count; n++) {
            values[from + n] = shorts[n] * step;
        }
    }

    private void decodeIntegers(int at, float[] values, int from, int count) {
        long mask = encoding.kind() == SampleEncoding.Kind.UNSIGNED ? (1L << encoding.bits()) - 1 : -1;
        double zero = encoding.zero();
        double step = 1 / fullScale;
        for (int n = 0; n < count; n++) {
            values[from + n] = (float) (((signedAt(at + n * width) & mask) - zero) * step);
        }
    }

    private int signedAt(int at) {
        return switch (width) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 3 -> bytes.get(at + 2) << 16 | bytes.getChar(at); // Only in WAV, so little-endian.
            default -> bytes.getInt(at);
        };
    }

    /** Adds {@code count} samples to the buffer. */
    void encode(float[] iq, int offset, int count) {
        if (encoding.kind() != SampleEncoding.Kind.FLOAT) {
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
