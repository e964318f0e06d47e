package org.nucast.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.dsp.channel.Echo;
import org.nucast.dsp.channel.Profile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Every impairment of the channel model but noise, for commands that set C/N and seed in a way of their own. */
@Under(Topic.CHANNEL)
public final class ImpairmentOptions {
    private static final String DELAY = "TIME";
    private static final String ECHO = "DELAY:DB[:DEG[:HZ]]";
    private static final String PHASE_NOISE = "DEG[:HZ]";
    private static final String CFO_STEP = "AT:HZ";
    private static final String IMBALANCE = "DB[:DEG]";
    private static final String GAIN_STEP = "AT:DB";
    private static final String GAIN_RAMP = "DB:RAMP:PERIOD";
    private static final String FADE = "AT:LENGTH[:DB]";
    private static final String DROP = "AT:LENGTH";
    private static final String DROPS = "COUNT:PERIOD";
    private static final double DEFAULT_CORNER_HZ = 10e3;

    @Option(names = "--cfo", paramLabel = "HZ", converter = Converters.Hertz.class, description = "Frequency offset.")
    private double frequencyOffset;

    @Under(Topic.FAULTS)
    @Option(names = "--cfo-step", paramLabel = CFO_STEP, description = "A lasting change of frequency. Repeatable.")
    private List<String> frequencySteps = new ArrayList<>();

    @Option(names = "--ppm", paramLabel = "PPM", description = "How fast the receiver's sample clock runs.")
    private double clockOffset;

    @Option(
            names = "--delay",
            paramLabel = DELAY,
            description = "Noise alone before the signal. Times are in samples, or like 2s, 40ms, 12us.")
    private @Nullable String delay;

