package org.nucast.modem.internal.frontend;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nucast.modem.FftSize;
import org.nucast.modem.LockStage;
import org.nucast.modem.Mimo;
import org.nucast.modem.internal.ofdm.Frame;
import org.nucast.modem.internal.ofdm.Tuning;
import org.nucast.modem.internal.signalling.Tps;

/** Where the front end's results go. */
public interface FrameSink {
    /** The search has come this far, or has fallen back to here. */
    void searching(LockStage stage, @Nullable Tuning tuning) throws IOException;

    /** What the front end has met so far. */
    void met(Conditions conditions);

    /** A frame has been found; it will be some time before the first is handed over. */
    void expect(Tps signalling, Tuning tuning);

    /** Whether the data of such a frame is scrambled, and so has the same mean power on every carrier. */
    boolean isScrambled(Tps signalling);

    /** A frame for the front end to fill. */
    Frame emptyFrame(FftSize fft, Mimo mimo) throws IOException;

    /** Takes over a filled frame; the picture is valid only during the call. */
    void accept(Frame frame, ChannelPicture picture, Tuning tuning) throws IOException;
}
