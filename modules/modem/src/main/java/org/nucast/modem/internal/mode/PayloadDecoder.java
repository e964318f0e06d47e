package org.nucast.modem.internal.mode;

import java.io.IOException;
import java.io.OutputStream;
import org.nucast.constellation.huffman.Guessing;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.pipeline.DecoderPool;
import org.nucast.modem.internal.pipeline.Tally;
import org.nucast.modem.internal.signalling.Signalling;

/** The receiver's part that differs from mode to mode: it turns frames into bytes, by way of the {@link DecoderPool}. */
public interface PayloadDecoder {
    /** What a receiver gives each of its decoders. */
    record Context(
            DecoderPool pool,
            DecoderSettings settings,
            Guessing guessing,
            OutputStream output,
            ReceiverListener listener,
            Tally tally) {}

    @FunctionalInterface
    interface Factory {
        PayloadDecoder create(Context context);
    }

    /** Takes over a frame, which it must in the end submit to the pool or recycle. */
    void accept(Frame frame, Signalling signalling) throws IOException;

    /** No more frames will come, or none for now: submits those that it holds back. */
    void drain() throws IOException;

    /** Writes out what is left, once the pool is idle at the end of the input. */
    void finish() throws IOException;
}
