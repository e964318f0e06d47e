package org.nucast.modem;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.interleaving.DelayLines;
import org.nucast.modem.internal.ldpc.Grade;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Setting;
import org.nucast.modem.internal.mode.Trait;
import org.nucast.modem.internal.turbo.TurboMode;

/** The parameters of a transmission. Immutable; start from {@link #builder()}. */
public final class Link {
    public static final int SYMBOLS_PER_FRAME = 68;

    /** The share of the sample rate that the carriers fill, over which C/N counts its noise. */
    public static final double OCCUPIED_FRACTION = 1705.0 / 2048;

    /** C/N less Es/N0: what the boosted pilots add to the signal's power. */
    public static final double PILOT_OVERHEAD_DB = Decibels.of((1529 + 176 * 16.0 / 9) / 1705);

    /** The level at which samples leave the transmitter, relative to full scale. */
    public static final double RMS = 0.2;

    public static final double MIN_BANDWIDTH_HZ = 150e3;
    public static final double DEFAULT_BANDWIDTH_HZ = 4e6;

    private final Builder chosen;
    private final Constellation constellation;

    private Link(Builder builder) {
        chosen = new Builder(builder);
        String name = chosen.catalogueName;
        if (name == null) {
            name = Modes.of(chosen.mode).defaultConstellation();
        }
        // The catalogue's designs stop at rate 1/3.
        CodeRate designedFor = chosen.rate == CodeRate.R1_4 ? CodeRate.R1_3 : chosen.rate;
        Constellation set = chosen.grade != null
                ? chosen.grade.constellation()
                : chosen.custom != null ? chosen.custom : Catalogue.get(name, designedFor);
        if (chosen.hierarchy != null) {
            Modes.require(chosen.mode, Trait.HIERARCHY, "can be hierarchical");
            require(
                    chosen.custom == null && (name.equals("qam16") || name.equals("qam64")),
                    "hierarchical DVB-T has constellations [qam16, qam64], not " + set);
            set = chosen.hierarchy.spread(set);
        }
        constellation = chosen.p0.isPresent() ? set.withBitBias(chosen.p0.getAsDouble()) : set;
        validate();
    }

    /** Starts from the defaults: turbo mode at rate 1/2 with 576-bit blocks, 2K, guard 1/16. */
    public static Builder builder() {
        return new Builder();
    }

    /** The native sample rate of a channel of the given width. */
    public static double sampleRate(double bandwidthHz) {
        return bandwidthHz * 8 / 7;
    }

    /** Starts from this link. A catalogue name is looked up again, so it follows a change of rate. */
    public Builder toBuilder() {
        return new Builder(chosen);
    }

    public Mode mode() {
        return chosen.mode;
    }

    public Constellation constellation() {
        return constellation;
    }

    /** Whether the constellation is signalled by its number rather than sent as a table. */
    public boolean usesCatalogue() {
        return chosen.custom == null;
    }

    public CodeRate rate() {
        return chosen.rate;
    }

    /** The payload that was asked for in ldpc mode, rounded up to its steps; empty if constellation and rate were. */
    public OptionalDouble bitsPerCell() {
        return chosen.grade == null ? OptionalDouble.empty() : OptionalDouble.of(chosen.grade.bitsPerCell());
    }

    /** The frames over which each block is spread, which is also the delay that this adds; 0 for none. */
    public int interleavedFrames() {
        return chosen.interleavedFrames;
    }

    public Mimo mimo() {
        return chosen.mimo;
    }

    /** Present if this is one of the two streams of hierarchical DVB-T. */
    public Optional<Hierarchy> hierarchy() {
        return Optional.ofNullable(chosen.hierarchy);
    }

    /** The same hierarchical signal, as the link of its other stream. */
    public Link otherStream() {
        Hierarchy own = chosen.hierarchy;
        if (own == null) {
            throw new InvalidInputException("only hierarchical DVB-T has a second stream, not " + this);
        }
        return toBuilder()
                .rate(own.otherRate())
                .hierarchy(new Hierarchy(own.alpha(), own.stream().other(), rate()))
                .build();
    }

    /** The data cells of one symbol, over all layers. */
    public int cellsPerSymbol() {
        return mimo().layers() * fft().dataCells();
    }

    /** Information bits in a turbo block. */
    public int blockBits() {
        return Objects.requireNonNullElse(chosen.blockBits, TurboMode.DEFAULT_BLOCK_BITS);
    }

    public FftSize fft() {
        return chosen.fft;
    }

    public Guard guard() {
        return chosen.guard;
    }

    /** Whether the constellation is rotated and its Q delayed, in turbo mode. */
    public boolean rotated() {
        return chosen.rotated;
    }

    /** The DVB-T cell identifier. */
    public int cellId() {
        return chosen.cellId;
    }

