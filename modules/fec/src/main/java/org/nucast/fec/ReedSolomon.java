package org.nucast.fec;

import static org.nucast.fec.GaloisField.divide;
import static org.nucast.fec.GaloisField.evaluate;
import static org.nucast.fec.GaloisField.multiply;
import static org.nucast.fec.GaloisField.power;

import java.util.Arrays;

/** The shortened code RS(204, 188) of EN 300 744 clause 4.3.2, which mends 8 wrong bytes. Not thread-safe. */
public final class ReedSolomon {
    public static final int DATA_BYTES = 188;
    public static final int CODEWORD_BYTES = 204;
    public static final int UNCORRECTABLE = -1;

    private static final int PARITY = CODEWORD_BYTES - DATA_BYTES;

    /** The parity of each byte value followed by 0 to 3 zero bytes, as two longs: division then takes 4 at a time. */
    private static final long[] REMAINDERS = remainders();

    private final byte[] expected = new byte[PARITY];
    private final int[] remainder = new int[PARITY];
    private final int[] syndromes = new int[PARITY];
    private final int[] locator = new int[PARITY + 1];
    private final int[] previous = new int[PARITY + 1];
    private final int[] work = new int[PARITY + 1];
    private final int[] derivative = new int[PARITY];
    private final int[] errorDegrees = new int[PARITY / 2];

    private static long[] remainders() {
        int[] generator = new int[PARITY + 1];
        generator[0] = 1;
        for (int root = 0; root < PARITY; root++) {
            for (int n = PARITY; n >= 0; n--) {
                generator[n] = multiply(generator[n], power(root)) ^ (n > 0 ? generator[n - 1] : 0);
            }
        }
        long[] table = new long[4 * 512];
        for (int value = 0; value < 256; value++) {
            for (int n = 0; n < PARITY; n++) {
                table[2 * value + 1 - n / 8] |= (long) multiply(value, generator[n]) << 8 * (n % 8);
            }
        }
        for (int at = 512; at < table.length; at += 2) {
            long high = table[at - 512];
            long low = table[at - 511];
            int carry = 2 * (int) (high >>> 56);
            table[at] = (high << 8 | low >>> 56) ^ table[carry];
            table[at + 1] = low << 8 ^ table[carry + 1];
        }
        return table;
    }

    /** Appends the parity to the 188 bytes at the start of {@code codeword}. */
    public static void encode(byte[] codeword) {
        parity(codeword, codeword, DATA_BYTES);
    }

    private static void parity(byte[] data, byte[] target, int at) {
        long high = 0;
        long low = 0;
        for (int n = 0; n < DATA_BYTES; n += 4) {
            int top = (int) (high >>> 32);
            int a = 2 * ((top >> 24 ^ data[n]) & 0xFF) + 3 * 512;
            int b = 2 * ((top >> 16 ^ data[n + 1]) & 0xFF) + 2 * 512;
            int c = 2 * ((top >> 8 ^ data[n + 2]) & 0xFF) + 512;
            int d = 2 * ((top ^ data[n + 3]) & 0xFF);
            high = (high << 32 | low >>> 32) ^ REMAINDERS[a] ^ REMAINDERS[b] ^ REMAINDERS[c] ^ REMAINDERS[d];
            low = low << 32 ^ REMAINDERS[a + 1] ^ REMAINDERS[b + 1] ^ REMAINDERS[c + 1] ^ REMAINDERS[d + 1];
        }
        for (int n = Long.BYTES - 1; n >= 0; n--, high >>= 8, low >>= 8) {
            target[at + n] = (byte) high;
            target[at + n + Long.BYTES] = (byte) low;
        }
    }

    /**
     * Mends a codeword in place.
     *
     * @return how many bytes were wrong, or {@link #UNCORRECTABLE}, in which case nothing was changed
     */
    public int decode(byte[] codeword) {
        parity(codeword, expected, 0);
        if (Arrays.equals(expected, 0, PARITY, codeword, DATA_BYTES, CODEWORD_BYTES)) {
            return 0;
        }
        // The generator vanishes at its roots, so the short remainder has the same syndromes as the whole word.
        for (int n = 0; n < PARITY; n++) {
            remainder[PARITY - 1 - n] = (expected[n] ^ codeword[DATA_BYTES + n]) & 0xFF;
        }
        for (int root = 0; root < PARITY; root++) {
            syndromes[root] = evaluate(remainder, PARITY - 1, power(root));
        }
        int errors = findLocator();
        if (errors > PARITY / 2 || findRoots(errors) != errors) {
            return UNCORRECTABLE;
        }
        mend(codeword, errors);
        return errors;
    }

    /** Berlekamp and Massey's algorithm; returns the locator's degree. */
    private int findLocator() {
        Arrays.fill(locator, 0);
        Arrays.fill(previous, 0);
        locator[0] = 1;
        previous[0] = 1;
        int degree = 0;
        int shift = 1;
        int previousDiscrepancy = 1;
        for (int n = 0; n < PARITY; n++, shift++) {
            int discrepancy = convolve(n, degree);
            if (discrepancy == 0) {
                continue;
            }
            System.arraycopy(locator, 0, work, 0, work.length);
            int factor = divide(discrepancy, previousDiscrepancy);
            for (int k = shift; k <= PARITY; k++) {
                locator[k] ^= multiply(factor, previous[k - shift]);
            }
            if (2 * degree <= n) {
                degree = n + 1 - degree;
                System.arraycopy(work, 0, previous, 0, work.length);
                previousDiscrepancy = discrepancy;
                shift = 0;
            }
        }
        return degree;
    }

    /** Coefficient n of the product of locator and syndromes. */
    private int convolve(int n, int degree) {
        int sum = 0;
        for (int k = 0; k <= Math.min(n, degree); k++) {
            sum ^= multiply(locator[k], syndromes[n - k]);
        }
        return sum;
    }

    private int findRoots(int errors) {
        int found = 0;
        for (int degree = 0; degree < CODEWORD_BYTES && found < errors; degree++) {
            if (evaluate(locator, errors, power(255 - degree)) == 0) {
                errorDegrees[found++] = degree;
            }
        }
        return found;
    }

    /** Forney's formula, for a generator whose first root is α⁰. */
    private void mend(byte[] codeword, int errors) {
        for (int n = 0; n < errors; n++) {
            work[n] = convolve(n, errors);
            derivative[n] = n % 2 == 0 ? locator[n + 1] : 0;
        }
        for (int n = 0; n < errors; n++) {
            int degree = errorDegrees[n];
            int root = power(255 - degree);
            int ratio = divide(evaluate(work, errors - 1, root), evaluate(derivative, errors - 1, root));
            codeword[CODEWORD_BYTES - 1 - degree] ^= (byte) multiply(power(degree), ratio);
        }
    }
}
