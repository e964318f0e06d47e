package org.nucast.lab.sim;

/** Arrays of bytes in which a one marks a wrong bit. */
final class ErrorPatterns {
    private ErrorPatterns() {}

    static int ones(byte[] bytes, int from, int count) {
        int ones = 0;
        for (int n = from; n < from + count; n++) {
            ones += Integer.bitCount(bytes[n] & 0xFF);
        }
        return ones;
    }

    /** Counts one block of an error pattern, by bits and by bytes. */
    static void addBlock(byte[] errorPattern, int from, int count, Tally tally) {
        int bitErrors = ones(errorPattern, from, count);
        int byteErrors = 0;
        for (int n = from; n < from + count && bitErrors > 0; n++) {
            byteErrors += errorPattern[n] != 0 ? 1 : 0;
        }
        tally.ber().add((long) Byte.SIZE * count, bitErrors);
        tally.rate(Measure.BYTE_ER).add(count, byteErrors);
    }

    /** Replaces {@code received} with its error pattern. */
    static void subtract(byte[] sent, byte[] received) {
        for (int n = 0; n < received.length; n++) {
            received[n] ^= sent[n];
        }
    }
}