    /** Bits in a message of shaped mode; 0 leaves the choice to the transmitter. */
    public int messageBits() {
        return chosen.messageBits;
    }

    /** The probability of a zero in uncoded mode. Without one, the transmitter measures it on every frame. */
    public OptionalDouble p0() {
        return chosen.p0;
    }

    /** The designs that uncoded mode chooses from for each frame; empty if it keeps to {@link #constellation}. */
    public List<Constellation> family() {
        return chosen.family;
    }

    public int samplesPerSymbol() {
        return fft().points() + guard().samples(fft());
    }

    public int samplesPerFrame() {
        return SYMBOLS_PER_FRAME * samplesPerSymbol();
    }

    /** How long a frame lasts in a channel of the given width. */
    public double frameSeconds(double bandwidthHz) {
        return samplesPerFrame() / sampleRate(bandwidthHz);
    }

    /**
     * This link with the constellation and code that need the least C/N, of those that carry a transport stream of the
     * given rate in a channel of the given width. Unless a block size was set, that is chosen too.
     */
    public Link carrying(double bitsPerSecond, double bandwidthHz) {
        Modes.require(mode(), Trait.PACKETS, "can be asked for a bit rate");
        require(chosen.hierarchy == null, "a hierarchical link takes a constellation and two rates, not a bit rate");
        require(bitsPerSecond > 0, "a bit rate must be more than 0, not " + bitsPerSecond);
        double bytesPerBitRate = frameSeconds(bandwidthHz) / Byte.SIZE;
        List<Integer> sizes = Modes.of(this).blockSizes();
        boolean isFixed = chosen.blockBits != null || sizes.isEmpty();
        // Longer blocks need less C/N, but leave more of a frame unused.
        return Setting.carrying(
                        this, isFixed ? List.of(blockBits()) : sizes.reversed(), bitsPerSecond * bytesPerBitRate)
                .orElseThrow(() -> {
                    double most = Transmitter.payloadBytesPerFrame(Setting.fastest(this)) / bytesPerBitRate;
                    return new InvalidInputException(String.format(
                            Locale.ROOT,
                            "%s mode carries at most %.0f bit/s in a bandwidth of %.0f Hz with guard %s, not %.0f",
                            mode(),
                            Math.floor(most),
                            bandwidthHz,
                            guard(),
                            bitsPerSecond));
                });
    }

    /** The C/N from which nucast's receiver loses no packet on a Gaussian channel, where that is known. */
    public OptionalDouble requiredCnDb() {
        ModeDescription description = Modes.of(this);
        return description.thresholdDb(this).stream()
                .map(ideal -> ideal + PILOT_OVERHEAD_DB + description.marginDb(this))
                .findAny();
    }

    private void validate() {
        // A mode with no choice of blocks ignores the figure, but takes no nonsense.
        require(
                Modes.of(Mode.TURBO).blockSizes().contains(blockBits()),
                "a block has 576, 1632 or 4800 bits, not " + blockBits());
        require(cellId() >= 0 && cellId() <= 0xFFFF, "a cell identifier lies in 0 to 65535, not " + cellId());
        require(messageBits() >= 0, "a message cannot have " + messageBits() + " bits");
        if (p0().isPresent()) {
            Modes.require(mode(), Trait.BIAS, "has a P(0): the others scramble their input");
        }
        if (!family().isEmpty()) {
            Modes.require(mode(), Trait.BIAS, "can follow a family of designs");
        }
        for (Constellation design : family()) {
            require(
                    design.bitsPerCell() == family().getFirst().bitsPerCell(),
                    "the designs of a family need the same number of points, but " + family().getFirst() + " has "
                            + family().getFirst().size() + " and " + design + " has " + design.size());
        }
        if (chosen.grade != null) {
            Modes.require(mode(), Trait.GRADES, "can be asked for a payload in bits a cell");
        }
        if (interleavedFrames() != 0) {
            Modes.require(mode(), Trait.INTERLEAVING, "can interleave in time");
            require(
                    interleavedFrames() > 0 && interleavedFrames() <= DelayLines.maxFrames(cellsPerSymbol()),
                    "there is memory to interleave over 1 to " + DelayLines.maxFrames(cellsPerSymbol()) + " frames of "
                            + fft() + (mimo().layers() > 1 ? " with two layers" : "") + ", not " + interleavedFrames());
        }
        if (mimo() != Mimo.NONE) {
            Modes.require(mode(), Trait.MIMO, "can send on two antennas");
        }
        if (rotated()) {
            Modes.require(mode(), Trait.ROTATION, "can rotate its constellation");
        }
        if (!constellation.hasFixedLength() && !Modes.has(mode(), Trait.MESSAGES)) {
            throw new InvalidInputException(constellation + " has labels of varying length, which only "
                    + Modes.having(Trait.MESSAGES) + " can send");
        }
        Modes.of(this).validate(this);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }

