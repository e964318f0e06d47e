package org.nucast.modem.internal.packet;

import org.nucast.constellation.Catalogue;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.internal.mode.Setting;

/** A packet mode under the outer code of EN 300 744, whose frames hold whole blocks. */
public abstract class ReedSolomonMode extends PacketMode {
    private static final FrameDecoder.Factory FRAME_DECODERS = ReedSolomonFrames::new;

    @Override
    protected final int cycleFrames() {
        return 1;
    }

    @Override
    protected final BlockSource newBlockSource() {
        return new OuterEncoder();
    }

    @Override
    protected final FrameDecoder.Factory frameDecoders() {
        return FRAME_DECODERS;
    }

    /** A set of the catalogue at a rate. */
    protected static Setting setting(String constellation, CodeRate rate, double thresholdDb) {
        int labelBits = Catalogue.get(constellation, CodeRate.R1_2).bitsPerCell();
        double codeBits = (double) (labelBits * rate.numerator()) / rate.denominator();
        return new Setting(
                link -> link.constellation(constellation).rate(rate),
                codeBits * ReedSolomon.DATA_BYTES / ReedSolomon.CODEWORD_BYTES,
                thresholdDb);
    }
}
