package org.nucast.modem;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.internal.mode.ModeDescription;
import org.nucast.modem.internal.mode.Modes;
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
        Constellation set = chosen.custom != null ? chosen.custom : Catalogue.get(name, chosen.rate);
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

    /** Information bits in a turbo block. */
    public int blockBits() {
        return chosen.blockBits;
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
                + (description.blockSizes().isEmpty() ? "" : ", " + blockBits() + "-bit blocks");
        return mode() + (rotated() ? " rotated " : " ") + constellation + code + ", " + fft() + ", guard " + guard();
    }

    /** Collects parameters; {@link #build} checks that they go together. */
    public static final class Builder {
        private Mode mode = Mode.TURBO;
        private @Nullable String catalogueName;
        private @Nullable Constellation custom;
        private CodeRate rate = CodeRate.R1_2;
        private int blockBits = TurboMode.DEFAULT_BLOCK_BITS;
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
            return this;
        }

        /** A set of one's own, which is sent in band. */
        public Builder constellation(Constellation points) {
            catalogueName = null;
            custom = points;
            return this;
        }

        public Builder rate(CodeRate rate) {
            this.rate = rate;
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
