package org.nucast.dsp.channel;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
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

/** Writes {@link ChannelSettings#toString}, which is part of the format of saved sweeps. */
final class SettingsText {
    private SettingsText() {}

    static String of(ChannelSettings settings) {
        Impairments c = settings.chosen;
        StringJoiner text = new StringJoiner(", ", "ChannelSettings[", "]")
                .add("rate=" + c.sampleRate + ", occupied=" + c.occupiedHz + ", seed=" + c.seed)
                .add("cn=" + c.cn + ", drift=" + c.driftDb + ":" + c.driftPeriod)
                .add("cfo=" + c.frequencyOffsetHz + ", ppm=" + c.clockOffsetPpm + ", delay=" + c.delay)
                .add("gain=" + c.gainDb + ", mirrored=" + c.mirrored + ", dc=" + c.dc)
                .add("imbalance=" + c.imbalanceDb + ":" + c.imbalanceDegrees)
                .add("phaseNoise=" + c.phaseNoiseDegrees + ":" + c.phaseNoiseCornerHz)
                .add("profile=" + c.profile + ", doppler=" + settings.dopplerHz() + ", echoes=" + texts(c.echoes))
                .add("interferers=" + texts(c.interferers) + ", gainSteps=" + texts(c.gainSteps))
                .add("fades=" + texts(c.fades) + ", drops=" + texts(c.singleDrops));
        // The rest appear only where they are used, so that sweeps saved without them are still found.
        texts(c.frequencySteps).forEach(text::add);
        texts(c.neighbours).forEach(text::add);
        Stream.ofNullable(c.impulses).map(SettingsText::text).forEach(text::add);
        Stream.ofNullable(c.gainRamp).map(SettingsText::text).forEach(text::add);
        Stream.ofNullable(c.drops).map(SettingsText::text).forEach(text::add);
        if (Double.isFinite(c.clipDb)) {
            text.add("clip=" + c.clipDb);
        }
        if (!c.antennas.equals(Antennas.ONE)) {
            text.add(c.antennas.toString());
        }
        texts(c.trims).forEach(text::add);
        texts(c.antennaFades).forEach(text::add);
        return text.toString();
    }

    private static List<String> texts(List<? extends Record> parts) {
        return parts.stream().map(SettingsText::text).toList();
    }

    /** By patterns, so that a new component does not compile until it has a place here. */
    private static String text(Record part) {
        return switch (part) {
            case Echo(var delay, var levelDb, var phaseDegrees, var shiftHz) ->
                "Echo[delay=%s, levelDb=%s, phaseDegrees=%s, shiftHz=%s]"
                        .formatted(delay, levelDb, phaseDegrees, shiftHz);
            case Tone(var frequencyHz, var levelDb, var deviationHz) ->
                "Tone[frequencyHz=%s, levelDb=%s%s]"
                        .formatted(frequencyHz, levelDb, deviationHz == 0 ? "" : ", deviationHz=" + deviationHz);
            case Scaling(var during, var factor) -> "Scaling[during=%s, factor=%s]".formatted(text(during), factor);
            case Interval(var start, var length) -> "Interval[start=%s, length=%s]".formatted(start, length);
            case FrequencyStep(var at, var hertz) -> "FrequencyStep[at=%s, hertz=%s]".formatted(at, hertz);
            case Neighbour(var offsetHz, var levelDb) ->
                "Neighbour[offsetHz=%s, levelDb=%s]".formatted(offsetHz, levelDb);
            case Impulses(var levelDb, var pulses, var spacing, var period) ->
                "Impulses[levelDb=%s, pulses=%s, spacing=%s, period=%s]".formatted(levelDb, pulses, spacing, period);
            case GainRamp(var decibels, var ramp, var period) ->
                "GainRamp[decibels=%s, ramp=%s, period=%s]".formatted(decibels, ramp, period);
            case Drops(var count, var period) -> "Drops[count=%s, period=%s]".formatted(count, period);
            case Trim(var antenna, var kind, var amount) ->
                "Trim[antenna=%s, kind=%s, amount=%s]".formatted(antenna, kind, amount);
            case AntennaFade(var antenna, var scaling) ->
                "AntennaFade[antenna=%s, scaling=%s]".formatted(antenna, text(scaling));
            default -> throw new IllegalArgumentException("no text for " + part.getClass());
        };
    }
}
