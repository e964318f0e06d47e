package org.nucast.fec;

import java.util.Arrays;

/**
 * The rate-1/2 convolutional code of constraint length 3 with the octal generators 5 and 7, and its soft Viterbi
 * decoder. A block starts in state zero and has no tail. Bits are held one to a byte. Not thread-safe.
 */
public final class FourStateCode {
    private static final int STATES = 4;

    private final byte[] survivors;
    private float[] metrics = new float[STATES];
    private float[] nextMetrics = new float[STATES];

    /** A code for blocks of up to {@code maxBits} bits. */
    public FourStateCode(int maxBits) {
        survivors = new byte[maxBits];
    }

    /** Writes two coded bits for each of {@code count} bits. */
    public void encode(byte[] bits, int count, byte[] coded) {
        int register = 0;
        for (int n = 0; n < count; n++) {
            register = bits[n] << 2 | register >> 1;
            coded[2 * n] = (byte) parity(register & 0b101);
            coded[2 * n + 1] = (byte) parity(register);
        }
    }

    /** Finds the most likely {@code count} bits from two LLRs each, at any scale. A positive LLR favours zero. */
    public void decode(float[] llrs, int count, byte[] bits) {
        Arrays.fill(metrics, Float.NEGATIVE_INFINITY);
        metrics[0] = 0;
        for (int n = 0; n < count; n++) {
            survivors[n] = step(llrs[2 * n], llrs[2 * n + 1]);
        }
        int state = bestState();
        for (int n = count - 1; n >= 0; n--) {
            bits[n] = (byte) (state >> 1);
            state = (state << 1 | survivors[n] >> state & 1) % STATES;
        }
    }

    /** Advances the trellis, and returns for each state the oldest bit of the path that survives. */
    private byte step(float first, float second) {
        int decisions = 0;
        for (int state = 0; state < STATES; state++) {
            int register = state << 1;
            // Both generators tap the oldest bit, so the two branches into a state have opposite metrics.
            float branch =
                    (parity(register & 0b101) == 0 ? first : -first) + (parity(register) == 0 ? second : -second);
            float viaZero = metrics[register % STATES] + branch;
            float viaOne = metrics[register % STATES + 1] - branch;
            nextMetrics[state] = Math.max(viaZero, viaOne) - metrics[0];
            decisions |= (viaOne > viaZero ? 1 : 0) << state;
        }
        float[] spent = metrics;
        metrics = nextMetrics;
        nextMetrics = spent;
        return (byte) decisions;
    }

    private int bestState() {
        int best = 0;
        for (int state = 1; state < STATES; state++) {
            if (metrics[state] > metrics[best]) {
                best = state;
            }
        }
        return best;
    }

    private static int parity(int bits) {
        return Integer.bitCount(bits) & 1;
    }
}
