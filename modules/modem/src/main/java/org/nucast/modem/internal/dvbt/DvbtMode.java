package org.nucast.modem.internal.dvbt;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.packet.ReedSolomonMode;
import org.nucast.modem.internal.signalling.AirNumbers;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsField;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/** Non-hierarchical EN 300 744. It is known on the air by its sync word, and has the TPS fields of clause 4.6.2. */
public final class DvbtMode extends ReedSolomonMode {
    private static final AirNumbers<String> CONSTELLATIONS =
            new AirNumbers<>(Map.of(0, "qpsk", 1, "qam16", 2, "qam64"));
    private static final AirNumbers<CodeRate> RATES = new AirNumbers<>(
            Map.of(0, CodeRate.R1_2, 1, CodeRate.R2_3, 2, CodeRate.R3_4, 3, CodeRate.R5_6, 4, CodeRate.R7_8));
    private static final AirNumbers<Guard> GUARDS =
            new AirNumbers<>(Map.of(0, Guard.G1_32, 1, Guard.G1_16, 2, Guard.G1_8, 3, Guard.G1_4));
    private static final AirNumbers<FftSize> FFT_SIZES = new AirNumbers<>(Map.of(0, FftSize.K2, 1, FftSize.K8));
    private static final int LENGTH_WITH_CELL_ID = 0b011111;
    private static final Set<Trait> TRAITS = Set.of(Trait.PACKETS, Trait.REED_SOLOMON, Trait.SCRAMBLED);

    /** EN 300 744 V1.6.2, table A.1, by rate. */
    private static final Map<String, List<Double>> GAUSSIAN_CN_DB = Map.of(
            "qpsk", List.of(3.5, 5.3, 6.3, 7.3, 7.9),
            "qam16", List.of(9.3, 11.4, 12.6, 13.8, 14.4),
            "qam64", List.of(13.8, 16.7, 18.2, 19.4, 20.2));

    @Override
    public Set<Trait> traits() {
        return TRAITS;
    }

    @Override
    public List<CodeRate> rates() {
        return RATES.values();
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
        return "Viterbi";
    }

    @Override
    public OptionalDouble thresholdDb(Link link) {
        return OptionalDouble.of(thresholdDb(link.constellation().name(), link.rate()));
    }

    private double thresholdDb(String constellation, CodeRate rate) {
        List<Double> byRate = Objects.requireNonNull(GAUSSIAN_CN_DB.get(constellation));
        return byRate.get(rates().indexOf(rate)) - Link.PILOT_OVERHEAD_DB;
    }

    @Override
    public List<Setting> settings() {
        return CONSTELLATIONS.values().stream()
                .flatMap(name -> rates().stream().map(rate -> setting(name, rate, thresholdDb(name, rate))))
                .toList();
    }

    /** The standard's figures are for BER 2e-4, far less than Reed-Solomon can mend. */
    @Override
    public double marginDb() {
        return -0.6;
    }

    @Override
    public void validate(Link link) {
        if (!rates().contains(link.rate())) {
            throw new InvalidInputException("DVB-T has rates " + rates() + ", not " + link.rate());
        }
        if (!link.usesCatalogue()
                || !CONSTELLATIONS.values().contains(link.constellation().name())) {
            throw new InvalidInputException(
                    "DVB-T has constellations " + CONSTELLATIONS.values() + ", not " + link.constellation());
        }
    }

    @Override
    public Tps signal(Link link, long frame, int packetPhase) {
        int number = Signalling.numberOf(frame);
        return Tps.start(true, number)
                .with(TpsField.DVBT_LENGTH, LENGTH_WITH_CELL_ID)
                .with(
                        TpsField.DVBT_CONSTELLATION,
                        CONSTELLATIONS.numberOf(link.constellation().name()))
                .with(TpsField.DVBT_RATE, RATES.numberOf(link.rate()))
                .with(TpsField.DVBT_GUARD, GUARDS.numberOf(link.guard()))
                .with(TpsField.DVBT_FFT, FFT_SIZES.numberOf(link.fft()))
                .with(TpsField.DVBT_CELL_ID, link.cellId() >> Signalling.cellIdShift(number) & 0xFF);
    }

    @Override
    public boolean recognises(Tps tps) {
        return tps.isDvbt();
    }

    @Override
    public Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException {
        int hierarchy = tps.get(TpsField.DVBT_HIERARCHY);
        if (hierarchy != 0) {
            throw new UnsupportedSignalException(
                    "hierarchical DVB-T (alpha " + (1 << hierarchy - 1) + "), which nucast does not decode");
        }
        if (tps.get(TpsField.DVBT_IN_DEPTH_INTERLEAVER) != 0) {
            throw new UnsupportedSignalException("DVB-H with the in-depth interleaver, which nucast does not decode");
        }
        String name = CONSTELLATIONS.valueOf(tps.get(TpsField.DVBT_CONSTELLATION));
        CodeRate rate = RATES.valueOf(tps.get(TpsField.DVBT_RATE));
        if (name == null || rate == null) {
            throw new UnsupportedSignalException("DVB-T with a reserved constellation or code rate");
        }
        // A superframe starts with a packet.
        int number = tps.get(TpsField.FRAME_NUMBER);
        int codeBits =
                SYMBOLS_PER_FRAME * fft.dataCells() * Catalogue.get(name, rate).bitsPerCell();
        int frameBytes = codeBits * rate.numerator() / rate.denominator() / Byte.SIZE;
        return new Signalling(
                Scheme.plain(Mode.DVBT, name, rate),
                number,
                number * frameBytes % ReedSolomon.CODEWORD_BYTES,
                tps.get(TpsField.DVBT_LENGTH) >= LENGTH_WITH_CELL_ID ? tps.get(TpsField.DVBT_CELL_ID) : 0);
    }

    @Override
    public InnerCode newInnerCode(Link link, DecoderSettings settings) {
        return new ConvolutionalCells(link, settings);
    }
}
