package org.nucast.lab.bench;

/**
 * What became of a run of known packets. Bits and bytes are counted over the packets that arrived, leaving out the
 * sync byte, which the receiver knows anyway.
 *
 * @param packets how many should have arrived
 * @param missing those that never did, for want of samples or of lock
 * @param lost those missing, and those still wrong after Reed-Solomon
 * @param bitErrors after the inner decoder, as are {@code byteErrors}
 * @param outerBitErrors after Reed-Solomon
 * @param intervalsAboveQef intervals whose BER after the inner decoder passed 2e-4, or that missed a packet
 */
public record PacketErrors(
        int packets,
        int missing,
        int lost,
        long bitErrors,
        long byteErrors,
        long outerBitErrors,
        int intervals,
        int intervalsAboveQef) {
    static final int BYTES_COMPARED = KnownSequence.PACKET_BYTES - 1;

    public long bits() {
        return (long) (packets - missing) * BYTES_COMPARED * Byte.SIZE;
    }

    /** After the inner decoder. Like the other rates of bits and bytes, NaN if nothing arrived. */
    public double ber() {
        return (double) bitErrors / bits();
    }

    public double byteErrorRate() {
        return (double) byteErrors * Byte.SIZE / bits();
    }

    public double outerBer() {
        return (double) outerBitErrors / bits();
    }

    public double packetLoss() {
        return (double) lost / packets;
    }
}