    @Option(
            names = "--echo",
            paramLabel = ECHO,
            description = "An echo: delay (negative is early), level, phase, Doppler shift. Repeatable.")
    private List<String> echoes = new ArrayList<>();

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "Multipath: f1, p1, or the fading flat, two-path, tu6.")
    private @Nullable String profile;

    @Option(
            names = "--doppler",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Largest Doppler shift of a fading profile (default: 1%% of the 2K carrier spacing).")
    private @Nullable Double doppler;

    @Under(Topic.FAULTS)
    @Option(names = "--phase-noise", paramLabel = PHASE_NOISE, description = "RMS phase noise, and its corner (10k).")
    private @Nullable String phaseNoise;

    @Mixin
    private InterferenceOptions interference = new InterferenceOptions();

    @Under(Topic.FAULTS)
    @Option(names = "--mirror", description = "Mirror the spectrum.")
    private boolean mirror;

    @Under(Topic.FAULTS)
    @Option(names = "--iq-imbalance", paramLabel = IMBALANCE, description = "Gain and phase error of Q against I.")
    private @Nullable String imbalance;

    @Under(Topic.FAULTS)
    @Option(names = "--dc", paramLabel = "FRACTION", description = "DC offset, relative to the signal's RMS.")
    private double dc;

    @Option(names = "--level", paramLabel = "DB", description = "Gain, on signal and noise alike.")
    private double gain;

    @Under(Topic.FAULTS)
    @Option(names = "--gain-step", paramLabel = GAIN_STEP, description = "A lasting change of gain. Repeatable.")
    private List<String> gainSteps = new ArrayList<>();

    @Under(Topic.FAULTS)
    @Option(
            names = "--gain-ramp",
            paramLabel = GAIN_RAMP,
            description = "A gain that hunts: it ramps by DB, and back half a period later.")
    private @Nullable String gainRamp;

    @Under(Topic.FAULTS)
    @Option(names = "--clip", paramLabel = "DB", description = "Clip I and Q this far above the signal's RMS.")
    private @Nullable Double clip;

    @Option(
            names = "--fade",
            paramLabel = FADE,
            description = "The signal vanishes, or sinks by DB; the noise stays. Repeatable.")
    private List<String> fades = new ArrayList<>();

    @Under(Topic.FAULTS)
    @Option(names = "--drop", paramLabel = DROP, description = "Samples are lost, as in an overflow. Repeatable.")
    private List<String> drops = new ArrayList<>();

    @Under(Topic.FAULTS)
    @Option(
            names = "--drops",
            paramLabel = DROPS,
            description = "COUNT samples are lost once a period, at irregular instants.")
    private @Nullable String recurringDrops;

    @Mixin
    private AntennaFaultOptions antennaFaults = new AntennaFaultOptions();

    /** Whether no impairment was asked for. */
    public boolean isEmpty() {
        return !mirror
                && interference.isEmpty()
                && antennaFaults.isEmpty()
                && Stream.of(frequencyOffset, clockOffset, dc, gain).allMatch(value -> value == 0)
                && Stream.<@Nullable Object>of(
                                delay, profile, doppler, phaseNoise, imbalance, gainRamp, clip, recurringDrops)
                        .allMatch(Objects::isNull)
                && Stream.of(echoes, frequencySteps, gainSteps, fades, drops).allMatch(List::isEmpty);
    }

    /** Whether the signal comes by more than one way. */
    public boolean scatters() {
        return !echoes.isEmpty() || (profile != null && Profile.parse(profile) != Profile.GAUSSIAN);
    }

    public ChannelSettings.Builder builder(double sampleRate) {
        ChannelSettings.Builder builder = ChannelSettings.builder(sampleRate);
        addPaths(builder, sampleRate);
        interference.addTo(builder, sampleRate);
        addReceiver(builder);
        addEvents(builder, sampleRate);
        addRecurringEvents(builder, sampleRate);
        antennaFaults.addTo(builder, sampleRate);
        return builder;
    }

    private void addPaths(ChannelSettings.Builder builder, double rate) {
        if (delay != null) {
            builder.delay(new Fields("--delay", DELAY, delay).samples(0, rate));
        }
        for (String text : echoes) {
            Fields echo = new Fields("--echo", ECHO, text);
            builder.echo(new Echo(echo.samples(0, rate), echo.number(1), echo.number(2, 0), echo.hertz(3, 0)));
        }
        Profile chosen = profile == null ? Profile.GAUSSIAN : Profile.parse(profile);
        builder.profile(chosen);
        if (doppler != null) {
            if (!chosen.fades()) {
                throw new InvalidInputException("--doppler needs a fading --profile: flat, two-path or tu6");
            }
            builder.doppler(doppler);
        }
    }

    private void addReceiver(ChannelSettings.Builder builder) {
        builder.frequencyOffset(frequencyOffset)
                .clockOffset(clockOffset)
                .mirrored(mirror)
                .dc(dc)
                .gain(gain);
        if (phaseNoise != null) {
            Fields noise = new Fields("--phase-noise", PHASE_NOISE, phaseNoise);
            builder.phaseNoise(noise.number(0), noise.hertz(1, DEFAULT_CORNER_HZ));
        }
        if (imbalance != null) {
            Fields error = new Fields("--iq-imbalance", IMBALANCE, imbalance);
            builder.iqImbalance(error.number(0), error.number(1, 0));
        }
        if (clip != null) {
            builder.clip(clip);
        }
    }

    private void addEvents(ChannelSettings.Builder builder, double rate) {
        for (String text : frequencySteps) {
            Fields step = new Fields("--cfo-step", CFO_STEP, text);
            builder.frequencyStep(step.wholeSamples(0, rate), step.hertz(1));
        }
        for (String text : gainSteps) {
            Fields step = new Fields("--gain-step", GAIN_STEP, text);
            builder.gainStep(step.wholeSamples(0, rate), step.number(1));
        }
        for (String text : fades) {
            Fields fade = new Fields("--fade", FADE, text);
            double depth = Math.abs(fade.number(2, Double.POSITIVE_INFINITY));
            builder.fade(fade.wholeSamples(0, rate), fade.wholeSamples(1, rate), depth);
        }
        for (String text : drops) {
            Fields drop = new Fields("--drop", DROP, text);
            builder.drop(drop.wholeSamples(0, rate), drop.wholeSamples(1, rate));
        }
    }

    private void addRecurringEvents(ChannelSettings.Builder builder, double rate) {
        if (gainRamp != null) {
            Fields ramp = new Fields("--gain-ramp", GAIN_RAMP, gainRamp);
            builder.gainRamp(ramp.number(0), ramp.wholeSamples(1, rate), ramp.wholeSamples(2, rate));
        }
        if (recurringDrops != null) {
            Fields loss = new Fields("--drops", DROPS, recurringDrops);
            builder.drops(loss.wholeSamples(0, rate), loss.wholeSamples(1, rate));
        }
    }
}
