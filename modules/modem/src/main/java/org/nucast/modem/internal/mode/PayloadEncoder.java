package org.nucast.modem.internal.mode;

import java.io.IOException;
import org.nucast.modem.Link;
import org.nucast.modem.internal.ofdm.Modulator;

/** The transmitter's part that differs from mode to mode: it turns bytes into frames for the {@link Modulator}. */
public interface PayloadEncoder {
    /** Says how many bytes will be written in all, for a mode that can pass that on. */
    void announceLength(long bytes);

    void write(byte[] payload, int offset, int length) throws IOException;

    /** Takes effect with a frame that has not begun. FFT size, guard and mode stay as they are. */
    void change(Link next);

    /** The link of the latest frame. */
    Link link();

    /** Frames begun. */
    long frames();

    /** Sends all that it holds, and ends on a whole frame. */
    void finish() throws IOException;
}
