package org.nucast.fec;

/**
 * The convolutional interleaver of EN 300 744 clause 4.3.2, with 12 branches. Branch j holds 17j bytes, which is to say
 * that byte n of a 204-byte packet is delayed by (n mod 12) packets.
 */
public final class ForneyInterleaver {
    /** The delay of interleaver and deinterleaver together. */
    public static final int DELAY_PACKETS = 11;

    private static final int BRANCHES = 12;
    private static final int PACKET = ReedSolomon.CODEWORD_BYTES;

    private final boolean inverse;
    private final byte[] history = new byte[BRANCHES * PACKET];
    private int newest;

    private ForneyInterleaver(boolean inverse) {
        this.inverse = inverse;
    }

    public static ForneyInterleaver interleaver() {
        return new ForneyInterleaver(false);
    }

    public static ForneyInterleaver deinterleaver() {
        return new ForneyInterleaver(true);
    }

    /** Takes in 204 bytes and replaces them with the next 204 to come out. */
    public void process(byte[] packet) {
        newest = (newest + 1) % BRANCHES;
        System.arraycopy(packet, 0, history, newest * PACKET, PACKET);
        for (int branch = 0; branch < BRANCHES; branch++) {
            int delay = inverse ? DELAY_PACKETS - branch : branch;
            int from = (newest + BRANCHES - delay) % BRANCHES * PACKET;
            for (int n = branch; n < PACKET; n += BRANCHES) {
                packet[n] = history[from + n];
            }
        }
    }
}
