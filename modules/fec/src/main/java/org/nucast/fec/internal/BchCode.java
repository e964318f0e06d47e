package org.nucast.fec.internal;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A shortened binary BCH code over GF(2¹⁶) that mends 12 bits, which is what an LDPC decoder can leave behind well above
 * its threshold. A word is held one bit to a byte, highest power first and parity last; its length is a multiple of 8.
 * Not thread-safe.
 */
public final class BchCode {
    public static final int CORRECTABLE = 12;
    public static final int PARITY_BITS = 16 * CORRECTABLE;
    public static final int UNCORRECTABLE = -1;

    /** x¹⁶ + x⁵ + x³ + x² + 1, whose root α is primitive. */
    private static final int FIELD_POLYNOMIAL = 0x1002D;

    private static final int ORDER = 0xFFFF;
    private static final int WORDS = PARITY_BITS / Long.SIZE;

    private static final char[] POWERS = new char[ORDER];
    private static final char[] LOGS = new char[ORDER + 1];

    /** Bytes that are divided at a step. Their look-ups need not wait for each other. */
    private static final int SLICES = 4;

    /** Each byte times x¹⁹², then times x²⁰⁰ and so on, modulo the generator, highest word first. */
    private static final long[] REMAINDERS = new long[SLICES * 256 * WORDS];

    static {
        for (int exponent = 0, value = 1; exponent < ORDER; exponent++) {
            POWERS[exponent] = (char) value;
            LOGS[value] = (char) exponent;
            value = value << 1 ^ (value >> 15) * FIELD_POLYNOMIAL;
        }
        BigInteger generator = generator();
        BigInteger power = BigInteger.ONE.shiftLeft(PARITY_BITS);
        for (int bit = 0; bit < SLICES * Byte.SIZE; bit++, power = power.shiftLeft(1)) {
            power = power.testBit(PARITY_BITS) ? power.xor(generator) : power;
            int slice = bit / Byte.SIZE * 256 * WORDS;
            int rows = WORDS << bit % Byte.SIZE;
            for (int word = 0; word < WORDS; word++) {
                long part = power.shiftRight(Long.SIZE * (WORDS - 1 - word)).longValue();
                for (int n = word; n < rows; n += WORDS) {
                    REMAINDERS[slice + rows + n] = REMAINDERS[slice + n] ^ part;
                }
            }
        }
    }

    private final int length;
    private final long[] remainder = new long[WORDS];
    private final int[] syndromes = new int[2 * CORRECTABLE];
    private final int[] locator = new int[2 * CORRECTABLE + 1];
    private final int[] previous = new int[locator.length];
    private final int[] saved = new int[locator.length];
    private final int[] positions = new int[CORRECTABLE];

    /** @param length of a word, parity included */
    public BchCode(int length) {
        if (length <= PARITY_BITS || length > ORDER || length % Byte.SIZE != 0) {
            throw new IllegalArgumentException("a BCH word cannot have " + length + " bits");
        }
        this.length = length;
    }

    /** The product of x − β over α, α³, …, α²³ and all their conjugates. */
    private static BigInteger generator() {
        int[] product = new int[PARITY_BITS + 1];
        product[0] = 1;
        for (int root = 0; root < PARITY_BITS; root++) {
            int beta = POWERS[(2 * (root / 16) + 1 << root % 16) % ORDER];
            for (int n = root + 1; n >= 0; n--) {
                product[n] = multiply(product[n], beta) ^ (n > 0 ? product[n - 1] : 0);
            }
        }
        BigInteger bits = BigInteger.ZERO;
        for (int n = 0; n < product.length; n++) {
            bits = product[n] == 0 ? bits : bits.setBit(n);
        }
        return bits;
    }

    /** Fills in the parity. */
    public void encode(byte[] word) {
        divide(word);
        for (int n = 0; n < PARITY_BITS; n++) {
            word[length - PARITY_BITS + n] = (byte) remainderBit(n);
        }
    }

    public boolean isCodeword(byte[] word) {
        divide(word);
        for (int n = 0; n < PARITY_BITS; n++) {
            remainder[n / Long.SIZE] ^= (long) word[length - PARITY_BITS + n] << Long.SIZE - 1 - n % Long.SIZE;
        }
        return (remainder[0] | remainder[1] | remainder[2]) == 0;
    }

