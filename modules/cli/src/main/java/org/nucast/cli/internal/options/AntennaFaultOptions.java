package org.nucast.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.channel.ChannelSettings;
import picocli.CommandLine.Option;

/** How one receiving antenna differs from the other. */
@Under(Topic.ANTENNA_FAULTS)
final class AntennaFaultOptions {
    private static final String LEVEL = "N:DB";
    private static final String DELAY = "N:TIME";
    private static final String FADE = "N:AT[:LENGTH[:DB]]";

    @Option(
            names = "--antenna-level",
            paramLabel = LEVEL,
            description = "More gain on the signal and noise of receiving antenna N, which is 0 or 1.")
    private List<String> levels = new ArrayList<>();

    @Option(names = "--antenna-noise", paramLabel = LEVEL, description = "More noise than --cn says, at that antenna.")
    private List<String> noises = new ArrayList<>();

    @Option(
            names = "--antenna-interference",
            paramLabel = LEVEL,
            description = "Stronger interferers, neighbours and impulses at that antenna.")
    private List<String> interference = new ArrayList<>();

    @Option(names = "--antenna-delay", paramLabel = DELAY, description = "The signal reaches that antenna later.")
    private List<String> delays = new ArrayList<>();

    @Option(
            names = "--antenna-fade",
            paramLabel = FADE,
            description = "A --fade at that antenna; with no length, it dies for good. Repeatable.")
    private List<String> fades = new ArrayList<>();

    boolean isEmpty() {
        return Stream.of(levels, noises, interference, delays, fades).allMatch(List::isEmpty);
    }

    void addTo(ChannelSettings.Builder builder, double rate) {
        fields("--antenna-level", LEVEL, levels).forEach(f -> builder.antennaGain(antenna(f), f.number(1)));
        fields("--antenna-noise", LEVEL, noises).forEach(f -> builder.antennaNoise(antenna(f), f.number(1)));
        fields("--antenna-interference", LEVEL, interference)
                .forEach(f -> builder.antennaInterference(antenna(f), f.number(1)));
        fields("--antenna-delay", DELAY, delays).forEach(f -> builder.antennaDelay(antenna(f), f.samples(1, rate)));
        for (Fields fade : fields("--antenna-fade", FADE, fades)) {
            long length = Math.round(fade.samples(2, rate, Double.POSITIVE_INFINITY));
            double depth = Math.abs(fade.number(3, Double.POSITIVE_INFINITY));
            builder.antennaFade(antenna(fade), fade.wholeSamples(1, rate), length, depth);
        }
    }

    private static List<Fields> fields(String option, String form, List<String> texts) {
        return texts.stream().map(text -> new Fields(option, form, text)).toList();
    }

    private static int antenna(Fields fields) {
        return fields.count(0, 0);
    }
}
