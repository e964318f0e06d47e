package org.nucast.cli.internal.options;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;
import picocli.CommandLine.Option;

/** The options that every command with a signal has, whether or not its samples leave the process. */
@Under(Topic.SAMPLES)
public final class StreamOptions {
    private static final double MAX_BANDWIDTH_HZ = 1e9;
    private static final double MAX_IDLE_SECONDS = 1e9;

    @Option(
            names = "--bandwidth",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description =
                    "Channel width, 150k or more; default 4M, or what a receiver finds. The native sample rate is 8/7 of it.")
    private @Nullable Double bandwidth;

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            description = "End the run once a live input that has begun is silent this long.")
    private @Nullable Double idleSeconds;

    public double bandwidth() {
        return bandwidth(Link.DEFAULT_BANDWIDTH_HZ);
    }

    public boolean hasBandwidth() {
        return bandwidth != null;
    }

    public double bandwidth(double unlessGiven) {
        double hertz = bandwidth != null ? bandwidth : unlessGiven;
        if (hertz < Link.MIN_BANDWIDTH_HZ || hertz > MAX_BANDWIDTH_HZ) {
            throw new InvalidInputException(
                    "the bandwidth must lie between 150k and 1G, not " + Units.hertz(hertz) + "; write it like 4M");
        }
        return hertz;
    }

    public Optional<Duration> idle() {
        if (idleSeconds == null) {
            return Optional.empty();
        }
        if (!(idleSeconds > 0)) {
            throw new InvalidInputException("--idle must be a positive number of seconds, not " + idleSeconds);
        }
        return Optional.of(Duration.ofNanos((long) (Math.min(idleSeconds, MAX_IDLE_SECONDS) * 1e9)));
    }
}