    /** Mends a word in place; returns how many bits were wrong, or {@link #UNCORRECTABLE} having changed nothing. */
    public int decode(byte[] word) {
        if (isCodeword(word)) {
            return 0;
        }
        // The generator vanishes at its roots, so the short remainder has the same syndromes as the whole word.
        Arrays.fill(syndromes, 0);
        for (int n = 0; n < PARITY_BITS; n++) {
            for (int root = 0; root < syndromes.length; root++) {
                syndromes[root] ^= remainderBit(n) * POWERS[(root + 1) * (PARITY_BITS - 1 - n)];
            }
        }
        int errors = findLocator();
        if (errors > CORRECTABLE || !splits(errors) || findRoots(errors) != errors) {
            return UNCORRECTABLE;
        }
        for (int n = 0; n < errors; n++) {
            word[positions[n]] ^= 1;
        }
        return errors;
    }

    private void divide(byte[] word) {
        long high = 0;
        long middle = 0;
        long low = 0;
        // Zeros before the word change nothing, and make its length a whole number of steps.
        for (int at = -Math.floorMod(-length, Integer.SIZE); at < length - PARITY_BITS; at += Integer.SIZE) {
            int top = (int) (high >>> Integer.SIZE);
            high = high << Integer.SIZE | middle >>> Integer.SIZE;
            middle = middle << Integer.SIZE | low >>> Integer.SIZE;
            low <<= Integer.SIZE;
            for (int slice = 0; slice < SLICES; slice++) {
                int from = at + Byte.SIZE * (SLICES - 1 - slice);
                int value = top >>> Byte.SIZE * slice & 0xFF ^ (from < 0 ? 0 : BitBytes.byteAt(word, from));
                int row = (256 * slice + value) * WORDS;
                high ^= REMAINDERS[row];
                middle ^= REMAINDERS[row + 1];
                low ^= REMAINDERS[row + 2];
            }
        }
        remainder[0] = high;
        remainder[1] = middle;
        remainder[2] = low;
    }

    private int remainderBit(int n) {
        return (int) (remainder[n / Long.SIZE] >>> Long.SIZE - 1 - n % Long.SIZE) & 1;
    }

    /** Berlekamp and Massey's algorithm; returns the locator's degree. */
    private int findLocator() {
        Arrays.fill(locator, 0);
        Arrays.fill(previous, 0);
        locator[0] = 1;
        previous[0] = 1;
        int degree = 0;
        for (int n = 0, gap = 1, scale = 1; n < syndromes.length; n++, gap++) {
            int discrepancy = 0;
            for (int k = 0; k <= degree; k++) {
                discrepancy ^= multiply(locator[k], syndromes[n - k]);
            }
            System.arraycopy(locator, 0, saved, 0, saved.length);
            for (int k = gap; k < locator.length; k++) {
                locator[k] ^= multiply(multiply(discrepancy, scale), previous[k - gap]);
            }
            if (discrepancy != 0 && 2 * degree <= n) {
                degree = n + 1 - degree;
                System.arraycopy(saved, 0, previous, 0, saved.length);
                scale = inverse(discrepancy);
                gap = 0;
            }
        }
        return degree;
    }

    /**
     * Whether x to the power 2¹⁶ is x modulo the locator, so that all its roots lie in the field. That spares a hopeless
     * word the search for them, which takes as long as decoding it did.
     */
    private boolean splits(int degree) {
        if (locator[degree] == 0 || degree == 1) {
            return locator[degree] != 0;
        }
        int[] power = saved;
        Arrays.fill(power, 0);
        power[1] = 1;
        for (int squarings = 0; squarings < 16; squarings++) {
            for (int n = degree - 1; n >= 0; n--) {
                power[2 * n] = multiply(power[n], power[n]);
                power[2 * n + 1] = 0;
            }
            for (int top = 2 * degree - 2; top >= degree; top--) {
                int factor = multiply(power[top], inverse(locator[degree]));
                for (int k = 0; k <= degree; k++) {
                    power[top - degree + k] ^= multiply(factor, locator[k]);
                }
            }
        }
        int difference = 0;
        for (int n = 0; n < degree; n++) {
            difference |= power[n] ^ (n == 1 ? 1 : 0);
        }
        return difference == 0;
    }

    /** Chien's search, for the powers of x whose inverses are roots. */
    private int findRoots(int degree) {
        int found = 0;
        for (int exponent = 0; exponent < length && found < degree; exponent++) {
            int sum = 0;
            for (int k = 0; k <= degree; k++) {
                sum ^= locator[k] == 0 ? 0 : POWERS[(LOGS[locator[k]] + k * (ORDER - exponent)) % ORDER];
            }
            if (sum == 0) {
                positions[found++] = length - 1 - exponent;
            }
        }
        return found;
    }

    private static int multiply(int a, int b) {
        return a == 0 || b == 0 ? 0 : POWERS[(LOGS[a] + LOGS[b]) % ORDER];
    }

    private static int inverse(int a) {
        return POWERS[(ORDER - LOGS[a]) % ORDER];
    }
}
