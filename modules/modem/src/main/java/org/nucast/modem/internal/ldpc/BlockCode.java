package org.nucast.modem.internal.ldpc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nucast.fec.Llr;
import org.nucast.fec.internal.BchCode;
import org.nucast.fec.internal.BitBytes;
import org.nucast.fec.internal.Composition;
import org.nucast.fec.internal.DistributionMatcher;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.fec.internal.LdpcDecoder;

/** A block's bytes to the bits that are sent, and soft bits back to bytes: matcher, BCH and LDPC. Not thread-safe. */
final class BlockCode {
    /** With this few failed checks, the information bits are often right already. */
    private static final int NEARLY_DONE = 24;

    private final BlockShape shape;
    private final LdpcCode code;
    private final BchCode bch;
    private final @Nullable DistributionMatcher matcher;
    private final byte[] word;
    private @Nullable LdpcDecoder decoder;

    /** @param composition that of the amplitudes, if they are shaped */
    BlockCode(BlockShape shape, @Nullable Composition composition) {
        this.shape = shape;
        code = LdpcCode.of(shape.rate());
        bch = new BchCode(shape.usedBits());
        matcher = composition == null ? null : new DistributionMatcher(composition, shape.matchedBytes());
        word = new byte[LdpcCode.BITS + shape.labelBits()];
    }

    /** Returns the bits to send, one to a byte and then a few zeros, valid until the next call. */
    byte[] encode(byte[] bytes, int offset) {
        if (matcher != null) {
            matcher.match(bytes, offset, word);
        }
        BitBytes.unpack(bytes, offset + shape.matchedBytes(), word, shape.amplitudeBits(), shape.plainBytes());
        bch.encode(word);
        Arrays.fill(word, shape.usedBits(), code.informationBits(), (byte) 0);
        code.encode(word);
        System.arraycopy(word, code.informationBits(), word, shape.usedBits(), word.length - code.informationBits());
        return word;
    }

    /**
     * Decodes a block, or failing that leaves a guess at its bytes.
     *
     * @param soft of the bits that were sent, with room for a whole codeword; it is overwritten
     * @return how many bits the BCH code mended, or {@link BchCode#UNCORRECTABLE}
     */
    int decode(short[] soft, int maxIterations, byte[] bytes, int offset) {
        System.arraycopy(soft, shape.usedBits(), soft, code.informationBits(), LdpcCode.BITS - code.informationBits());
        Arrays.fill(soft, shape.usedBits(), code.informationBits(), (short) Llr.LIMIT);
        int mended = decodeWord(soft, maxIterations);
        BitBytes.pack(word, shape.amplitudeBits(), bytes, offset + shape.matchedBytes(), shape.plainBytes());
        if (matcher != null && (mended == BchCode.UNCORRECTABLE || !matcher.unmatch(word, bytes, offset))) {
            // One wrong amplitude spoils all that the matcher carries.
            Arrays.fill(bytes, offset, offset + shape.matchedBytes(), (byte) 0);
            return BchCode.UNCORRECTABLE;
        }
        return mended;
    }

    private int decodeWord(short[] soft, int maxIterations) {
        if (decoder == null) {
            decoder = new LdpcDecoder(code);
        }
        decoder.load(soft);
        while (true) {
            int failed = decoder.iterate();
            if (failed == 0 || decoder.iterations() == maxIterations || decoder.isStuck()) {
                decoder.decide(word);
                return bch.decode(word);
            }
            if (failed <= NEARLY_DONE) {
                decoder.decide(word);
                if (bch.isCodeword(word)) {
                    return 0;
                }
            }
        }
    }

    /** Those spent on the latest block. */
    int iterations() {
        return decoder == null ? 0 : decoder.iterations();
    }
}
