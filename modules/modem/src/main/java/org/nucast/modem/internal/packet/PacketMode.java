package org.nucast.modem.internal.packet;

import java.io.InputStream;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.ofdm.Modulator;

/** A mode that sends a transport stream, under an outer code and in blocks of an {@link InnerCode}. */
public abstract class PacketMode implements ModeDescription {
    private static final PayloadDecoder.Factory DECODERS = PacketDecoder::new;

    static PacketMode of(Mode mode) {
        return (PacketMode) Modes.of(mode);
    }

    /** Through how many frames its blocks lie end to end. */
    protected abstract int cycleFrames();

    protected abstract BlockSource newBlockSource();

    /** Modes that give the same factory share one decoder. */
    protected abstract FrameDecoder.Factory frameDecoders();

    @Override
    public final double payloadBytesPerFrame(Link link) {
        return PacketEncoder.payloadBytesPerFrame(link);
    }

    @Override
    public final PayloadEncoder newEncoder(Link link, Modulator modulator, InputStream otherStream) {
        return new PacketEncoder(link, modulator, otherStream);
    }

    @Override
    public final PayloadDecoder.Factory decoders() {
        return DECODERS;
    }
}