    @Override
    public String toString() {
        ModeDescription description = Modes.of(this);
        String code = (description.rates().isEmpty() ? "" : " " + rate())
                + (description.blockSizes().isEmpty() ? "" : ", " + blockBits() + "-bit blocks")
                + (chosen.grade == null ? "" : ", " + chosen.grade)
                + hierarchy()
                        .map(two -> ", " + two.stream() + " stream at alpha " + two.alpha())
                        .orElse("");
        String interleaving = interleavedFrames() == 0
                ? ""
                : ", interleaved over " + interleavedFrames() + (interleavedFrames() == 1 ? " frame" : " frames");
        return mode() + (rotated() ? " rotated " : " ") + constellation + code + ", " + fft() + ", guard " + guard()
                + interleaving + (mimo() == Mimo.NONE ? "" : ", " + mimo() + " on two antennas");
    }

    /** Collects parameters; {@link #build} checks that they go together. */
    public static final class Builder {
        private Mode mode = Mode.TURBO;
        private @Nullable String catalogueName;
        private @Nullable Constellation custom;
        private CodeRate rate = CodeRate.R1_2;
        private @Nullable Grade grade;
        private int interleavedFrames;
        private Mimo mimo = Mimo.NONE;
        private @Nullable Hierarchy hierarchy;
        private @Nullable Integer blockBits;
        private FftSize fft = FftSize.K2;
        private Guard guard = Guard.G1_16;
        private boolean rotated;
        private int cellId;
        private int messageBits;
        private OptionalDouble p0 = OptionalDouble.empty();
        private List<Constellation> family = List.of();

        private Builder() {}

        private Builder(Builder other) {
            mode = other.mode;
            catalogueName = other.catalogueName;
            custom = other.custom;
            rate = other.rate;
            grade = other.grade;
            interleavedFrames = other.interleavedFrames;
            mimo = other.mimo;
            hierarchy = other.hierarchy;
            blockBits = other.blockBits;
            fft = other.fft;
            guard = other.guard;
            rotated = other.rotated;
            cellId = other.cellId;
            messageBits = other.messageBits;
            p0 = other.p0;
            family = other.family;
        }

        public Builder mode(Mode mode) {
            this.mode = mode;
            return this;
        }

        /** A name from the {@link Catalogue}. */
        public Builder constellation(String name) {
            catalogueName = name;
            custom = null;
            grade = null;
            return this;
        }

        /** A set of one's own, which is sent in band. */
        public Builder constellation(Constellation points) {
            catalogueName = null;
            custom = points;
            grade = null;
            return this;
        }

        public Builder rate(CodeRate rate) {
            this.rate = rate;
            grade = null;
            return this;
        }

        /**
         * In ldpc mode, a payload of at least so many bits a data cell, from 0.4 to 8.1 in steps of 0.005. It sets
         * constellation and rate, and from 1 on shapes the amplitudes; setting either of those afterwards undoes it.
         */
        public Builder bitsPerCell(double payload) {
            Grade wanted = Grade.atLeast(payload);
            constellation(wanted.constellationName()).rate(wanted.rate());
            grade = wanted;
            return this;
        }

        /** In turbo and ldpc mode, spreads each block over so many frames; 0 for none. */
        public Builder interleavedFrames(int frames) {
            interleavedFrames = frames;
            return this;
        }

        /** In turbo and ldpc mode, sends on two antennas. */
        public Builder mimo(Mimo mimo) {
            this.mimo = mimo;
            return this;
        }

        /** In dvbt mode, shares qam16 or qam64 with a second stream; null for none. */
        public Builder hierarchy(@Nullable Hierarchy hierarchy) {
            this.hierarchy = hierarchy;
            return this;
        }

        public Builder blockBits(int blockBits) {
            this.blockBits = blockBits;
            return this;
        }

        public Builder fft(FftSize fft) {
            this.fft = fft;
            return this;
        }

        public Builder guard(Guard guard) {
            this.guard = guard;
            return this;
        }

        public Builder rotated(boolean rotated) {
            this.rotated = rotated;
            return this;
        }

        public Builder cellId(int cellId) {
            this.cellId = cellId;
            return this;
        }

        public Builder messageBits(int messageBits) {
            this.messageBits = messageBits;
            return this;
        }

        public Builder p0(double p0) {
            this.p0 = OptionalDouble.of(p0);
            return this;
        }

        /** Each design's probabilities tell the bias that it is for. The first becomes the link's constellation. */
        public Builder family(List<Constellation> designs) {
            family = List.copyOf(designs);
            return designs.isEmpty() ? this : constellation(designs.getFirst());
        }

        public Link build() {
            return new Link(this);
        }
    }
}
