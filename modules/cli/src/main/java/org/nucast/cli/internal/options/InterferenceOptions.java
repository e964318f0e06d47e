package org.nucast.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.channel.ChannelSettings;
import picocli.CommandLine.Option;

/** What else is on the air: carriers, other multiplexes and impulses. */
@Under(Topic.INTERFERENCE)
final class InterferenceOptions {
    private static final String INTERFERER = "HZ:DB[:DEVIATION]";
    private static final String NEIGHBOUR = "HZ:DB";
    private static final String IMPULSES = "DB[:PULSES[:SPACING[:PERIOD]]]";
    private static final int DEFAULT_PULSES = 10;
    private static final double DEFAULT_SPACING_SECONDS = 20e-6;
    private static final double DEFAULT_PERIOD_SECONDS = 10e-3;

    @Option(
            names = "--interferer",
            paramLabel = INTERFERER,
            description = "A tone, with its power relative to the signal's; FM if it has a deviation. Repeatable.")
    private List<String> interferers = new ArrayList<>();

    @Option(
            names = "--neighbour",
            paramLabel = NEIGHBOUR,
            description = "Another multiplex as wide as the signal: its centre and whole power. Repeatable.")
    private List<String> neighbours = new ArrayList<>();

    @Option(
            names = "--impulses",
            paramLabel = IMPULSES,
            description = "Bursts of noise pulses, as from ignition (10 pulses, 20us apart, every 10ms).")
    private @Nullable String impulses;

    boolean isEmpty() {
        return interferers.isEmpty() && neighbours.isEmpty() && impulses == null;
    }

    void addTo(ChannelSettings.Builder builder, double rate) {
        for (String text : interferers) {
            Fields tone = new Fields("--interferer", INTERFERER, text);
            builder.interferer(tone.hertz(0), tone.number(1), tone.hertz(2, 0));
        }
        for (String text : neighbours) {
            Fields neighbour = new Fields("--neighbour", NEIGHBOUR, text);
            builder.neighbour(neighbour.hertz(0), neighbour.number(1));
        }
        if (impulses != null) {
            Fields burst = new Fields("--impulses", IMPULSES, impulses);
            builder.impulses(
                    burst.number(0),
                    burst.count(1, DEFAULT_PULSES),
                    burst.samples(2, rate, DEFAULT_SPACING_SECONDS),
                    Math.round(burst.samples(3, rate, DEFAULT_PERIOD_SECONDS)));
        }
    }
}
