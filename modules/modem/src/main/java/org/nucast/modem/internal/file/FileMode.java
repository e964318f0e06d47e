package org.nucast.modem.internal.file;

import java.io.InputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.PayloadDecoder;
import org.nucast.modem.internal.mode.PayloadEncoder;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.ofdm.Modulator;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsField;

/** The modes that send any bytes with no code. Their TPS names only the mode; each frame's header says the rest. */
public final class FileMode implements ModeDescription {
    private static final PayloadDecoder.Factory DECODERS = FileDecoder::new;

    private final Mode mode;
    private final int number;
    private final Set<Trait> traits;
    private final String decoderName;

    private FileMode(Mode mode, int number, Set<Trait> traits, String decoderName) {
        this.mode = mode;
        this.number = number;
        this.traits = traits;
        this.decoderName = decoderName;
    }

    public static FileMode uncoded() {
        return new FileMode(Mode.UNCODED, 1, Set.of(Trait.BIAS), "MAP");
    }

    public static FileMode shaped() {
        return new FileMode(Mode.SHAPED, 2, Set.of(Trait.SCRAMBLED, Trait.MESSAGES), "Huffman");
    }

    @Override
    public Set<Trait> traits() {
        return traits;
    }

    @Override
    public List<CodeRate> rates() {
        return List.of();
    }

    @Override
    public List<Integer> blockSizes() {
        return List.of();
    }

    @Override
    public String defaultConstellation() {
        return "qam64";
    }

    @Override
    public String decoderName() {
        return decoderName;
    }

    @Override
    public OptionalDouble thresholdDb(Link link) {
        return OptionalDouble.empty();
    }

    @Override
    public List<Setting> settings() {
        return List.of();
    }

    @Override
    public double marginDb(Link link) {
        return 0;
    }

    @Override
    public void validate(Link link) {
        // Any constellation will do.
    }

    @Override
    public Tps signal(Link link, long frame, int packetPhase) {
        return NucastTps.start(number, frame);
    }

    @Override
    public boolean recognises(Tps tps) {
        return NucastTps.names(tps, number);
    }

    @Override
    public Signalling parse(Tps tps, FftSize fft) {
        return new Signalling(Scheme.plain(mode, null, CodeRate.R1_2), tps.get(TpsField.FRAME_NUMBER), 0, 0);
    }

    @Override
    public double payloadBytesPerFrame(Link link) {
        return FileFramer.bytesPerFrame(link);
    }

    @Override
    public InnerCode newInnerCode(Link link, DecoderSettings settings) {
        throw new InvalidInputException(mode + " mode has no inner code");
    }

    @Override
    public PayloadEncoder newEncoder(Link link, Modulator modulator, InputStream otherStream) {
        return new FileEncoder(link, modulator);
    }

    @Override
    public PayloadDecoder.Factory decoders() {
        return DECODERS;
    }
}
