package org.nucast.dsp.channel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.nucast.dsp.Decibels;

/**
 * What a {@link Channel} does to a signal. Immutable; start from {@link #builder}, which does nothing until told to.
 * Instants and durations are in samples of the output, counted as if none were lost.
 */
public final class ChannelSettings implements Serializable {
    private static final long serialVersionUID = 1;

    /** The share of the native sample rate that DVB-T's carriers fill. */
    static final double OCCUPIED_FRACTION = 1705.0 / 2048;

    private static final int CARRIERS_2K = 1705;
    private static final double DEFAULT_DOPPLER_IN_CARRIERS = 0.01;

    /** The fastest change of a path's gain that the model follows well, in cycles per sample. */
    private static final double MAX_DOPPLER = 1e-3;

    private static final int MAX_PPM = 10_000;

    /** From sample {@code start}, for {@code length} samples. */
    record Interval(long start, long length) implements Serializable {
        long end() {
            return start + length;
        }
    }

    /** An amplitude factor that holds during an interval. */
    record Scaling(Interval during, double factor) implements Serializable {}

    record Tone(double frequencyHz, double levelDb) implements Serializable {}

    final Builder chosen;

    private ChannelSettings(Builder builder) {
        chosen = new Builder(builder);
    }

    /** For a signal at its native rate, unless {@link Builder#occupiedHz} says otherwise. */
    public static Builder builder(double sampleRate) {
        return new Builder(Limits.within("the sample rate", sampleRate, 1, 1e10, "Hz"));
    }

    public Builder toBuilder() {
        return new Builder(chosen);
    }

    public double sampleRate() {
        return chosen.sampleRate;
    }

    public double occupiedHz() {
        return chosen.occupiedHz;
    }

    /** C/N in dB; infinite without noise. */
    public double cn() {
        return chosen.cn;
    }

    public double frequencyOffsetHz() {
        return chosen.frequencyOffsetHz;
    }

    public double clockOffsetPpm() {
        return chosen.clockOffsetPpm;
    }

    public Profile profile() {
        return chosen.profile;
    }

    /** The largest Doppler shift of a fading profile. */
    public double dopplerHz() {
        return Double.isNaN(chosen.dopplerHz)
                ? DEFAULT_DOPPLER_IN_CARRIERS * chosen.occupiedHz / CARRIERS_2K
                : chosen.dopplerHz;
    }

    public long seed() {
        return chosen.seed;
    }

    /**
     * Every setting, so that equal texts mean equal channels. Saved sweeps are found by this text, so it never changes:
     * a new setting appears only where it is used.
     */
    @Override
    public String toString() {
        Builder c = chosen;
        return new StringJoiner(", ", "ChannelSettings[", "]")
                .add("rate=" + c.sampleRate + ", occupied=" + c.occupiedHz + ", seed=" + c.seed)
                .add("cn=" + c.cn + ", drift=" + c.driftDb + ":" + c.driftPeriod)
                .add("cfo=" + c.frequencyOffsetHz + ", ppm=" + c.clockOffsetPpm + ", delay=" + c.delay)
                .add("gain=" + c.gainDb + ", mirrored=" + c.mirrored + ", dc=" + c.dc)
                .add("imbalance=" + c.imbalanceDb + ":" + c.imbalanceDegrees)
                .add("phaseNoise=" + c.phaseNoiseDegrees + ":" + c.phaseNoiseCornerHz)
                .add("profile=" + c.profile + ", doppler=" + dopplerHz() + ", echoes=" + texts(c.echoes))
                .add("interferers=" + texts(c.interferers) + ", gainSteps=" + texts(c.gainSteps))
                .add("fades=" + texts(c.fades) + ", drops=" + texts(c.drops))
                .toString();
    }

    private static List<String> texts(List<? extends Record> parts) {
        return parts.stream().map(ChannelSettings::text).toList();
    }

