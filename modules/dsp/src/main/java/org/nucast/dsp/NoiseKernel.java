package org.nucast.dsp;

/**
 * The Box-Muller transform on a bank of xoshiro128++ generators. Logarithm, sine and cosine are series in plain float
 * arithmetic, which rounds alike everywhere, so {@link VectorNoiseKernel} gives the very same bits.
 */
final class NoiseKernel {
    static final int GENERATORS = 128;

    /** The state is laid out as [word][generator]. */
    static final int STATE_WORDS = 4 * GENERATORS;

    static final int BATCH = 2 * GENERATORS;

    static final int SQRT_HALF_BITS = 0x3F3504F3;
    static final int MANTISSA_BITS = 23;
    static final float MINUS_TWO_LN_2 = -1.3862944f;
    static final float RADIANS_PER_STEP = (float) (Math.PI / (1 << 23));

    private NoiseKernel() {}

    /** Steps every generator twice, and makes two values from each. */
    static void generate(int[] state, float[] batch) {
        for (int g = 0; g < GENERATORS; g++) {
            int first = step(state, g);
            int second = step(state, g);
            transform(first, second, batch, g);
        }
    }

    /** The radius takes 31 bits of {@code first} and 8 of {@code second}; the angle takes the other 24. */
    static void transform(int first, int second, float[] batch, int at) {
        float uniform = ((float) (first >>> 1) + ((second & 0xFF) + 0.5f) * 0x1p-8f) * 0x1p-31f;
        float radius = (float) Math.sqrt(minusTwoLog(uniform));
        float signedRadius = (second & 0x100) == 0 ? radius : -radius;
        float angle = ((second >> 9) + 0.5f) * RADIANS_PER_STEP;
        batch[at] = signedRadius * cosine(angle);
        batch[GENERATORS + at] = signedRadius * sine(angle);
    }

    static void addScaled(float[] noise, int noiseFrom, float scale, float[] values, int from, int count) {
        for (int i = 0; i < count; i++) {
            values[from + i] += noise[noiseFrom + i] * scale;
        }
    }

    private static int step(int[] state, int g) {
        int s0 = state[g];
        int s1 = state[GENERATORS + g];
        int s2 = state[2 * GENERATORS + g] ^ s0;
        int s3 = state[3 * GENERATORS + g];
        int result = Integer.rotateLeft(s0 + s3, 7) + s0;
        s3 ^= s1;
        state[g] = s0 ^ s3;
        state[GENERATORS + g] = s1 ^ s2;
        state[2 * GENERATORS + g] = s2 ^ (s1 << 9);
        state[3 * GENERATORS + g] = Integer.rotateLeft(s3, 11);
        return result;
    }

    /** Splits x into 2^e * m with m near 1, where ln m = 2 artanh((m - 1) / (m + 1)) converges fast. */
    private static float minusTwoLog(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
        float s = (mantissa - 1) / (mantissa + 1);
        float square = s * s;
        float series = ((square * (4f / 7) + 4f / 5) * square + 4f / 3) * square + 4;
        return exponent * MINUS_TWO_LN_2 - series * s;
    }

    /** Taylor's series, good to 5e-7 within a quarter turn of zero. */
    private static float cosine(float x) {
        float square = x * x;
        float high = (square * (-1f / 3628800) + 1f / 40320) * square - 1f / 720;
        return ((high * square + 1f / 24) * square - 0.5f) * square + 1;
    }

    private static float sine(float x) {
        float square = x * x;
        float high = (square * (-1f / 39916800) + 1f / 362880) * square - 1f / 5040;
        return (((high * square + 1f / 120) * square - 1f / 6) * square + 1) * x;
    }
}
