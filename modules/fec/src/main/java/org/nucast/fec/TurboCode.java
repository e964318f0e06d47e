package org.nucast.fec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nucast.dsp.InvalidInputException;

/**
 * The 8-state circular duo-binary turbo code, at one block size and rate. Immutable.
 *
 * <p>A codeword is the couples (A, B), then the kept pairs (Y1, Y2), then the kept pairs (W1, W2).
 */
public final class TurboCode {
    static final int STATES = 8;

    private final int couples;
    private final int[] permutation;
    /** For each step, the bit that the second encoder takes as its A. */
    private final int[] secondA;

    private final int[] yBit;
    private final int[] wBit;
    private final int codedBits;
    private final int[] circulation = new int[STATES];

    /** For each state and couple: the next state, then Y, then W. */
    private static final byte[] BRANCHES = branches();

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    public TurboCode(int blockBits, CodeRate rate) {
        couples = blockBits / 2;
        permutation = switch (blockBits) {
            case 576 -> permutation(couples, 23, 50, 188, 50);
            case 1632 -> permutation(couples, 37, 408, 204, 612);
            case 4800 -> permutation(couples, 53, 66, 24, 2);
            default -> throw new InvalidInputException("a block has 576, 1632 or 4800 bits, not " + blockBits);
        };
        secondA = Arrays.stream(permutation)
                .map(n -> 2 * n + (swaps(1, n) ? 1 : 0))
                .toArray();
        int pairs = Math.ceilDiv(couples * (rate.denominator() - rate.numerator()), rate.numerator());
        int yPairs = Math.min(pairs, couples);
        yBit = spread(yPairs, blockBits);
        wBit = spread(pairs - yPairs, blockBits + 2 * yPairs);
        codedBits = blockBits + 2 * pairs;
        for (int start = 0; start < STATES; start++) {
            int state = start;
            for (int n = 0; n < couples; n++) {
                state = nextState(state, 0);
            }
            // The code is linear: a block that takes state 0 to (start ^ state) takes start back to start.
            circulation[start ^ state] = start;
        }
    }

    private static int[] permutation(int n, int p0, int p1, int p2, int p3) {
        int[] offset = {0, n / 2 + p1, p2, n / 2 + p3};
        return IntStream.range(0, n).map(j -> (p0 * j + offset[j % 4] + 1) % n).toArray();
    }

    /** For each trellis step, where its pair stands in the codeword, if it is one of {@code kept} evenly spread. */
    private int[] spread(int kept, int firstBit) {
        int[] bit = new int[couples];
        int next = firstBit;
        for (int step = 0; step < couples; step++) {
            boolean sent = step * kept % couples < kept;
            bit[step] = sent ? next : SoftLayout.NOT_SENT;
            next += sent ? 2 : 0;
        }
        return bit;
    }

    private static byte[] branches() {
        byte[] branches = new byte[4 * STATES];
        for (int n = 0; n < branches.length; n++) {
            int s1 = n >> 4;
            int s2 = n >> 3 & 1;
            int s3 = n >> 2 & 1;
            int a = n >> 1 & 1;
            int b = n & 1;
            int feedback = a ^ b ^ s1 ^ s3;
            int next = feedback << 2 | (s1 ^ b) << 1 | s2 ^ b;
            branches[n] = (byte) (next << 2 | (feedback ^ s2 ^ s3) << 1 | feedback ^ s3);
        }
        return branches;
    }

    static int nextState(int state, int couple) {
        return BRANCHES[state << 2 | couple] >> 2;
    }

    /** Y, then W. */
    static int parity(int state, int couple) {
        return BRANCHES[state << 2 | couple] & 3;
    }

    public int blockBits() {
        return 2 * couples;
    }

    public int codedBits() {
        return codedBits;
    }

    /** The couple that an encoder, 0 or 1, takes at a step. */
    int coupleAt(int encoder, int step) {
        return encoder == 0 ? step : permutation[step];
    }

    /** Whether A and B change places on their way into an encoder. */
    static boolean swaps(int encoder, int couple) {
        return encoder == 1 && couple % 2 == 0;
    }

    int yBit(int encoder, int step) {
        return yBit[step] == SoftLayout.NOT_SENT ? SoftLayout.NOT_SENT : yBit[step] + encoder;
    }

    int wBit(int encoder, int step) {
        return wBit[step] == SoftLayout.NOT_SENT ? SoftLayout.NOT_SENT : wBit[step] + encoder;
    }

    /** Encodes the block at {@code offset}, first bit most significant, into one byte for each code bit. */
    public void encode(byte[] payload, int offset, byte[] codeword) {
        for (int n = 0; n < couples / 4; n++) {
            // The product has the byte's bits at the top of eight bytes, the first bit lowest.
            LONGS.set(codeword, 8 * n, (payload[offset + n] & 0xFFL) * 0x8040201008040201L >>> 7 & 0x0101010101010101L);
        }
        int first = 0;
        int second = 0;
        for (int step = 0; step < couples; step++) {
            first = nextState(first, couple(codeword, 2 * step));
            second = nextState(second, couple(codeword, secondA[step]));
        }
        first = circulation[first];
        second = circulation[second];
        for (int step = 0; step < couples; step++) {
            int firstBranch = BRANCHES[first << 2 | couple(codeword, 2 * step)];
            int secondBranch = BRANCHES[second << 2 | couple(codeword, secondA[step])];
            putPair(codeword, yBit[step], firstBranch >> 1, secondBranch >> 1);
            putPair(codeword, wBit[step], firstBranch, secondBranch);
            first = firstBranch >> 2;
            second = secondBranch >> 2;
        }
    }

    private static int couple(byte[] codeword, int a) {
        return codeword[a] << 1 | codeword[a ^ 1];
    }

    private static void putPair(byte[] codeword, int at, int first, int second) {
        if (at != SoftLayout.NOT_SENT) {
            codeword[at] = (byte) (first & 1);
            codeword[at + 1] = (byte) (second & 1);
        }
    }
}
