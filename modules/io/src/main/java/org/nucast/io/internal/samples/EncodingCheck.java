package org.nucast.io.internal.samples;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.nucast.io.ByteSource;

/**
 * Passes bytes on, and looks at the first few thousand for signs that they are not in the encoding assumed.
 *
 * <p>A radio signal is roughly Gaussian about zero, well within full scale. Read in its own encoding it therefore takes
 * fewer than 8 bits a byte to describe; read in another, its values are scattered and it takes more.
 */
public final class EncodingCheck implements ByteSource {
    private static final int WINDOW_BYTES = 8192;

    /** In bits a byte: the most that a signal takes, and the least by which another reading must be better. */
    private static final double MAX_COST = 7.7;

    private static final double MIN_GAIN = 0.35;

    /** The usual ones first, since they win a tie. */
    private static final List<String> CANDIDATES =
            List.of("cf32", "cs16", "cs8", "cu8", "cu16_le", "ci16_be", "ci32_le", "cf32_be", "cf64_le");

    private final String name;
    private final ByteSource source;
    private final SampleEncoding assumed;
    private final Consumer<String> doubts;
    private final ByteBuffer window = ByteBuffer.allocate(WINDOW_BYTES);
    private long word;
    private long lastWord;
    private long bytesSeen;

    public EncodingCheck(String name, ByteSource source, SampleEncoding assumed, Consumer<String> doubts) {
        this.name = name;
        this.source = source;
        this.assumed = assumed;
        this.doubts = doubts;
    }

    @Override
    public int read(ByteBuffer target, Duration wait) throws IOException {
        int from = target.position();
        int count = source.read(target, wait);
        if (window.hasRemaining()) {
            gather(target, from);
            if (!window.hasRemaining()) {
                judge();
            }
        }
        return count;
    }

    /** Takes eight bytes at a time, which suits every encoding, and leaves out repeats, which are silence. */
    private void gather(ByteBuffer bytes, int from) {
        for (int at = from; at < bytes.position() && window.hasRemaining(); at++) {
            word = word << Byte.SIZE | bytes.get(at) & 0xFF;
            if (++bytesSeen % Long.BYTES == 0 && word != lastWord) {
                window.putLong(word);
                lastWord = word;
            }
        }
    }

    private void judge() {
        double own = cost(assumed);
        if (assumed.kind() == SampleEncoding.Kind.FLOAT && own < MAX_COST) {
            return; // Nothing else looks like floats.
        }
        SampleEncoding best = assumed;
        double least = Math.min(MAX_COST, own - MIN_GAIN);
        for (String format : CANDIDATES) {
            SampleEncoding candidate = SampleEncoding.named(format).orElseThrow();
            double cost = cost(candidate);
            if (cost < least) {
                best = candidate;
                least = cost - MIN_GAIN / 2;
            }
        }
        if (!best.equals(assumed)) {
            doubts.accept("the samples of " + name + " look like " + best.format() + ", not " + assumed.format()
                    + "; try --format " + best.format());
        }
    }

    /** Bits a byte: the entropy of a Gaussian of the values' power, in steps of their resolution. */
    private double cost(SampleEncoding encoding) {
        int width = encoding.bits() / Byte.SIZE;
        int count = WINDOW_BYTES / width;
        ByteBuffer bytes = window.duplicate().order(encoding.order());
        boolean isFloat = encoding.kind() == SampleEncoding.Kind.FLOAT;
        double power = 0;
        double stepExponent = 0;
        long usedBits = 0;
        for (int at = 0; at < WINDOW_BYTES; at += width) {
            long stored = stored(bytes, at, width);
            double value = value(stored, encoding);
            usedBits |= stored;
            power += value * value / count;
            if (isFloat && value != 0) {
                stepExponent += (double) (Math.getExponent(value) - (width == Float.BYTES ? 23 : 52)) / count;
            }
        }
        // A converter of fewer bits leaves the lowest ones at zero.
        stepExponent += Long.numberOfTrailingZeros(usedBits);
        double bits = Math.log(2 * Math.PI * Math.E * power) / Math.log(4) - stepExponent;
        return Double.isFinite(bits) ? bits / width : Double.POSITIVE_INFINITY;
    }

    private static long stored(ByteBuffer bytes, int at, int width) {
        return switch (width) {
            case 1 -> bytes.get(at);
            case 2 -> bytes.getShort(at);
            case 4 -> bytes.getInt(at);
            default -> bytes.getLong(at);
        };
    }

    private static double value(long stored, SampleEncoding encoding) {
        return switch (encoding.kind()) {
            case FLOAT ->
                encoding.bits() == Float.SIZE ? Float.intBitsToFloat((int) stored) : Double.longBitsToDouble(stored);
            case SIGNED -> (double) stored;
            case UNSIGNED -> (stored & ((1L << encoding.bits()) - 1)) - encoding.zero();
        };
    }

    @Override
    public Origin origin() {
        return source.origin();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
