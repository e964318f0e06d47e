package org.nucast.constellation;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;

/** The probability that a bit of a source is zero, P(0). */
public final class BitBias {
    private BitBias() {}

    /** Reads a probability such as {@code 0.9}, or measures it on the file of that name. */
    public static double parse(String numberOrFile) throws IOException {
        double p0;
        try {
            p0 = new BigDecimal(numberOrFile.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return measure(Path.of(numberOrFile));
        }
        return require(p0);
    }

    /** Returns {@code p0} if it lies strictly between 0 and 1. */
    public static double require(double p0) {
        if (!(p0 > 0 && p0 < 1)) {
            throw new InvalidInputException("the probability of a zero must lie between 0 and 1, not " + p0);
        }
        return p0;
    }

    public static double measure(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    "'" + file + "' is neither a probability, such as 0.9, nor a file to measure one on");
        }
        long ones = 0;
        long bytes = 0;
        byte[] buffer = new byte[1 << 16];
        FileLedger.reads(file);
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                ones += ones(buffer, count);
                bytes += count;
            }
        }
        if (bytes == 0) {
            throw new InvalidInputException(file + " is empty, so it has no bias to measure");
        }
        return estimate(ones, bytes);
    }

    /** The bias of the first {@code count} bytes. */
    public static double measure(byte[] bytes, int count) {
        return estimate(ones(bytes, count), count);
    }

    /** The bias of the bits that a constellation's probabilities imply. */
    public static double of(Constellation constellation) {
        double zeros = 0;
        double bits = 0;
        for (int point = 0; point < constellation.size(); point++) {
            String label = constellation.label(point);
            zeros += constellation.probability(point)
                    * label.chars().filter(bit -> bit == '0').count();
            bits += constellation.probability(point) * label.length();
        }
        return zeros / bits;
    }

    /** Half a count is added to each side, so that a constant source rules no point out. */
    private static double estimate(long ones, long bytes) {
        return (8 * bytes - ones + 0.5) / (8 * bytes + 1);
    }

    private static long ones(byte[] bytes, int count) {
        long ones = 0;
        for (int n = 0; n < count; n++) {
            ones += Integer.bitCount(bytes[n] & 0xFF);
        }
        return ones;
    }
}
