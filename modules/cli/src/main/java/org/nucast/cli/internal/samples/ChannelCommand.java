package org.nucast.cli.internal.samples;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.ChannelOptions;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.channel.Channel;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.io.SampleInput;
import org.nucast.modem.Link;
import org.nucast.soapy.internal.RadioEndpoints;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "channel",
        abbreviateSynopsis = true,
        description = "Impair samples as a radio path and a receiver's front end would.",
        footer = {
            "%nExamples:",
            "  nucast channel tx.cf32 rx.cf32 --cn 12 --cfo 16k --ppm 20 --delay 5ms",
            "  nucast channel tx.cf32 rx.cf32 --cn 22 --echo -12us:-3 --profile tu6 --doppler 20",
            "  nucast channel tx.cf32 rx.cf32 --cn 20 --neighbour 4M:30 --impulses 30",
            "  nucast channel tx.cf32 rx.cs16 --cn 18 --fade 0.2s:50ms --drop 0.4s:10007",
            "  nucast channel tx.cf32 rx.cf32 --cn 25 --profile flat --rx-antennas 2 --correlation 0.5",
            "  nucast channel tx.cf32 rx.cf32 --cn 13 --tx-antennas 2 --rx-antennas 2 --xpd 10"
        })
public final class ChannelCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(index = "0", paramLabel = "INPUT", description = "Samples: a file, -, udp://, zmq-pull:// and so on.")
    private String input;

    @Writes(Content.SAMPLES)
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "Where the impaired samples go, at the same rate.")
    private String output;

    @Mixin
    private ChannelOptions channelOptions;

    @Under(Topic.ANTENNAS)
    @Option(
            names = "--tx-antennas",
            paramLabel = "N",
            description = "The input's channels, where it does not say: 2 after tx --mimo.")
    private @Nullable Integer transmitting;

    @Mixin
    private EndpointOptions endpoints;

    @Under(Topic.SAMPLES)
    @Option(names = "--output-format", paramLabel = "FORMAT", description = "Where it is not as --format says.")
    private @Nullable String outputFormat;

    @Mixin
    private ResultJson json;

    /** @param samples of each channel */
    private record Result(
            long samples,
            double sampleRate,
            double signalDbfs,
            double cnDb,
            long seed,
            long clipped,
            int txAntennas,
            int rxAntennas) {}

    @Override
    public Integer call() throws IOException {
        boolean hasRadio = RadioEndpoints.isRadio(input) || RadioEndpoints.isRadio(output);
        if (!hasRadio && command.commandLine().getParseResult().hasMatchedOption("--gain")) {
            throw new InvalidInputException("--gain is a radio's; the channel's gain is --level");
        }
        if (transmitting != null && transmitting != 1 && transmitting != 2) {
            throw new InvalidInputException("--tx-antennas takes 1 or 2, not " + transmitting);
        }
        if (outputFormat == null) {
            endpoints.copies(input, output);
        }
        try (SampleInput source = endpoints.openSource(input, false, Objects.requireNonNullElse(transmitting, 0))) {
            return Interruption.guard(endpoints::stop, source.isLive(), () -> impair(source));
        }
    }

    private int impair(SampleInput source) throws IOException {
        double rate = source.sampleRate().orElseThrow();
        double occupied = endpoints.nativeRate() * Link.OCCUPIED_FRACTION;
        RateConversion.requireRoom(rate, occupied, 0);
        ChannelSettings settings = channelOptions
                .builder(rate, source.channels())
                .occupiedHz(occupied)
                .build();
        int receiving = settings.antennas().receiving();
        SampleCopy copy = new SampleCopy("channel", source.length().orElse(SampleCopy.ENDLESS), () -> false);
        Channel channel = new Channel(settings, endpoints.openSink(output, rate, outputFormat, receiving));
        long samples;
        try (channel) {
            samples = copy.run(source, channel) / source.channels();
        }
        double signalDbfs = Decibels.of(channel.signalPower());
        report(new Result(
                samples,
                rate,
                signalDbfs,
                settings.cn(),
                settings.seed(),
                endpoints.clipped(),
                source.channels(),
                receiving));
        return ExitStatus.DONE;
    }

    private void report(Result result) throws IOException {
        PrintWriter err = command.commandLine().getErr();
        err.println(Units.format(
                "%d samples (%.2f s)%s, %s, %s",
                result.samples(),
                result.samples() / result.sampleRate(),
                result.txAntennas() * result.rxAntennas() == 1
                        ? ""
                        : " from " + Units.count(result.txAntennas(), "antenna") + " to " + result.rxAntennas(),
                Double.isFinite(result.signalDbfs())
                        ? Units.format("signal at %.1f dBFS", result.signalDbfs())
                        : "all zero",
                Double.isFinite(result.cnDb()) ? Units.format("C/N %.1f dB", result.cnDb()) : "no noise"));
        if (result.clipped() > 0) {
            err.println("nucast: warning: " + result.clipped() + " samples were clipped; lower --level");
        }
        json.write(result);
    }
}
