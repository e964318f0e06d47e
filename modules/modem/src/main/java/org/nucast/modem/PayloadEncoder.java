package org.nucast.modem;

import java.io.IOException;

/** The transmitter's part that differs from mode to mode: it turns bytes into frames for the {@link Modulator}. */
interface PayloadEncoder {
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
