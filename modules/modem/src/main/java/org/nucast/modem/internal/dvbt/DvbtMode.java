package org.nucast.modem.internal.dvbt;

import static org.nucast.modem.Link.SYMBOLS_PER_FRAME;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.fec.ReedSolomon;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Link;
import org.nucast.modem.Mode;
import org.nucast.modem.Priority;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.packet.InnerCode;
import org.nucast.modem.internal.packet.LabelBits;
import org.nucast.modem.internal.packet.ReedSolomonMode;
import org.nucast.modem.internal.signalling.AirNumbers;
import org.nucast.modem.internal.signalling.Scheme;
import org.nucast.modem.internal.signalling.Signalling;
import org.nucast.modem.internal.signalling.Tps;
import org.nucast.modem.internal.signalling.TpsField;
import org.nucast.modem.internal.signalling.UnsupportedSignalException;

/** EN 300 744. It is known on the air by its sync word, and has the TPS fields of clause 4.6.2. */
public final class DvbtMode extends ReedSolomonMode {
    private static final AirNumbers<String> CONSTELLATIONS =
            new AirNumbers<>(Map.of(0, "qpsk", 1, "qam16", 2, "qam64"));
    private static final AirNumbers<CodeRate> RATES = new AirNumbers<>(
            Map.of(0, CodeRate.R1_2, 1, CodeRate.R2_3, 2, CodeRate.R3_4, 3, CodeRate.R5_6, 4, CodeRate.R7_8));
    private static final AirNumbers<Guard> GUARDS =
            new AirNumbers<>(Map.of(0, Guard.G1_32, 1, Guard.G1_16, 2, Guard.G1_8, 3, Guard.G1_4));
    private static final AirNumbers<FftSize> FFT_SIZES = new AirNumbers<>(Map.of(0, FftSize.K2, 1, FftSize.K8));
    private static final AirNumbers<Integer> ALPHAS = new AirNumbers<>(Map.of(1, 1, 2, 2, 3, 4));
    private static final int LENGTH_WITH_CELL_ID = 0b011111;
    private static final Set<Trait> TRAITS =
            Set.of(Trait.PACKETS, Trait.REED_SOLOMON, Trait.SCRAMBLED, Trait.HIERARCHY);

    /** EN 300 744 V1.6.2, table A.1, by rate. */
    private static final Map<String, List<Double>> GAUSSIAN_CN_DB = Map.of(
            "qpsk", List.of(3.5, 5.3, 6.3, 7.3, 7.9),
            "qam16", List.of(9.3, 11.4, 12.6, 13.8, 14.4),
            "qam64", List.of(13.8, 16.7, 18.2, 19.4, 20.2));

    /** EN 300 744 V1.5.1, tables A.2 and A.3, by constellation, alpha and stream, and then as far as they go by rate. */
    private static final Map<String, List<Double>> HIERARCHICAL_CN_DB = Map.of(
            "qam16 2 hp", List.of(4.8, 7.1, 8.4),
            "qam16 2 lp", List.of(13.0, 15.1, 16.3, 16.9, 17.9),
            "qam16 4 hp", List.of(3.8, 5.9, 7.1),
            "qam16 4 lp", List.of(17.3, 19.1, 20.1, 21.1, 21.9),
            "qam64 1 hp", List.of(8.9, 12.1, 13.7),
            "qam64 1 lp", List.of(14.6, 16.9, 18.6, 20.1, 21.1),
            "qam64 2 hp", List.of(6.5, 9.0, 10.8),
            "qam64 2 lp", List.of(16.3, 18.9, 21.0, 21.9, 22.9));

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
        Hierarchy two = link.hierarchy().orElse(null);
        if (two == null) {
            return OptionalDouble.of(thresholdDb(link.constellation().name(), link.rate()));
        }
        String key = link.constellation().name() + " " + two.alpha() + " " + two.stream();
        return HIERARCHICAL_CN_DB.getOrDefault(key, List.of()).stream()
                .skip(rates().indexOf(link.rate()))
                .mapToDouble(cnDb -> cnDb - Link.PILOT_OVERHEAD_DB)
                .findFirst();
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

