package org.nucast.cli.internal.options;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.Units;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.constellation.huffman.MessageLength;
import org.nucast.constellation.internal.NameOrFile;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Failures;
import org.nucast.fec.CodeRate;
import org.nucast.lab.internal.design.FamilyFolder;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Link;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.internal.interleaving.DelayLines;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe a transmission. */
@Under(Topic.LINK)
public final class LinkOptions {
    private static final double MAX_INTERLEAVE_SECONDS = 2;

    @Option(names = "--mode", paramLabel = "MODE", description = "turbo (default), ldpc, dvbt, uncoded or shaped.")
    private Mode mode = Mode.TURBO;

    @Reads
    @Option(
            names = "--constellation",
            paramLabel = "NAME|CSV",
            description = "A name from 'nucast constellation list', or a CSV file. Default: nuq64-2d in turbo and"
                    + " ldpc mode, else qam64.")
    private @Nullable String constellation;

    @Option(
            names = "--rate",
            paramLabel = "RATE",
            description = "Code rate: 1/2 (default), 2/3, 3/4, 5/6; turbo and ldpc also 1/3, 2/5, 4/5; ldpc also 1/4;"
                    + " dvbt also 7/8.")
    private @Nullable CodeRate rate;

    @Option(
            names = "--bitrate",
            paramLabel = "BIT/S",
            converter = Converters.BitRate.class,
            description = "In place of --constellation and --rate: the most sensitive setting that carries this much,"
                    + " like 11.7M. In ldpc mode it comes in fine steps.")
    private @Nullable Double bitRate;

    @Option(
            names = "--interleave",
            paramLabel = "TIME",
            converter = Converters.Seconds.class,
            description = "Turbo and ldpc mode: spread each block over this time, up to 2s, against fades. It adds as"
                    + " much delay. Like 500ms; default: none.")
    private double interleaveSeconds;

    @Under(Topic.ANTENNAS)
    @Option(
            names = "--mimo",
            paramLabel = "USE",
            description = "Turbo and ldpc mode: send on two antennas, in two channels. diversity is against fades;"
                    + " multiplex doubles the bit rate, and takes two receiving antennas.")
    private Mimo mimo = Mimo.NONE;

    @Option(names = "--block", paramLabel = "BITS", description = "Bits in a turbo block: 576 (default), 1632 or 4800.")
    private @Nullable Integer blockBits;

    @Option(names = "--fft", paramLabel = "SIZE", description = "2k (default) or 8k.")
    private FftSize fft = FftSize.K2;

    @Option(names = "--guard", paramLabel = "FRACTION", description = "1/32, 1/16 (default), 1/8 or 1/4.")
    private Guard guard = Guard.G1_16;

    @Option(
            names = "--rotate",
            description =
                    "Rotate the constellation and delay its Q. In fading it gains at high rates with small sets, and at rate 1/2 it costs.")
    private boolean rotated;

    @Option(names = "--cell-id", paramLabel = "N", description = "DVB-T cell identifier, 0 (default) to 65535.")
    private String cellId = "0";

    @Reads
    @Under(Topic.FILE_MODES)
    @Option(
            names = "--p0",
            paramLabel = "P|FILE",
            converter = Bias.class,
            description = "Uncoded mode: the probability that a source bit is zero, or a file to measure it on."
                    + " Without it, a transmitter measures every frame.")
    private @Nullable Double p0;

    @Reads
    @Under(Topic.FILE_MODES)
    @Option(
            names = "--family",
            paramLabel = "FOLDER",
            description = "Uncoded mode: designs for several P(0), of which a transmitter picks one for every frame.")
    private @Nullable Path family;

    @Under(Topic.FILE_MODES)
    @Option(
            names = "--message-bits",
            paramLabel = "N",
            description = "Shaped mode: bits in a message. Default: chosen for the constellation.")
    private int messageBits;

    @Under(Topic.FILE_MODES)
    @Option(
            names = "--operating-snr",
            paramLabel = "DB",
            description = "Shaped mode: choose the message length for this Es/N0.")
    private @Nullable Double operatingSnrDb;

    /** The link in a channel of the given width, which gives bit rates and times their scale. */
    public Link link(double bandwidthHz) throws IOException {
        return link(constellation, bandwidthHz);
    }

