package org.nucast.modem.internal.ldpc;

import org.nucast.fec.CodeRate;
import org.nucast.fec.internal.BchCode;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.modem.Link;

/**
 * How a block's bytes fill a codeword, and the codeword its cells. The information bits are the matcher's labels if
 * there are any, the other bytes as they are, the BCH parity, and zeros that are not sent.
 *
 * @param bytes all that a block carries, header and check included
 * @param amplitudeBits information bits that come from the matcher
 * @param usedBits information bits that are sent
 */
record BlockShape(CodeRate rate, int labelBits, int bytes, int amplitudeBits, int usedBits) {
    static BlockShape of(Link link) {
        return Grade.of(link)
                .map(Grade::shape)
                .orElseGet(() -> whole(link.rate(), link.constellation().bitsPerCell()));
    }

    private static BlockShape whole(CodeRate rate, int labelBits) {
        int bits = LdpcCode.informationBits(rate);
        return new BlockShape(rate, labelBits, (bits - BchCode.PARITY_BITS) / Byte.SIZE, 0, bits);
    }

    /** On QPSK. */
    static BlockShape shortened(CodeRate rate, int bytes) {
        return new BlockShape(rate, 2, bytes, 0, Byte.SIZE * bytes + BchCode.PARITY_BITS);
    }

    /** Every bit of a label but the two signs comes from the matcher. */
    static BlockShape shaped(CodeRate rate, int labelBits, int bytes) {
        int amplitudeBits = LdpcCode.BITS / labelBits * (labelBits - 2);
        return new BlockShape(rate, labelBits, bytes, amplitudeBits, LdpcCode.informationBits(rate));
    }

    int unsentBits() {
        return LdpcCode.informationBits(rate) - usedBits;
    }

    int cells() {
        return Math.ceilDiv(LdpcCode.BITS - unsentBits(), labelBits);
    }

    /** The last of the block's bytes, which bypass the matcher. */
    int plainBytes() {
        return (usedBits - amplitudeBits - BchCode.PARITY_BITS) / Byte.SIZE;
    }

    int matchedBytes() {
        return bytes - plainBytes();
    }
}
