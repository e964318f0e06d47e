package org.nucast.dsp.channel;

import java.io.Serializable;
import java.util.stream.Stream;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Impairments.AntennaFade;
import org.nucast.dsp.channel.Impairments.Drops;
import org.nucast.dsp.channel.Impairments.FrequencyStep;
import org.nucast.dsp.channel.Impairments.GainRamp;
import org.nucast.dsp.channel.Impairments.Impulses;
import org.nucast.dsp.channel.Impairments.Interval;
import org.nucast.dsp.channel.Impairments.Neighbour;
import org.nucast.dsp.channel.Impairments.Scaling;
import org.nucast.dsp.channel.Impairments.Tone;
import org.nucast.dsp.channel.Impairments.Trim;

/**
 * What a {@link Channel} does to a signal. Immutable; start from {@link #builder}, which does nothing until told to.
 * Instants and durations are in samples of the output, counted as if none were lost.
 */
public final class ChannelSettings implements Serializable {
    private static final long serialVersionUID = 2;

    /** The share of the native sample rate that DVB-T's carriers fill. */
    static final double OCCUPIED_FRACTION = 1705.0 / 2048;

    static final int CARRIERS_2K = 1705;

    private static final double DEFAULT_DOPPLER_IN_CARRIERS = 0.01;

    /** The fastest change of a path's gain that the model follows well, in cycles per sample. */
    private static final double MAX_DOPPLER = 1e-3;

    private static final int MAX_PPM = 10_000;

    final Impairments chosen;

    private ChannelSettings(Impairments chosen) {
        this.chosen = chosen;
    }

    /** For a signal at its native rate, unless {@link Builder#occupiedHz} says otherwise. */
    public static Builder builder(double sampleRate) {
        return new Builder(new Impairments(Limits.within("the sample rate", sampleRate, 1, 1e10, "Hz")));
    }

