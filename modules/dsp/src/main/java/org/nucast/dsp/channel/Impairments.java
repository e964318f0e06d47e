package org.nucast.dsp.channel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values behind {@link ChannelSettings} and its builder. Times are in samples. Each needs a place in {@link SettingsText}. */
final class Impairments implements Serializable {
    private static final long serialVersionUID = 1;

    private static final int MAX_PULSES = 10_000;

    /** From sample {@code start}, for {@code length} samples. */
    record Interval(long start, long length) implements Serializable {
        long end() {
            return start + length;
        }
    }

    /** An amplitude factor that holds during an interval. */
    record Scaling(Interval during, double factor) implements Serializable {}

    record Tone(double frequencyHz, double levelDb, double deviationHz) implements Serializable {}

    record FrequencyStep(long at, double hertz) implements Serializable {}

    record Neighbour(double offsetHz, double levelDb) implements Serializable {}

    record Impulses(double levelDb, int pulses, double spacing, long period) implements Serializable {
        Impulses {
            Limits.decibels("the impulses' level", levelDb);
            Limits.within("a burst", pulses, 1, MAX_PULSES, "pulses");
            Limits.samples("the pulses' spacing", spacing);
        }
    }

    record GainRamp(double decibels, long ramp, long period) implements Serializable {
        GainRamp {
            Limits.decibels("the gain's swing", decibels);
            Limits.period("the gain's period", period);
            Limits.halfPeriod("the gain's ramp", ramp, 0, period);
        }
    }

    record Drops(long count, long period) implements Serializable {
        Drops {
            Limits.period("the drops' period", period);
            Limits.halfPeriod("each drop", count, 1, period);
        }
    }

    /** How one receiving antenna differs from what is set for all: in dB, or in samples. */
    record Trim(int antenna, Kind kind, double amount) implements Serializable {
        enum Kind {
            GAIN,
            NOISE,
            INTERFERENCE,
            DELAY
        }
    }

    record AntennaFade(int antenna, Scaling scaling) implements Serializable {}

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
    final List<Interval> singleDrops = new ArrayList<>();
    final List<FrequencyStep> frequencySteps = new ArrayList<>();
    final List<Neighbour> neighbours = new ArrayList<>();

    @Nullable
    Impulses impulses;

    @Nullable
    GainRamp gainRamp;

    @Nullable
    Drops drops;

    double clipDb = Double.POSITIVE_INFINITY;
    Antennas antennas = Antennas.ONE;
    final List<Trim> trims = new ArrayList<>();
    final List<AntennaFade> antennaFades = new ArrayList<>();

    Impairments(double sampleRate) {
        this.sampleRate = sampleRate;
        occupiedHz = sampleRate * ChannelSettings.OCCUPIED_FRACTION;
    }

    Impairments(Impairments other) {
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
        singleDrops.addAll(other.singleDrops);
        frequencySteps.addAll(other.frequencySteps);
        neighbours.addAll(other.neighbours);
        impulses = other.impulses;
        gainRamp = other.gainRamp;
        drops = other.drops;
        clipDb = other.clipDb;
        antennas = other.antennas;
        trims.addAll(other.trims);
        antennaFades.addAll(other.antennaFades);
    }

    double trim(int antenna, Trim.Kind kind) {
        return trims.stream()
                .filter(trim -> trim.antenna() == antenna && trim.kind() == kind)
                .mapToDouble(Trim::amount)
                .sum();
    }
}
