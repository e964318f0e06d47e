package org.nucast.cli.internal.link;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.monitor.MonitorOptions;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.ChannelOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.cli.internal.options.StreamOptions;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.io.Endpoints;
import org.nucast.io.ts.Pace;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.lab.internal.run.Pacing;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.lab.run.Loopback;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.RateAdapter;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.Schedule;
import org.nucast.modem.Transmitter;
import org.nucast.modem.internal.mode.Modes;
import org.nucast.modem.internal.mode.Trait;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "loopback",
        abbreviateSynopsis = true,
        description = "Send a payload through transmitter, channel and receiver, and count what goes wrong. With no"
                + " input, a built-in clip goes through a noisy, mistuned channel; with one, the channel is clean"
                + " unless told otherwise.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast loopback",
            "  nucast loopback film.ts out.ts --cn 14 --cfo 5k --ppm 20",
            "  nucast loopback --constellation qam256 --cn 15",
            "  nucast loopback --adaptive",
            "  nucast loopback --mimo multiplex --rx-antennas 2 --xpd 10 --cn 13",
            "  nucast loopback --monitor 8080",
            "  nucast loopback film.ts udp://127.0.0.1:5001 --loop --cn 12"
        })
public final class LoopbackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "INPUT",
            description = "A file, -, udp://HOST:PORT, testcard, camera or /dev/videoN.")
    private @Nullable String input;

    @Writes(Content.PAYLOAD)
    @Parameters(index = "1", arity = "0..1", paramLabel = "OUTPUT", description = "A file, - or udp://HOST:PORT.")
    private @Nullable String output;

    @Mixin
    private LinkOptions linkOptions;

    @Mixin
    private HierarchyOptions hierarchy;

    @Mixin
    private StreamOptions stream;

    @Mixin
    private PayloadOptions payload;

    @Under(Topic.LINK)
    @Option(names = "--adaptive", description = "Pick constellation and rate for each frame from the receiver's MER.")
    private boolean adaptive;

    @Under(Topic.LINK)
    @Option(
            names = "--margin",
            paramLabel = "DB",
            description = "How far --adaptive stays above a link's ideal threshold (default: ${DEFAULT-VALUE}).")
    private double marginDb = RateAdapter.DEFAULT_MARGIN_DB;

    @Mixin
    private ChannelOptions channelOptions;

    @Mixin
    private ReceiverOptions receiverOptions;

    @Mixin
    private MonitorOptions monitor;

    @Mixin
    private ResultJson json;

    private final Endpoints endpoints = new Endpoints();

    @Override
    public Integer call() throws IOException {
        if (adaptive && payload.hasSchedule()) {
            throw new InvalidInputException("--adaptive and --schedule both choose the link; give one of them");
        }
        stream.idle().ifPresent(endpoints::idle);
        Schedule schedule =
                payload.schedule(hierarchy.apply(linkOptions.link(stream.bandwidth()), receiverOptions.stream()));
        if (monitor.isWanted() && input == null) {
            payload.loop(); // The clip would be over before the page is open.
        }
        boolean endless = payload.isEndless(input);
        try (Monitoring monitoring = monitor.start(stream::bandwidth, Optional::empty)) {
            monitoring.describe("loopback", input == null ? "the built-in clip" : input);
            monitoring.describe("to", output);
            return Interruption.guard(endpoints::stop, endless, () -> run(schedule, monitoring));
        }
    }

    private int run(Schedule schedule, Monitoring monitoring) throws IOException {
        Link link = schedule.linkFor(0);
        ChannelSettings channel = channel(link);
        RateAdapter adapter = adaptive ? new RateAdapter(link, marginDb) : null;
        int antennas = channel.antennas().receiving();
        Receiver.Builder builder = receiverOptions.builder(channel.sampleRate()).antennas(antennas);
        PrintWriter err = command.commandLine().getErr();
        LoopbackResult result = new LoopbackResult(link, channel, stream.bandwidth(), isRealTime());
        try (PayloadFeed feed = openInput(link, err);
                StatusLine line = new StatusLine(err)) {
            if (Pacing.warmsUpLoopback(input, output, payload.repeats(input), monitor.isWanted())) {
                Transmitter.warmUp(link);
                Receiver.warmUp();
            }
            Sender sender = new Sender(feed, link, channel.sampleRate());
            Receiver receiver = result.audit(sender, builder, openOutput(result.services()), monitoring);
            SampleSink antenna = monitoring.tap(receiver, Monitoring.baseband(channel.sampleRate()), antennas);
            Loopback loopback = new Loopback(sender, channel, antenna, isRealTime());
            LoopbackControls controls = new LoopbackControls(loopback.channel(), isFreeToChange(link) ? link : null);
            monitoring.offer(controls);
            sender.steer(result.recording(controls.over(
                    adapter == null ? schedule::linkFor : frame -> adapter.next(recentMer(receiver.status())))));
            PayloadFeed.Output kind = isRealTime() ? PayloadFeed.Output.LIVE : PayloadFeed.Output.FILE;
            feed.fit(pace(), kind, sender::bitRate, PayloadOptions.warnings(line));
            line.show(() -> progress(sender, loopback.channel().cn(), receiver.status()));
            Stopwatch stopwatch = new Stopwatch();
            loopback.run();
            line.close();
            Report report = result.report(receiver.status(), feed.counts());
            PayloadOptions.report(feed.disorder(), report);
            payload.reportSource(report);
            report.speed(sender.samples(), channel.sampleRate(), stopwatch.seconds());
            json.write(report.fields());
            return ReceiverText.conclude(receiver.status(), report, err);
        }
    }

    private ChannelSettings channel(Link link) {
        ChannelSettings given = channelOptions.settings(Link.sampleRate(stream.bandwidth()), link.mimo());
        // With a monitor, it is the user who moves the C/N.
        boolean drifts = adaptive && !monitor.isWanted();
        return input == null && channelOptions.isEmpty() ? Demonstration.channel(link, drifts, given) : given;
    }

    private boolean isFreeToChange(Link link) {
        return Modes.has(link.mode(), Trait.CHANGES) && !adaptive && !payload.hasSchedule();
    }

    private boolean isRealTime() {
        return Pacing.loopsBackByClock(input, output, payload.repeats(input), monitor.isWanted());
    }

    /** Packed, the clip would be over in a few frames; at its own pace it takes five seconds of air time. */
    private Pace pace() {
        return input == null && payload.pace() == Pace.AUTO ? Pace.PCR : payload.pace();
    }

    private PayloadFeed openInput(Link link, PrintWriter err) throws IOException {
        return input == null
                ? payload.open(() -> endpoints.openPayload("the clip", Demonstration.clip()), link)
                : payload.open(endpoints, input, link, Link.sampleRate(stream.bandwidth()), err::println);
    }

    private OutputStream openOutput(ServiceWatch services) throws IOException {
        return output == null
                ? OutputStream.nullOutputStream()
                : ReceiverOptions.output(endpoints, output, isRealTime(), services);
    }

    private static double recentMer(ReceiverStatus status) {
        return status.locked() ? status.merDb() : Double.NaN;
    }

    private String progress(Sender sender, double cn, ReceiverStatus status) {
        return Units.format("%.1f s  ", sender.samples() / Link.sampleRate(stream.bandwidth()))
                + (Double.isFinite(cn) ? Units.format("C/N %.1f dB  ", cn) : "")
                + ReceiverText.progress(status);
    }
}
