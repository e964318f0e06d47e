package org.nucast.modem;

import java.util.Locale;

/** How far the receiver has come; each stage includes those before it. */
public enum LockStage {
    /** Nothing that looks like OFDM. */
    NONE,
    /** FFT size, guard and symbol timing. */
    SYMBOLS,
    /** The pilots, and with them frequency and clock. */
    CARRIERS,
    /** The frame's start and its signalling. */
    FRAME,
    /** Parameters and constellation known; decoding. */
    PARAMETERS,
    /** Payload is coming out. */
    PAYLOAD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
