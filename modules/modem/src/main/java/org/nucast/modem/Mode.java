package org.nucast.modem;

import java.util.Locale;
import org.nucast.dsp.internal.Spelling;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;

/** What turns payload into cells. All modes share one OFDM frame. */
public enum Mode {
    /** A transport stream under Reed-Solomon and the duo-binary turbo code. */
    TURBO,
    /** A transport stream as in EN 300 744, non-hierarchical. */
    DVBT,
    /** Any bytes, mapped with no code. */
    UNCODED,
    /** Any bytes, mapped by a Huffman tree. */
    SHAPED,
    /** A transport stream under a long LDPC code, with shaped amplitudes if a bit rate is asked for. */
    LDPC;

    public static Mode parse(String text) {
        return Spelling.parse(Mode.class, "mode", text);
    }

    /** Whether the payload is 188-byte packets rather than plain bytes. */
    public boolean carriesPackets() {
        return Modes.has(this, Trait.PACKETS);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
