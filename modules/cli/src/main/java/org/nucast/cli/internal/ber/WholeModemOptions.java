package org.nucast.cli.internal.ber;

import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.options.ImpairmentOptions;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.Antennas;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.lab.sim.AirPath;
import org.nucast.modem.Link;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ber --full}, and the options that mean something only with it. */
@Under(Topic.CHANNEL)
final class WholeModemOptions {
    @Option(
            names = "--full",
            description = "Run the whole OFDM modem, with real synchronisation, through the impairments below.")
    private boolean full;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "With --full: the frames in each transmission, which is a work unit (12).")
    private int frames = 12;

    @Under(Topic.LINK)
    @Option(
            names = "--bandwidth",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The channel's width, which gives hertz, seconds and --bitrate their scale (4M).")
    private double bandwidth = Link.DEFAULT_BANDWIDTH_HZ;

    @Mixin
    private ImpairmentOptions impairments;

    double bandwidth() {
        return bandwidth;
    }

    boolean isWanted() {
        if (!full && !impairments.isEmpty()) {
            throw new InvalidInputException("impairments act on samples, so they need --full; on cells, use --channel");
        }
        return full;
    }

    boolean scatters() {
        return impairments.scatters();
    }

    AirPath airPath(Link link, Antennas antennas) {
        ChannelSettings channel = impairments
                .builder(Link.sampleRate(bandwidth))
                .antennas(antennas)
                .build();
        return new AirPath(link.fft(), link.guard(), channel, frames);
    }
}
