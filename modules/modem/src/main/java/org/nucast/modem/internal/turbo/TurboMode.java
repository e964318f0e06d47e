package org.nucast.modem.internal.turbo;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.packet.ReedSolomonMode;
import org.nucast.modem.internal.signalling.AirNumbers;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.TableKind;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsField;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/** A transport stream under Reed-Solomon and the duo-binary turbo code, on any constellation. */
public final class TurboMode extends ReedSolomonMode {
    public static final int DEFAULT_BLOCK_BITS = 576;

    private static final int NUMBER = 0;
    private static final AirNumbers<Integer> BLOCKS = new AirNumbers<>(Map.of(0, 576, 1, 1632, 2, 4800));
    private static final Set<Trait> TRAITS = Set.of(
            Trait.PACKETS,
            Trait.REED_SOLOMON,
            Trait.SCRAMBLED,
            Trait.BLOCKS,
            Trait.ROTATION,
            Trait.CHANGES,
            Trait.INTERLEAVING,
            Trait.MIMO);

    /** Every block size is a multiple of this many bytes, and so is a packet. */
    private static final int PHASE_UNIT = 12;

    @Override
    public Set<Trait> traits() {
        return TRAITS;
    }

    @Override
    public List<CodeRate> rates() {
        return Catalogue.rates();
    }

    @Override
    public List<Integer> blockSizes() {
        return BLOCKS.values();
    }

    @Override
    public String defaultConstellation() {
        return Catalogue.defaultName();
    }

    @Override
    public String decoderName() {
        return "turbo";
    }

    @Override
    public OptionalDouble thresholdDb(Link link) {
        return link.usesCatalogue()
                ? OptionalDouble.of(Catalogue.thresholdDb(link.constellation().name(), link.rate()))
                : OptionalDouble.empty();
    }

    @Override
    public List<Setting> settings() {
        // The sets for fading lead on AWGN only within the measurement's noise, and older receivers lack them.
        return Catalogue.names().stream()
                .filter(name -> !name.endsWith("-fading"))
                .flatMap(name -> rates().stream().map(rate -> setting(name, rate, Catalogue.thresholdDb(name, rate))))
                .toList();
    }

    @Override
    public double marginDb(Link link) {
        return 0.5;
    }

    @Override
    public void validate(Link link) {
        if (!rates().contains(link.rate())) {
            throw new InvalidInputException(
                    "turbo mode has rates 1/3, 2/5, 1/2, 2/3, 3/4, 4/5 and 5/6, not " + link.rate());
        }
    }

    @Override
    public Tps signal(Link link, long frame, int packetPhase) {
        Tps start = link.interleavedFrames() == 0 && link.mimo() == Mimo.NONE
                ? NucastTps.start(NUMBER, frame)
                : NucastTps.start(NUMBER, frame, link);
        return start.with(TpsField.CONSTELLATION, AirNumbers.constellationOf(link))
                .with(TpsField.RATE, AirNumbers.RATES.numberOf(link.rate()))
                .with(TpsField.BLOCK, BLOCKS.numberOf(link.blockBits()))
                .with(TpsField.ROTATION, link.rotated() ? 1 : 0)
                .with(TpsField.PACKET_PHASE, packetPhase / PHASE_UNIT);
    }

    @Override
    public boolean recognises(Tps tps) {
        return NucastTps.names(tps, NUMBER)
                || (NucastTps.namesInVersion2(tps, NUMBER) && tps.get(TpsField.RESERVED_IN_TURBO) == 0);
    }

    @Override
    public Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException {
        String name = AirNumbers.CONSTELLATIONS.valueOf(tps.get(TpsField.CONSTELLATION));
        TableKind table = TableKind.NUMBERS.valueOf(tps.get(TpsField.CONSTELLATION));
        CodeRate rate = AirNumbers.RATES.valueOf(tps.get(TpsField.RATE));
        Integer blockBits = BLOCKS.valueOf(tps.get(TpsField.BLOCK));
        if ((name == null && table == null) || rate == null || !rates().contains(rate) || blockBits == null) {
            throw NucastTps.tooNew(tps);
        }
        Scheme scheme = new Scheme(Mode.TURBO, name, table, rate, blockBits, tps.get(TpsField.ROTATION) == 1)
                .spreadAs(tps, fft);
        return new Signalling(scheme, tps.get(TpsField.FRAME_NUMBER), tps.get(TpsField.PACKET_PHASE) * PHASE_UNIT, 0);
    }

    @Override
    public InnerCode newInnerCode(Link link, DecoderSettings settings) {
        return new TurboCells(link, settings);
    }
}