    /** By patterns, so that a new component does not compile until it has a place here. */
    private static String text(Record part) {
        return switch (part) {
            case Echo(var delay, var levelDb, var phaseDegrees, var shiftHz) ->
                "Echo[delay=%s, levelDb=%s, phaseDegrees=%s, shiftHz=%s]"
                        .formatted(delay, levelDb, phaseDegrees, shiftHz);
            case Tone(var frequencyHz, var levelDb) ->
                "Tone[frequencyHz=%s, levelDb=%s]".formatted(frequencyHz, levelDb);
            case Scaling(var during, var factor) -> "Scaling[during=%s, factor=%s]".formatted(text(during), factor);
            case Interval(var start, var length) -> "Interval[start=%s, length=%s]".formatted(start, length);
            default -> throw new IllegalArgumentException("no text for " + part.getClass());
        };
    }

    /** Collects impairments. Each method refuses a value out of range. */
    public static final class Builder implements Serializable {
        private static final long serialVersionUID = 1;

        final double sampleRate;
        double occupiedHz;
        long seed = 1;
        double cn = Double.POSITIVE_INFINITY;
        double driftDb;
        double driftPeriod = 1;
        double frequencyOffsetHz;
        double clockOffsetPpm;
        double delay;
        double gainDb;
        boolean mirrored;
        double dc;
        double imbalanceDb;
        double imbalanceDegrees;
        double phaseNoiseDegrees;
        double phaseNoiseCornerHz;
        Profile profile = Profile.GAUSSIAN;
        double dopplerHz = Double.NaN;
        final List<Echo> echoes = new ArrayList<>();
        final List<Tone> interferers = new ArrayList<>();
        final List<Scaling> gainSteps = new ArrayList<>();
        final List<Scaling> fades = new ArrayList<>();
        final List<Interval> drops = new ArrayList<>();

        private Builder(double sampleRate) {
            this.sampleRate = sampleRate;
            occupiedHz = sampleRate * OCCUPIED_FRACTION;
        }

        private Builder(Builder other) {
            sampleRate = other.sampleRate;
            occupiedHz = other.occupiedHz;
            seed = other.seed;
            cn = other.cn;
            driftDb = other.driftDb;
            driftPeriod = other.driftPeriod;
            frequencyOffsetHz = other.frequencyOffsetHz;
            clockOffsetPpm = other.clockOffsetPpm;
            delay = other.delay;
            gainDb = other.gainDb;
            mirrored = other.mirrored;
            dc = other.dc;
            imbalanceDb = other.imbalanceDb;
            imbalanceDegrees = other.imbalanceDegrees;
            phaseNoiseDegrees = other.phaseNoiseDegrees;
            phaseNoiseCornerHz = other.phaseNoiseCornerHz;
            profile = other.profile;
            dopplerHz = other.dopplerHz;
            echoes.addAll(other.echoes);
            interferers.addAll(other.interferers);
            gainSteps.addAll(other.gainSteps);
            fades.addAll(other.fades);
            drops.addAll(other.drops);
        }

        /** The width of the signal's carriers, within which C/N counts the noise. */
        public Builder occupiedHz(double hertz) {
            occupiedHz = Limits.within("the signal's width", hertz, sampleRate / 1000, sampleRate, "Hz");
            return this;
        }

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** White noise: the signal's whole power over the noise within its carriers, as in EN 300 744 annex A. */
        public Builder cn(double decibels) {
            cn = Limits.carrierToNoise(decibels);
            return this;
        }

        /** Moves C/N by {@code decibels} and back along a cosine, once in each period. */
        public Builder cnDrift(double decibels, double period) {
            driftDb = Limits.decibels("the drift of C/N", decibels);
            driftPeriod = Limits.within("the drift's period", period, 1000, Limits.MAX_SAMPLES, "samples");
            return this;
        }

        /** Positive moves the signal up. */
        public Builder frequencyOffset(double hertz) {
            frequencyOffsetHz = inBand("the frequency offset", hertz);
            return this;
        }

        /** Positive makes the receiver's clock run fast, so that it takes more samples. */
        public Builder clockOffset(double ppm) {
            clockOffsetPpm = Limits.within("the clock offset", ppm, -MAX_PPM, MAX_PPM, "ppm");
            return this;
        }