    public Builder toBuilder() {
        return new Builder(new Impairments(chosen));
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

    public Antennas antennas() {
        return chosen.antennas;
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
        return SettingsText.of(this);
    }

    /** Collects impairments. Each method refuses a value out of range. */
    public static final class Builder implements Serializable {
        private static final long serialVersionUID = 2;

        private final Impairments chosen;

        private Builder(Impairments chosen) {
            this.chosen = chosen;
        }

        /** The width of the signal's carriers, within which C/N counts the noise. */
        public Builder occupiedHz(double hertz) {
            chosen.occupiedHz =
                    Limits.within("the signal's width", hertz, chosen.sampleRate / 1000, chosen.sampleRate, "Hz");
            return this;
        }

        public Builder seed(long seed) {
            chosen.seed = seed;
            return this;
        }

        /** White noise: the signal's whole power over the noise within its carriers, as in EN 300 744 annex A. */
        public Builder cn(double decibels) {
            chosen.cn = Limits.carrierToNoise(decibels);
            return this;
        }

        /** Moves C/N by {@code decibels} and back along a cosine, once in each period. */
        public Builder cnDrift(double decibels, double period) {
            chosen.driftDb = Limits.decibels("the drift of C/N", decibels);
            chosen.driftPeriod = Limits.within("the drift's period", period, 1000, Limits.MAX_SAMPLES, "samples");
            return this;
        }

        /** Positive moves the signal up. */
        public Builder frequencyOffset(double hertz) {
            chosen.frequencyOffsetHz = inBand("the frequency offset", hertz);
            return this;
        }

        /** Adds a lasting change of the frequency offset, with no jump in phase. */
        public Builder frequencyStep(long at, double hertz) {
            Limits.samples("a frequency step's instant", (double) at);
            chosen.frequencySteps.add(new FrequencyStep(at, inBand("a frequency step", hertz)));
            return this;
        }

        /** Positive makes the receiver's clock run fast, so that it takes more samples. */
        public Builder clockOffset(double ppm) {
            chosen.clockOffsetPpm = Limits.within("the clock offset", ppm, -MAX_PPM, MAX_PPM, "ppm");
            return this;
        }

        /** Samples of noise alone before the signal; need not be whole. */
        public Builder delay(double samples) {
            chosen.delay = Limits.within("the delay", samples, 0, 3600 * chosen.sampleRate, "samples (an hour)");
            return this;
        }

        /** Scales signal and noise alike. */
        public Builder gain(double decibels) {
            chosen.gainDb = Limits.decibels("the gain", decibels);
            return this;
        }

        /** Adds a lasting change of the receiver's gain, to signal and noise alike. */
        public Builder gainStep(long at, double decibels) {
            Limits.samples("a gain step's instant", (double) at);
            chosen.gainSteps.add(
                    new Scaling(new Interval(at, Long.MAX_VALUE - at), amplitude("a gain step", decibels)));
            return this;
        }

        /**
         * A gain that hunts: it moves by {@code decibels} within {@code ramp} samples, and back half a period later. The
         * seed says where in the period the stream starts.
         */
        public Builder gainRamp(double decibels, long ramp, long period) {
            chosen.gainRamp = new GainRamp(decibels, ramp, period);
            return this;
        }

        /** Holds I and Q within a level relative to the signal's RMS. The level moves with {@link #gain} alone. */
        public Builder clip(double levelDb) {
            chosen.clipDb = Limits.decibels("the clipping level", levelDb);
            return this;
        }

        /** Turns the spectrum round, as swapped I and Q do. */
        public Builder mirrored(boolean mirrored) {
            chosen.mirrored = mirrored;
            return this;
        }

        /** A constant added to I, as a fraction of the signal's RMS. */
        public Builder dc(double fractionOfRms) {
            chosen.dc = Limits.within("the DC offset", fractionOfRms, -100, 100, "times the signal's RMS");
            return this;
        }

        /** The gain of the receiver's Q branch over its I branch, and its error from a right angle. */
        public Builder iqImbalance(double decibels, double degrees) {
            chosen.imbalanceDb = Limits.within("the IQ gain imbalance", decibels, -20, 20, "dB");
            chosen.imbalanceDegrees = Limits.within("the IQ phase imbalance", degrees, -45, 45, "degrees");
            return this;
        }

        /** Adds a steady tone, placed relative to the receiver's centre, its level relative to the signal's power. */
        public Builder interferer(double hertz, double levelDb) {
            return interferer(hertz, levelDb, 0);
        }

        /** Adds a carrier that a 1 kHz tone moves by {@code deviationHz} either way, within the sampled band. */
        public Builder interferer(double hertz, double levelDb, double deviationHz) {
            double room = chosen.sampleRate / 2 - Math.abs(inBand("an interferer's frequency", hertz));
            Limits.within("at this frequency, an interferer's deviation", deviationHz, 0, room, "Hz");
            chosen.interferers.add(new Tone(hertz, Limits.decibels("an interferer's level", levelDb), deviationHz));
            return this;
        }

        /**
         * Adds another OFDM signal of the same width, centred {@code hertz} from the receiver. Only what lies in the
         * sampled band appears, and {@link #build} refuses one of which nothing does.
         *
         * @param levelDb its whole power, seen or not, relative to the signal's
         */
        public Builder neighbour(double hertz, double levelDb) {
            chosen.neighbours.add(new Neighbour(hertz, Limits.decibels("a neighbour's level", levelDb)));
            return this;
        }

        /**
         * A burst of noise pulses, 250 ns each, in every period. The seed says when the first comes.
         *
         * @param levelDb the noise within the carriers while a pulse lasts, relative to the signal's power
         * @param spacing the mean from one pulse to the next; each is drawn from half to one and a half times this
         */
        public Builder impulses(double levelDb, int pulses, double spacing, long period) {
            Impulses impulses = new Impulses(levelDb, pulses, spacing, period);
            double longest = AddedImpulses.longestBurst(impulses, chosen.sampleRate);
            Limits.within(
                    "to hold a burst, the impulses' period", (double) period, longest, Limits.MAX_SAMPLES, "samples");
            chosen.impulses = impulses;
            return this;
        }

        /** A synthesiser's phase noise: flat out to the corner, and falling 20 dB a decade beyond. */
        public Builder phaseNoise(double rmsDegrees, double cornerHz) {
            chosen.phaseNoiseDegrees = Limits.within("the phase noise", rmsDegrees, 0, 360, "degrees");
            chosen.phaseNoiseCornerHz =
                    Limits.within("the phase noise's corner", cornerHz, 0.01, chosen.sampleRate / 2, "Hz");
            return this;
        }

        public Builder echo(Echo echo) {
            double most = MAX_DOPPLER * chosen.sampleRate;
            Limits.within("an echo's Doppler shift", echo.shiftHz(), -most, most, "Hz");
            chosen.echoes.add(echo);
            return this;
        }

        public Builder profile(Profile profile) {
            chosen.profile = profile;
            return this;
        }

        /** The largest Doppler shift of a fading profile. The default is 1% of the 2K carrier spacing. */
        public Builder doppler(double hertz) {
            chosen.dopplerHz = Limits.within("the Doppler shift", hertz, 0, MAX_DOPPLER * chosen.sampleRate, "Hz");
            return this;
        }

        /** Adds a stretch in which the signal is {@code depthDb} weaker, or gone if that is infinite. Noise stays. */
        public Builder fade(long at, long length, double depthDb) {
            chosen.fades.add(fading(at, length, depthDb));
            return this;
        }

        /** Adds a stretch that is cut out, as by an overflow. */
        public Builder drop(long at, long length) {
            chosen.singleDrops.add(interval("a drop", at, length));
            return this;
        }

        /** Cuts {@code count} samples out once in each period, at seeded instants half to one and a half periods apart. */
        public Builder drops(long count, long period) {
            chosen.drops = new Drops(count, period);
            return this;
        }

        /** The default is one at each end. */
        public Builder antennas(Antennas antennas) {
            chosen.antennas = antennas;
            return this;
        }

        /** Adds to the {@link #gain} of receiving antenna 0 or 1. */
        public Builder antennaGain(int antenna, double decibels) {
            return trim(new Trim(antenna, Trim.Kind.GAIN, Limits.decibels("an antenna's gain", decibels)));
        }

        /** Makes a receiving antenna noisier than {@link #cn} says. */
        public Builder antennaNoise(int antenna, double decibels) {
            return trim(new Trim(antenna, Trim.Kind.NOISE, Limits.decibels("an antenna's noise", decibels)));
        }

        /** Makes interferers, neighbours and impulses stronger at a receiving antenna. */
        public Builder antennaInterference(int antenna, double decibels) {
            Limits.decibels("an antenna's interference", decibels);
            return trim(new Trim(antenna, Trim.Kind.INTERFERENCE, decibels));
        }

        /** Makes the signal reach a receiving antenna later; need not be whole. */
        public Builder antennaDelay(int antenna, double samples) {
            Limits.within("an antenna's delay", samples, 0, Echo.MAX_DELAY, "samples");
            return trim(new Trim(antenna, Trim.Kind.DELAY, samples));
        }

        /** A {@link #fade} at one receiving antenna. A length of {@link Long#MAX_VALUE} lasts to the end. */
        public Builder antennaFade(int antenna, long at, long length, double depthDb) {
            long bounded = length == Long.MAX_VALUE ? (long) Limits.MAX_SAMPLES : length;
            chosen.antennaFades.add(new AntennaFade(antenna, fading(at, bounded, depthDb)));
            return this;
        }

        public ChannelSettings build() {
            Stream.concat(
                            chosen.trims.stream().map(Trim::antenna),
                            chosen.antennaFades.stream().map(AntennaFade::antenna))
                    .forEach(this::requireAntenna);
            // Only now is the signal's width known.
            double reach = (chosen.sampleRate + chosen.occupiedHz) / 2;
            for (Neighbour neighbour : chosen.neighbours) {
                Limits.within(
                        "to reach the sampled band, a neighbour's offset", neighbour.offsetHz(), -reach, reach, "Hz");
            }
            return new ChannelSettings(new Impairments(chosen));
        }

        private Builder trim(Trim trim) {
            chosen.trims.add(trim);
            return this;
        }

        private void requireAntenna(int antenna) {
            if (antenna < 0 || antenna >= chosen.antennas.receiving()) {
                throw new InvalidInputException("there is no receiving antenna " + antenna + ", only "
                        + (chosen.antennas.receiving() == 1 ? "antenna 0" : "0 and 1"));
            }
        }

        private static Scaling fading(long at, long length, double depthDb) {
            double factor = depthDb == Double.POSITIVE_INFINITY ? 0 : 1 / amplitude("a fade's depth", depthDb);
            return new Scaling(interval("a fade", at, length), factor);
        }

        private double inBand(String what, double hertz) {
            return Limits.within(what, hertz, -chosen.sampleRate / 2, chosen.sampleRate / 2, "Hz");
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
