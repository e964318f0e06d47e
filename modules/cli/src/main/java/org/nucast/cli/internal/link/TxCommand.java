package org.nucast.cli.internal.link;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.cli.internal.options.OffsetOption;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.internal.Channels;
import org.nucast.dsp.spectrum.ShoulderFilter;
import org.nucast.io.ByteSource;
import org.nucast.io.Names;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.ffmpeg.Encoding;
import org.nucast.io.ts.PayloadFeed;
import org.nucast.lab.internal.run.Pacing;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.Priority;
import org.nucast.modem.Schedule;
import org.nucast.modem.Transmitter;
import org.nucast.soapy.radio.RadioCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tx",
        abbreviateSynopsis = true,
        description = "Turn a film, a transport stream or any file into samples.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast tx film.mp4 film.cf32",
            "  nucast tx testcard soapy:driver=lime --frequency 1.28G --callsign N0CALL",
            "  nucast tx film.ts film.wav --mode dvbt --bandwidth 8M --sample-rate 10M",
            "  nucast tx udp://127.0.0.1:5000 zmq-push://127.0.0.1:5555",
            "  nucast tx film.ts soapy:driver=lime --frequency 1.28G --loop",
            "  nucast tx --dry-run --constellation nuq256-2d --rate 2/3",
            "  nucast tx --dry-run --mode ldpc --bitrate 11.7M --interleave 500ms"
        })
