package org.nucast.modem;

import java.io.IOException;
import org.nucast.modem.internal.Frame;

/** The receiver's part that differs from mode to mode: it turns frames into bytes, by way of the {@link DecoderPool}. */
interface PayloadDecoder {
    /** Takes over a frame, which it must in the end submit to the pool or recycle. */
    void accept(Frame frame, Signalling signalling) throws IOException;

    /** No more frames will come, or none for now: submits those that it holds back. */
    void drain() throws IOException;

    /** Writes out what is left, once the pool is idle at the end of the input. */
    void finish() throws IOException;
}
