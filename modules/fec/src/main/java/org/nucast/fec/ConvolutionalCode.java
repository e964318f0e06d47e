package org.nucast.fec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.nucast.dsp.InvalidInputException;

/** The 64-state code of EN 300 744 clause 4.3.3, with generators 171 and 133 octal. Its bits alternate X and Y. */
public final class ConvolutionalCode {
    /** The generators, reversed for a register that holds the newest bit lowest. */
    private static final int X_TAPS = 0b1001111;

    private static final int Y_TAPS = 0b1101101;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The eight code bits, one to a byte, of four input bits and the six before them. */
    private static final long[] NIBBLES = nibbles();

    private ConvolutionalCode() {}

    private static long[] nibbles() {
        long[] table = new long[1 << 10];
        for (int bits = 0; bits < table.length; bits++) {
            for (int step = 0; step < 4; step++) {
                long pair = output(bits >> 3 - step);
                table[bits] |= (pair >> 1 | (pair & 1) << 8) << 16 * step;
            }
        }
        return table;
    }

    /** X, then Y. */
    static int output(int register) {
        return (Integer.bitCount(register & X_TAPS) & 1) << 1 | Integer.bitCount(register & Y_TAPS) & 1;
    }

    /** Encodes {@code count} bytes that follow the byte {@code previous}, unpunctured, into one byte for each bit. */
    public static void encode(byte[] payload, int offset, int count, int previous, byte[] codeBits) {
        int register = previous;
        for (int n = 0; n < count; n++) {
            register = register << 8 | payload[offset + n] & 0xFF;
            LONGS.set(codeBits, 16 * n, NIBBLES[register >> 4 & 0x3FF]);
            LONGS.set(codeBits, 16 * n + 8, NIBBLES[register & 0x3FF]);
        }
    }

    /** Which bit of the unpunctured stream is sent as number {@code sent} (table 2); both may be negative. */
    public static int unpuncturedIndex(CodeRate rate, int sent) {
        int[] kept =
                switch (rate) {
                    case R1_2 -> new int[] {0, 1};
                    case R2_3 -> new int[] {0, 1, 3};
                    case R3_4 -> new int[] {0, 1, 3, 4};
                    case R5_6 -> new int[] {0, 1, 3, 4, 7, 8};
                    case R7_8 -> new int[] {0, 1, 3, 5, 7, 8, 11, 12};
                    default -> throw new InvalidInputException("the convolutional code has no rate " + rate);
                };
        return Math.floorDiv(sent, kept.length) * 2 * rate.numerator() + kept[Math.floorMod(sent, kept.length)];
    }
}
