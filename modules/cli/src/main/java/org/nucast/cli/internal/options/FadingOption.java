package org.nucast.cli.internal.options;

import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.shaping.Fading;
import picocli.CommandLine.Option;

/** The channel that cells pass through. */
@Under(Topic.CHANNEL)
public final class FadingOption {
    @Option(
            names = "--channel",
            paramLabel = "CHANNEL",
            description = "awgn (default), rayleigh, or rice[:K] with the Rice factor in dB (default 10).")
    private String channel = "awgn";

    public Fading fading() {
        return Fading.parse(channel);
    }
}