    /** The link with another constellation than that of the option; null for the mode's default. */
    public Link link(@Nullable String nameOrFile, double bandwidthHz) throws IOException {
        if (bitRate != null && (nameOrFile != null || rate != null)) {
            throw new InvalidInputException(
                    "--bitrate chooses constellation and rate; give it, or --constellation and --rate");
        }
        Link link = interleaved(withoutScale(nameOrFile), bandwidthHz);
        return bitRate == null ? link : link.carrying(bitRate, bandwidthHz);
    }

    /** Over the nearest whole number of frames, and at least one. */
    private Link interleaved(Link link, double bandwidthHz) {
        if (interleaveSeconds == 0) {
            return link;
        }
        Modes.require(mode, Trait.INTERLEAVING, "can --interleave");
        double frameSeconds = link.frameSeconds(bandwidthHz);
        long frames = Math.max(1, Math.round(interleaveSeconds / frameSeconds));
        int most = DelayLines.maxFrames(link.cellsPerSymbol());
        if (frames > most && most * frameSeconds < MAX_INTERLEAVE_SECONDS) {
            throw new InvalidInputException(Units.format(
                    "--interleave %.0fms would not fit in memory at a bandwidth of %s; the most is %.0fms",
                    interleaveSeconds * 1e3, Units.hertz(bandwidthHz), Math.floor(most * frameSeconds * 1e3)));
        }
        if (interleaveSeconds > MAX_INTERLEAVE_SECONDS) {
            throw new InvalidInputException(Units.format(
                    "--interleave takes at most 2s, to bound delay and memory, not %.3fs", interleaveSeconds));
        }
        return link.toBuilder().interleavedFrames((int) frames).build();
    }

    private Link withoutScale(@Nullable String nameOrFile) throws IOException {
        if ((p0 != null || family != null) && !Modes.has(mode, Trait.BIAS)) {
            throw new InvalidInputException(
                    (p0 != null ? "--p0" : "--family") + " needs --mode uncoded: the other modes scramble their input");
        }
        if (family != null && nameOrFile != null) {
            throw new InvalidInputException("give --family or --constellation, not both");
        }
        Link.Builder builder = nameOrFile == null ? builder() : choose(builder(), nameOrFile);
        if (p0 != null) {
            builder.p0(p0);
        }
        if (family != null) {
            builder.family(FamilyFolder.read(family));
        }
        if (operatingSnrDb != null) {
            if (!Modes.has(mode, Trait.MESSAGES) || messageBits != 0 || !Double.isFinite(operatingSnrDb)) {
                throw new InvalidInputException("--operating-snr needs a number, --mode shaped and no --message-bits");
            }
            builder.messageBits(MessageLength.forSnr(builder.build().constellation(), operatingSnrDb));
        }
        return builder.build();
    }

    /** Everything but the constellation. */
    Link.Builder builder() {
        Link.Builder link = Link.builder()
                .mode(mode)
                .rate(Objects.requireNonNullElse(rate, CodeRate.R1_2))
                .mimo(mimo)
                .fft(fft)
                .guard(guard)
                .rotated(rotated)
                .cellId(cellId())
                .messageBits(messageBits);
        return blockBits == null ? link : link.blockBits(blockBits);
    }

    /** As typed. */
    @Nullable
    public String constellation() {
        return constellation;
    }

    public OptionalDouble p0() {
        return p0 == null ? OptionalDouble.empty() : OptionalDouble.of(p0);
    }

    /** Sets a constellation from the catalogue or, failing that, from a file. */
    public static Link.Builder choose(Link.Builder builder, String nameOrFile) throws IOException {
        Optional<Path> file = NameOrFile.file(nameOrFile, path -> path);
        return file.isPresent()
                ? builder.constellation(ConstellationCsv.read(file.get()))
                : builder.constellation(NameOrFile.name(nameOrFile));
    }

    private int cellId() {
        try {
            return cellId.startsWith("0x") ? Integer.parseInt(cellId.substring(2), 16) : Integer.parseInt(cellId);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("'" + cellId + "' is no cell identifier; write it like 4660 or 0x1234", e);
        }
    }

    static final class Bias implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            try {
                return BitBias.parse(text);
            } catch (InvalidInputException | IOException e) {
                throw new TypeConversionException(e.getMessage());
            } catch (InvalidPathException e) {
                throw new TypeConversionException(Failures.reason(e));
            }
        }
    }
}
