package org.nucast.modem.internal.packet;

import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.ofdm.Modulator;

/** A mode that sends a transport stream under Reed-Solomon, in frames of whole blocks of an {@link InnerCode}. */
public abstract class PacketMode implements ModeDescription {
    private static final PayloadDecoder.Factory DECODERS = PacketDecoder::new;

    @Override
    public final double payloadBytesPerFrame(Link link) {
        return PacketEncoder.payloadBytesPerFrame(link);
    }

    @Override
    public final PayloadEncoder newEncoder(Link link, Modulator modulator) {
        return new PacketEncoder(link, modulator);
    }

    @Override
    public final PayloadDecoder.Factory decoders() {
        return DECODERS;
    }
}
