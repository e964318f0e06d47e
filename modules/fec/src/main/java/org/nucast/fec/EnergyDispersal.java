package org.nucast.fec;

/** The scrambler of EN 300 744 clause 4.3.1. It is its own inverse. */
public final class EnergyDispersal {
    /** The sequence restarts after this many packets, the first of which has its sync byte inverted. */
    public static final int GROUP_PACKETS = 8;

    private static final byte[][] MASKS = masks();

    private EnergyDispersal() {}

    private static byte[][] masks() {
        byte[][] masks = new byte[GROUP_PACKETS][ReedSolomon.DATA_BYTES];
        // 1 + x¹⁴ + x¹⁵, loaded with 100101010000000; stage 1 is the lowest bit.
        int register = 0b000000010101001;
        for (int n = 1; n < GROUP_PACKETS * ReedSolomon.DATA_BYTES; n++) {
            for (int bit = 0; bit < 8; bit++) {
                register = register << 1 | (register >> 13 ^ register >> 14) & 1;
            }
            masks[n / ReedSolomon.DATA_BYTES][n % ReedSolomon.DATA_BYTES] = (byte) register;
        }
        for (int packet = 0; packet < GROUP_PACKETS; packet++) {
            masks[packet][0] = (byte) (packet == 0 ? 0xFF : 0);
        }
        return masks;
    }

    /** Scrambles or unscrambles the 188 bytes at the start of {@code packet}, given its place in the group. */
    public static void apply(byte[] packet, int indexInGroup) {
        byte[] mask = MASKS[indexInGroup];
        for (int n = 0; n < mask.length; n++) {
            packet[n] ^= mask[n];
        }
    }
}
