package org.nucast.modem;

import org.nucast.constellation.Cells;
import org.nucast.modem.internal.packet.InnerCode;

/**
 * The inner code, bit placement and mapper of a link, and their inverse: what lies between bytes and cells. It is the
 * modem's own, for use without OFDM. Not thread-safe.
 */
public final class CellCode {
    private final InnerCode code;

    private CellCode(InnerCode code) {
        this.code = code;
    }

    /** The code of a link in a mode that has one. */
    public static CellCode of(Link link, DecoderSettings settings) {
        return new CellCode(InnerCode.of(link, settings));
    }

    public int blockBytes() {
        return code.blockBytes();
    }

    public int blockCells() {
        return code.blockCells();
    }

    /** Encodes blocks from the start of {@code payload}. A convolutional code is closed to a ring over all of them. */
    public void encode(byte[] payload, int blocks, Cells out) {
        code.encode(payload, blocks, out);
    }

    /** Decodes what {@link #encode} made. */
    public InnerStats decode(Cells in, int blocks, byte[] payload) {
        return code.decode(in, blocks, payload);
    }

    /** Counts the code bits that the demapper alone gets wrong, given the payload that was sent. */
    public long channelBitErrors(Cells in, int blocks, byte[] sent) {
        return code.channelBitErrors(in, blocks, sent);
    }
}