        /** Samples of noise alone before the signal; need not be whole. */
        public Builder delay(double samples) {
            delay = Limits.samples("the delay", samples);
            return this;
        }

        /** Scales signal and noise alike. */
        public Builder gain(double decibels) {
            gainDb = Limits.decibels("the gain", decibels);
            return this;
        }

        /** Adds a lasting change of the receiver's gain, to signal and noise alike. */
        public Builder gainStep(long at, double decibels) {
            Limits.samples("a gain step's instant", (double) at);
            gainSteps.add(new Scaling(new Interval(at, Long.MAX_VALUE - at), amplitude("a gain step", decibels)));
            return this;
        }

        /** Turns the spectrum round, as swapped I and Q do. */
        public Builder mirrored(boolean mirrored) {
            this.mirrored = mirrored;
            return this;
        }

        /** A constant added to I, as a fraction of the signal's RMS. */
        public Builder dc(double fractionOfRms) {
            dc = Limits.within("the DC offset", fractionOfRms, -100, 100, "times the signal's RMS");
            return this;
        }

        /** The gain of the receiver's Q branch over its I branch, and its error from a right angle. */
        public Builder iqImbalance(double decibels, double degrees) {
            imbalanceDb = Limits.within("the IQ gain imbalance", decibels, -20, 20, "dB");
            imbalanceDegrees = Limits.within("the IQ phase imbalance", degrees, -45, 45, "degrees");
            return this;
        }

        /** Adds a steady tone, placed relative to the receiver's centre, its level relative to the signal's power. */
        public Builder interferer(double hertz, double levelDb) {
            interferers.add(new Tone(
                    inBand("an interferer's frequency", hertz), Limits.decibels("an interferer's level", levelDb)));
            return this;
        }

        /** A synthesiser's phase noise: flat out to the corner, and falling 20 dB a decade beyond. */
        public Builder phaseNoise(double rmsDegrees, double cornerHz) {
            phaseNoiseDegrees = Limits.within("the phase noise", rmsDegrees, 0, 360, "degrees");
            phaseNoiseCornerHz = Limits.within("the phase noise's corner", cornerHz, 0.01, sampleRate / 2, "Hz");
            return this;
        }

        public Builder echo(Echo echo) {
            double most = MAX_DOPPLER * sampleRate;
            Limits.within("an echo's Doppler shift", echo.shiftHz(), -most, most, "Hz");
            echoes.add(echo);
            return this;
        }

        public Builder profile(Profile profile) {
            this.profile = profile;
            return this;
        }

        /** The largest Doppler shift of a fading profile. The default is 1% of the 2K carrier spacing. */
        public Builder doppler(double hertz) {
            dopplerHz = Limits.within("the Doppler shift", hertz, 0, MAX_DOPPLER * sampleRate, "Hz");
            return this;
        }

        /** Adds a stretch in which the signal is {@code depthDb} weaker, or gone if that is infinite. Noise stays. */
        public Builder fade(long at, long length, double depthDb) {
            double factor = depthDb == Double.POSITIVE_INFINITY ? 0 : 1 / amplitude("a fade's depth", depthDb);
            fades.add(new Scaling(interval("a fade", at, length), factor));
            return this;
        }

        /** Adds a stretch that is cut out, as by an overflow. */
        public Builder drop(long at, long length) {
            drops.add(interval("a drop", at, length));
            return this;
        }

        public ChannelSettings build() {
            return new ChannelSettings(this);
        }

        private double inBand(String what, double hertz) {
            return Limits.within(what, hertz, -sampleRate / 2, sampleRate / 2, "Hz");
        }

        private static double amplitude(String what, double decibels) {
            return Decibels.toPower(Limits.decibels(what, decibels) / 2);
        }

        private static Interval interval(String what, long at, long length) {
            Limits.samples("the start of " + what, (double) at);
            Limits.samples("the length of " + what, (double) length);
            return new Interval(at, length);
        }
    }
}
