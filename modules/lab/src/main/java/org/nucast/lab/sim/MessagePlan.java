package org.nucast.lab.sim;

import java.util.function.IntToDoubleFunction;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.Decibels;

/**
 * How long the shaped modem's messages are at each SNR, and what their padding costs.
 *
 * @param fixedBits the length at every SNR, or 0 to follow equation 4.6 of Ozaydin 2022
 * @param margin the a of that equation
 */
public record MessagePlan(ShapingTree tree, int fixedBits, double margin) {
    public MessagePlan {
        if (fixedBits != 0) {
            MessageLength.require(fixedBits);
        }
        MessageLength.requireMargin(margin);
    }

    /** Lengths by equation 4.6, with the default margin. */
    public static MessagePlan of(Constellation table) {
        return new MessagePlan(new ShapingTree(table), 0, MessageLength.DEFAULT_MARGIN);
    }

    public int bitsAtSnr(double snrDb) {
        return fixedBits != 0 ? fixedBits : MessageLength.forSnr(tree, snrDb, margin);
    }

    /** A shorter message lowers the Es/N0, which may shorten it again; so the search goes down from the longest. */
    public int bitsAtEbn0(double ebn0Db) {
        int bits = MessageLength.MAX_BITS;
        int longer;
        do {
            longer = bits;
            bits = bitsAtSnr(ebn0Db + Decibels.of(chargedBitsPerCell(longer)));
        } while (bits < longer);
        return bits;
    }

    /**
     * The length at the Eb/N0 of a rival scheme that runs at {@code snrDb}, and whose bits a cell depend on that length
     * in turn. They do so weakly, and a few rounds settle it.
     */
    int bitsBeside(double snrDb, IntToDoubleFunction rivalBitsPerCell) {
        int bits = MessageLength.forUnknownSnr(tree);
        for (int round = 0; round < 4; round++) {
            bits = bitsAtEbn0(snrDb - Decibels.of(rivalBitsPerCell.applyAsDouble(bits)));
        }
        return bits;
    }

    /** The bits in a cell of the smallest QAM that has as many points. */
    int qamBits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(tree.size() - 1);
    }

    /** Es over Eb by equation 5.2, which charges each message a whole cell for its padding. */
    public double chargedBitsPerCell(int messageBits) {
        return tree.bitsPerCell() / (1 + 1 / tree.meanCells(messageBits));
    }

    /** The message bits that a cell really carries. */
    public double netBitsPerCell(int messageBits) {
        return messageBits / tree.meanCells(messageBits);
    }

    /** The share of all bits sent that is not padding. */
    public double rate(int messageBits) {
        return netBitsPerCell(messageBits) / tree.bitsPerCell();
    }
}