public final class TxCommand implements Callable<Integer> {
    private static final String USUAL_PORT = "udp://127.0.0.1:5000";

    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "INPUT",
            description = "A file, -, udp://HOST:PORT, testcard, camera or /dev/videoN.")
    private @Nullable String input;

    @Writes(Content.SAMPLES)
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "OUTPUT",
            description = "A file, -, udp://HOST:PORT, zmq-push|pub|rep://HOST:PORT or soapy:ARGS.")
    private @Nullable String output;

    @Mixin
    private LinkOptions linkOptions;

    @Mixin
    private HierarchyOptions hierarchy;

    @Reads
    @Under(Topic.HIERARCHY)
    @Option(names = "--lp", paramLabel = "INPUT", description = "The payload of the low-priority stream.")
    private @Nullable String lowPriority;

    @Mixin
    private PayloadOptions payload;

    @Under(Topic.SAMPLES)
    @Option(names = "--shape", description = "Filter the spectrum's shoulders down.")
    private boolean shape;

    @Option(
            names = "--dry-run",
            description = "Send nothing; print the link, the C/N that it needs and an ffmpeg command that fits.")
    private boolean dryRun;

    @Mixin
    private OffsetOption offset;

    @Mixin
    private EndpointOptions endpoints;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        Link first = linkOptions.link(endpoints.bandwidth());
        if (lowPriority != null) {
            hierarchy.apply(first, Priority.LP);
        }
        Schedule schedule = payload.schedule(hierarchy.apply(first, Priority.HP));
        RateConversion conversion = offset.conversion(endpoints.nativeRate(), endpoints.sampleRate());
        if (dryRun) {
            describe(schedule.linkFor(0));
            return ExitStatus.DONE;
        }
        String from = input;
        String to = output;
        if (from == null || to == null) {
            throw new ParameterException(command.commandLine(), "tx needs an INPUT and an OUTPUT");
        }
        boolean endless = payload.isEndless(from) || payload.isEndless(lowPriority);
        return Interruption.guard(endpoints::stop, endless, () -> transmit(from, to, schedule, conversion));
    }

    private void describe(Link link) throws IOException {
        Report report = new Report();
        report.link(link, endpoints.bandwidth());
        double bitRate = Sender.bitRate(link, endpoints.nativeRate());
        report.line("rate", Units.format("%.3f bit/s", bitRate));
        OptionalDouble cnDb = link.requiredCnDb();
        cnDb.ifPresent(decibels -> report.line("needs", Units.format("C/N %.1f dB, on a Gaussian channel", decibels)));
        report.field("required_cn_db", cnDb.isPresent() ? cnDb.getAsDouble() : null);
        report.line("samples", Units.format("%.3f a second", endpoints.sampleRate()));
        report.field("sample_rate", endpoints.sampleRate());
        if (link.mode().carriesPackets()) {
            String target = input != null && input.startsWith("udp://") ? input : USUAL_PORT;
            String ffmpeg = new Encoding(bitRate).advice(target.replace("@", "").replace("//:", "//127.0.0.1:"));
            report.line("source", ffmpeg);
            report.field("ffmpeg", ffmpeg);
        }
        report.print(json.tableWriter());
        json.write(report.fields());
    }

    private int transmit(String from, String to, Schedule schedule, RateConversion conversion) throws IOException {
        Link link = schedule.linkFor(0);
        PrintWriter err = command.commandLine().getErr();
        Report report;
        try (PayloadFeed low = lowPriority == null ? null : openPayload(lowPriority, link.otherStream());
                PayloadFeed feed = openPayload(from, link);
                StatusLine status = new StatusLine(err)) {
            if (!Names.isLocal(from) || !Names.isLocal(to) || payload.repeats(from)) {
                Transmitter.warmUp(link);
            }
            Sender sender = new Sender(feed, link, conversion.nativeRate());
            sender.steer(schedule::linkFor);
            SampleSink sink = open(to, link, conversion);
            endpoints.radios().announce(conversion.offsetHz(), err);
            feed.fit(payload.pace(), Pacing.kindOf(sink, to), sender::bitRate, PayloadOptions.warnings(status));
            if (low != null) {
                double lowRate = Sender.bitRate(link.otherStream(), conversion.nativeRate());
                low.fit(payload.pace(), Pacing.kindOf(sink, to), () -> lowRate, PayloadOptions.warnings(status));
                sender.alongside(low);
            }
            if (Pacing.kindOf(sink, to) == PayloadFeed.Output.FILE && feed.origin() == ByteSource.Origin.FILE) {
                sender.useSecondThread();
            }
            Stopwatch stopwatch = new Stopwatch();
            status.show(() -> progress(sender, feed.counts()));
            sender.run(sink);
            report = report(sender, feed.counts(), stopwatch);
            PayloadOptions.report(feed.disorder(), report);
            payload.reportSource(report);
            if (low != null) {
                report.line("lp", Units.count(low.counts().packets(), "packet"));
                report.field("lp_packets", low.counts().packets());
            }
        }
        report.print(err);
        json.write(report.fields());
        return ExitStatus.DONE;
    }

    private PayloadFeed openPayload(String name, Link link) throws IOException {
        return payload.open(
                endpoints.endpoints(),
                name,
                link,
                endpoints.nativeRate(),
                command.commandLine().getErr()::println);
    }

    private SampleSink open(String name, Link link, RateConversion conversion) throws IOException {
        Map<String, Object> parameters = new LinkedHashMap<>();
        RunFields.link(link).forEach((key, value) -> parameters.compute(key, (same, none) -> value));
        parameters.put("bandwidth", endpoints.bandwidth());
        parameters.put("offset", conversion.offsetHz());
        StreamInfo info =
                new StreamInfo(OptionalDouble.of(conversion.endpointRate()), endpoints.frequency(), parameters);
        int channels = link.mimo().antennas();
        SampleSink sink = Channels.eachInto(channels, conversion::to, endpoints.openSink(name, info, channels));
        if (shape) {
            sink = Channels.eachInto(channels, ShoulderFilter::into, sink);
        }
        return Pacing.transmitter(
                sink, name, channels * conversion.nativeRate(), payload.pace(), payload.repeats(input));
    }

    private String progress(Sender sender, PayloadFeed.Counts counts) {
        return Units.format("%.1f s  %s", sender.samples() / endpoints.nativeRate(), sent(sender.link(), counts))
                + (counts.droppedPackets() > 0 ? "  " + counts.droppedPackets() + " dropped" : "")
                + endpoints.radios().underflows().map(text -> "  " + text).orElse("");
    }

    private static String sent(Link link, PayloadFeed.Counts counts) {
        if (!link.mode().carriesPackets()) {
            return Units.count(counts.bytes(), "byte");
        }
        return Units.count(counts.packets(), "packet") + " and " + Units.count(counts.nullPackets(), "null packet");
    }

    private Report report(Sender sender, PayloadFeed.Counts counts, Stopwatch stopwatch) {
        Report report = new Report();
        report.link(sender.link(), endpoints.bandwidth());
        report.line("sent", sent(sender.link(), counts));
        report.field("packets", counts.packets()).field("null_packets", counts.nullPackets());
        report.field("bytes", counts.bytes()).field("sample_rate", endpoints.sampleRate());
        PayloadOptions.report(counts, report);
        long clipped = endpoints.clipped()
                + endpoints.radioCounts().map(RadioCounts::limitedSamples).orElse(0L);
        report.field("clipped_samples", clipped);
        if (clipped > 0) {
            report.line("clipped", Units.count(clipped, "sample") + " at full scale");
        }
        endpoints.radios().sent().ifPresent(text -> report.line("radio", text));
        report.add(endpoints.radios().sentFields());
        report.speed(sender.samples(), endpoints.nativeRate(), stopwatch.seconds());
        return report;
    }
}
