package org.nucast.fec;

/** GF(256) with the field polynomial x⁸ + x⁴ + x³ + x² + 1 and the primitive element α = 2. */
final class GaloisField {
    private static final int[] POWERS = new int[2 * 255];
    private static final int[] LOGS = new int[256];

    static {
        int value = 1;
        for (int exponent = 0; exponent < POWERS.length; exponent++) {
            POWERS[exponent] = value;
            LOGS[value] = exponent % 255;
            value = value << 1 ^ (value >> 7) * 0x11D;
        }
    }

    private GaloisField() {}

    /** α to a power from 0 to 509. */
    static int power(int exponent) {
        return POWERS[exponent];
    }

    static int multiply(int a, int b) {
        return a == 0 || b == 0 ? 0 : POWERS[LOGS[a] + LOGS[b]];
    }

    static int divide(int a, int b) {
        return a == 0 ? 0 : POWERS[LOGS[a] + 255 - LOGS[b]];
    }

    /** The value at x of a polynomial whose coefficients start with the constant. */
    static int evaluate(int[] polynomial, int degree, int x) {
        int value = 0;
        for (int n = degree; n >= 0; n--) {
            value = multiply(value, x) ^ polynomial[n];
        }
        return value;
    }
}