    /** The standard's figures are for BER 2e-4, far less than Reed-Solomon can mend. The older edition's are lower. */
    @Override
    public double marginDb(Link link) {
        return link.hierarchy().isEmpty() ? -0.6 : 0;
    }

    @Override
    public void validate(Link link) {
        for (CodeRate rate :
                List.of(link.rate(), link.hierarchy().map(Hierarchy::otherRate).orElse(link.rate()))) {
            if (!rates().contains(rate)) {
                throw new InvalidInputException("DVB-T has rates " + rates() + ", not " + rate);
            }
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
        Tps tps = Tps.start(true, number)
                .with(TpsField.DVBT_LENGTH, LENGTH_WITH_CELL_ID)
                .with(
                        TpsField.DVBT_CONSTELLATION,
                        CONSTELLATIONS.numberOf(link.constellation().name()))
                .with(TpsField.DVBT_RATE, RATES.numberOf(link.rate()))
                .with(TpsField.DVBT_GUARD, GUARDS.numberOf(link.guard()))
                .with(TpsField.DVBT_FFT, FFT_SIZES.numberOf(link.fft()))
                .with(TpsField.DVBT_CELL_ID, link.cellId() >> Signalling.cellIdShift(number) & 0xFF);
        return link.hierarchy()
                .map(two -> tps.with(TpsField.DVBT_HIERARCHY, ALPHAS.numberOf(two.alpha()))
                        .with(rateField(two.stream()), RATES.numberOf(link.rate()))
                        .with(rateField(two.stream().other()), RATES.numberOf(two.otherRate())))
                .orElse(tps);
    }

    private static TpsField rateField(Priority stream) {
        return stream == Priority.HP ? TpsField.DVBT_RATE : TpsField.DVBT_LOW_PRIORITY_RATE;
    }

    @Override
    public boolean recognises(Tps tps) {
        return tps.isDvbt();
    }

    @Override
    public Signalling parse(Tps tps, FftSize fft) throws UnsupportedSignalException {
        return parse(tps, fft, Priority.HP);
    }

    /** Only a hierarchical signal may be asked for its low-priority stream. */
    public static Signalling parse(Tps tps, FftSize fft, Priority stream) throws UnsupportedSignalException {
        if (tps.get(TpsField.DVBT_IN_DEPTH_INTERLEAVER) != 0) {
            throw new UnsupportedSignalException("DVB-H with the in-depth interleaver, which nucast does not decode");
        }
        String name = CONSTELLATIONS.valueOf(tps.get(TpsField.DVBT_CONSTELLATION));
        CodeRate rate = RATES.valueOf(tps.get(rateField(stream)));
        Integer alpha = ALPHAS.valueOf(tps.get(TpsField.DVBT_HIERARCHY));
        CodeRate otherRate = alpha == null ? rate : RATES.valueOf(tps.get(rateField(stream.other())));
        if (name == null || rate == null || otherRate == null || (alpha != null && name.equals("qpsk"))) {
            throw new UnsupportedSignalException("DVB-T with a reserved constellation or code rate");
        }
        Scheme scheme = Scheme.plain(Mode.DVBT, name, rate);
        scheme = alpha == null ? scheme : scheme.within(new Hierarchy(alpha, stream, otherRate));
        // A superframe starts with a packet.
        int number = tps.get(TpsField.FRAME_NUMBER);
        int labelBits = 2 * (CONSTELLATIONS.numberOf(name) + 1);
        int codeBits = SYMBOLS_PER_FRAME
                * fft.dataCells()
                * LabelBits.of(labelBits, scheme.hierarchy()).count();
        int frameBytes = codeBits * rate.numerator() / rate.denominator() / Byte.SIZE;
        return new Signalling(
                scheme,
                number,
                number * frameBytes % ReedSolomon.CODEWORD_BYTES,
                tps.get(TpsField.DVBT_LENGTH) >= LENGTH_WITH_CELL_ID ? tps.get(TpsField.DVBT_CELL_ID) : 0);
    }

    @Override
    public InnerCode newInnerCode(Link link, DecoderSettings settings) {
        return new ConvolutionalCells(link, settings);
    }
}
