package org.nucast.modem.internal.ldpc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.fec.internal.LdpcCode;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.packet.BlockSource;
import org.nucast.modem.internal.packet.FrameDecoder;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.packet.PacketMode;
import org.nucast.modem.internal.signalling.AirNumbers;
import org.nucast.modem.internal.signalling.NucastTps;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.TableKind;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsField;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;
import org.nucast.modem.internal.turbo.TurboMode;

/** A transport stream under a light BCH code and the long LDPC code, on any constellation or on a {@link Grade}. */
public final class LdpcMode extends PacketMode {
    /** Blocks lie end to end through so many frames, so that a frame's place among them tells where its blocks start. */
    static final int CYCLE_FRAMES = 128;

    private static final int NUMBER = 3;

    private static final AirNumbers<CodeRate> RATES = new AirNumbers<>(Map.of(
            0, CodeRate.R1_4,
            1, CodeRate.R1_3,
            2, CodeRate.R2_5,
            3, CodeRate.R1_2,
            4, CodeRate.R2_3,
            5, CodeRate.R3_4,
            6, CodeRate.R4_5,
            7, CodeRate.R5_6));

    private static final Set<Trait> TRAITS = Set.of(
            Trait.PACKETS,
            Trait.SCRAMBLED,
            Trait.BLOCKS,
            Trait.CHANGES,
            Trait.INTERLEAVING,
            Trait.MIMO,
            Trait.FRAME_COUNT,
            Trait.GRADES);

    private static final FrameDecoder.Factory FRAME_DECODERS = LdpcFrames::new;

    @Override
    public Set<Trait> traits() {
        return TRAITS;
    }

    @Override
    public List<CodeRate> rates() {
        return LdpcCode.rates();
    }

    @Override
    public List<Integer> blockSizes() {
        return List.of();
    }

    @Override
    public String defaultConstellation() {
        return Catalogue.defaultName();
    }

    @Override
    public String decoderName() {
        return "LDPC";
    }

    @Override
    public OptionalDouble thresholdDb(Link link) {
        Optional<Grade> grade = Grade.of(link);
        if (grade.isPresent()) {
            return OptionalDouble.of(Thresholds.of(grade.get()));
        }
        return link.usesCatalogue() ? Thresholds.of(link.constellation().name(), link.rate()) : OptionalDouble.empty();
    }

    /** The grades, and past the highest the sets of the catalogue, of which none beats a grade that carries as much. */
    @Override
    public List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (int number = Grade.LOWEST; number <= Grade.HIGHEST; number++) {
            Grade grade = new Grade(number);
            settings.add(new Setting(
                    link -> link.bitsPerCell(grade.bitsPerCell()), grade.bitsPerCell(), Thresholds.of(grade)));
        }
        double highestDb = settings.getLast().thresholdDb();
        for (String name : Catalogue.names()) {
            for (CodeRate rate : rates()) {
                double thresholdDb = Thresholds.of(name, rate).orElse(Double.NaN);
                if (thresholdDb > highestDb) {
                    double bitsPerCell = Catalogue.get(name, CodeRate.R1_2).bitsPerCell() * rate.value();
                    settings.add(new Setting(link -> link.constellation(name).rate(rate), bitsPerCell, thresholdDb));
                }
            }
        }
        return settings;
    }

    @Override
    public double marginDb(Link link) {
        return 0.2;
    }

    @Override
    public void validate(Link link) {
        if (!rates().contains(link.rate())) {
            throw new InvalidInputException("ldpc mode has rates " + rates() + ", not " + link.rate());
        }
    }

    @Override
    public Tps signal(Link link, long frame, int phase) {
        Tps tps = NucastTps.start(NUMBER, frame, link).with(TpsField.CYCLE_PHASE, phase);
        return Grade.of(link)
                .map(grade -> tps.with(TpsField.GRADED, 1).with(TpsField.GRADE, grade.number()))
                .orElseGet(() -> tps.with(TpsField.CONSTELLATION, AirNumbers.constellationOf(link))
                        .with(TpsField.RATE, RATES.numberOf(link.rate())));
    }

    @Override
    public boolean recognises(Tps tps) {
        return NucastTps.namesInVersion2(tps, NUMBER);
    }

    @Override
    public Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException {
        Scheme scheme = tps.get(TpsField.GRADED) == 1 ? graded(tps) : onConstellation(tps);
        return new Signalling(
                scheme.spreadAs(tps, fft), tps.get(TpsField.FRAME_NUMBER), tps.get(TpsField.CYCLE_PHASE), 0);
    }

    private static Scheme graded(Tps tps) throws UnsupportedSignalException {
        if (!Grade.exists(tps.get(TpsField.GRADE))) {
            throw NucastTps.tooNew(tps);
        }
        Grade grade = new Grade(tps.get(TpsField.GRADE));
        return new Scheme(
                Mode.LDPC, null, null, grade.rate(), TurboMode.DEFAULT_BLOCK_BITS, false, grade, 0, Mimo.NONE, null);
    }

    private static Scheme onConstellation(Tps tps) throws UnsupportedSignalException {
        String name = AirNumbers.CONSTELLATIONS.valueOf(tps.get(TpsField.CONSTELLATION));
        TableKind table = TableKind.NUMBERS.valueOf(tps.get(TpsField.CONSTELLATION));
        CodeRate rate = RATES.valueOf(tps.get(TpsField.RATE));
        if ((name == null && table == null) || rate == null || tps.get(TpsField.BLOCK) != 0) {
            throw NucastTps.tooNew(tps);
        }
        return new Scheme(Mode.LDPC, name, table, rate, TurboMode.DEFAULT_BLOCK_BITS, false);
    }

    @Override
    public InnerCode newInnerCode(Link link, DecoderSettings settings) {
        return new LdpcCells(link, settings);
    }

    @Override
    protected int cycleFrames() {
        return CYCLE_FRAMES;
    }

    @Override
    protected BlockSource newBlockSource() {
        return new BlockPacker();
    }

    @Override
    protected FrameDecoder.Factory frameDecoders() {
        return FRAME_DECODERS;
    }
}
