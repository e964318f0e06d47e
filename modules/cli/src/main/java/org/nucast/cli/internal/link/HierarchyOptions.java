package org.nucast.cli.internal.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.Hierarchy;
import org.nucast.modem.Link;
import org.nucast.modem.Priority;
import picocli.CommandLine.Option;

/** The options that make a DVB-T link hierarchical. */
@Under(Topic.HIERARCHY)
final class HierarchyOptions {
    @Option(
            names = "--hierarchy",
            paramLabel = "ALPHA",
            description = "DVB-T with two streams on qam16 or qam64, whose quadrants lie 1, 2 or 4 steps apart."
                    + " --rate is then that of the robust stream.")
    private @Nullable Integer alpha;

    @Option(
            names = "--lp-rate",
            paramLabel = "RATE",
            description = "Code rate of the other stream (default: the same).")
    private @Nullable CodeRate lowRate;

    /** The link as that of one of its streams. */
    Link apply(Link link, Priority stream) {
        if (alpha == null) {
            if (lowRate != null || stream == Priority.LP) {
                throw new InvalidInputException("a low-priority stream needs --mode dvbt and --hierarchy");
            }
            return link;
        }
        Link high = link.toBuilder()
                .hierarchy(new Hierarchy(alpha, Priority.HP, Objects.requireNonNullElse(lowRate, link.rate())))
                .build();
        return stream == Priority.HP ? high : high.otherStream();
    }
}
