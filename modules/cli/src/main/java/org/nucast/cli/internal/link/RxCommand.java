package org.nucast.cli.internal.link;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.monitor.MonitorOptions;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.cli.internal.options.OffsetOption;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.io.Names;
import org.nucast.io.SampleInput;
import org.nucast.io.StreamInfo;
import org.nucast.lab.internal.run.Pacing;
import org.nucast.lab.internal.tuner.AutoTuner;
import org.nucast.lab.internal.tuner.ServiceWatch;
import org.nucast.lab.internal.tuner.Wish;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import org.nucast.modem.ReceiverStatus;
import org.nucast.modem.internal.search.Lookahead;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.Sighting;
import org.nucast.modem.internal.search.SignalFinder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rx",
        abbreviateSynopsis = true,
        description = "Turn samples back into the payload. Mode, FFT size, guard, constellation and rate are found"
                + " from the signal, and so are bandwidth and offset if the sample rate is known.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast rx film.cf32 film.ts",
            "  nucast rx capture.cs16 film.mp4 --sample-rate 10M",
            "  nucast rx capture.cu8 film.ts --bandwidth 2M --sample-rate 2.4M --offset 100k",
            "  nucast rx north.cu8 film.ts --also south.cu8 --bandwidth 2M --sample-rate 2.4M",
            "  nucast rx zmq-pull://127.0.0.1:5556 udp://127.0.0.1:5001",
            "  nucast rx soapy:driver=lime - --frequency 1.28G | ffplay -",
            "  nucast rx soapy:driver=uhd film.ts --frequency 1.28G --monitor 8080"
        })
public final class RxCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A file, -, udp://HOST:PORT, zmq-pull|sub|req://HOST:PORT or soapy:ARGS.")
    private String input;

    @Writes(Content.PAYLOAD)
    @Parameters(
            index = "1",
            paramLabel = "OUTPUT",
            description = "A file, -, udp://HOST:PORT or rtp://HOST:PORT. ffmpeg writes MP4, MOV and MKV.")
    private String output;

    @Under(Topic.SAMPLES)
    @Option(names = "--loop", description = "Repeat the input file for ever, in real time.")
    private boolean loop;

    @Reads
    @Under(Topic.DECODER)
    @Option(
            names = "--constellation",
            paramLabel = "CSV",
            description = "Checked, but never needed: a custom constellation travels in the signal.")
    private @Nullable String constellation;

    @Mixin
    private ReceiverOptions receiverOptions;

    @Mixin
    private SecondInputOptions second;

    @Mixin
    private OffsetOption offset;

    @Mixin
    private EndpointOptions endpoints;

    @Mixin
    private MonitorOptions monitor;

    @Mixin
    private ResultJson json;

    private final RxInputs inputs = new RxInputs();
    private final ServiceWatch services = new ServiceWatch(this::bandwidth, new ReceiverListener() {});

    @Override
    public Integer call() throws IOException {
        if (constellation != null) {
            LinkOptions.choose(Link.builder(), constellation);
        }
        List<String> names =
                Stream.concat(Stream.of(input), second.also(input).stream()).toList();
        boolean live = !names.stream().allMatch(Names::isLocal);
        try (Monitoring monitoring = monitor.start(this::bandwidth, endpoints::radioLosses)) {
            monitoring.describe("rx", String.join(" and ", names));
            monitoring.describe("to", output);
            return Interruption.guard(endpoints::stop, live || loop, () -> receive(names, live, monitoring));
        }
    }

    private int receive(List<String> names, boolean live, Monitoring monitoring) throws IOException {
        // Datagrams are kept from the moment their port is bound; any other live input would overflow meanwhile.
        boolean warmsUpFirst = !names.stream().allMatch(name -> Names.isLocal(name) || Names.isUdp(name));
        if (warmsUpFirst) {
            Receiver.warmUp();
        }
        ReceiverStatus result;
        Stopwatch stopwatch;
        try (inputs;
                StatusLine line = new StatusLine(command.commandLine().getErr())) {
            open(names);
            Receiver.Builder builder = inputs.fit(receiverOptions.builder(Link.sampleRate(bandwidth())));
            if (live && !warmsUpFirst) {
                Receiver.warmUp();
            }
            Receiver receiver = monitoring.buildWatched(
                    builder,
                    services,
                    ReceiverOptions.output(endpoints.endpoints(), output, !inputs.areFiles(), services));
            Place assumed = inputs.tuning().orElseThrow().place();
            inputs.connect(receiver, monitoring, now -> {
                if (live && now.found() && !now.place().equals(assumed)) {
                    line.println("found a signal " + TuningText.place(now.place()));
                }
            });
            if (!endpoints.receivers().isEmpty()) {
                monitoring.offer(new RadioDials(endpoints.receivers(), inputs::searchAgain));
            }
            stopwatch = new Stopwatch();
            line.show(() -> progress(receiver.status()));
            if (live) {
                line.log(() -> ReceiverText.lock(receiver.status()));
            }
            boolean byClock = names.stream()
                    .allMatch(name ->
                            Pacing.receivesByClock(name, output, loop, monitor.isWanted() && inputs.areFiles()));
            inputs.feed(receiver, receiverOptions.threads(), byClock, warning -> line.warn(warning, warning));
            result = receiver.status();
        }
        return conclude(result, stopwatch);
    }

    private void open(List<String> names) throws IOException {
        StreamInfo first =
                inputs.add(endpoints.openSource(input, loop, second.channels())).info();
        Wish wish = offset.wish(endpoints, first);
        inputs.tune(wish, endpoints.knowsSampleRate());
        if (names.size() > 1) {
            StreamInfo other = inputs.add(endpoints.openAnother(names.get(1), loop, second.sampleRate()))
                    .info();
            inputs.tune(
                    new Wish(second.offset(other, first, wish.offsetHz()), wish.bandwidthHz()),
                    endpoints.knowsSampleRate());
        }
        endpoints
                .radios()
                .announce(wish.offsetHz().orElse(0), command.commandLine().getErr());
    }

    /** As far as it is known by now. */
    private double bandwidth() {
        return inputs.tuning().map(now -> now.place().bandwidthHz()).orElseGet(endpoints::bandwidth);
    }

    private String progress(ReceiverStatus status) {
        double seconds = inputs.secondsRead();
        String position = inputs.areFiles()
                ? Units.format("%.0f%%", 100 * seconds / inputs.seconds())
                : Units.format("%.1f s", seconds);
        return position + "  " + ReceiverText.progress(status)
                + endpoints.radios().overflows().map(text -> ", " + text).orElse("");
    }

    private int conclude(ReceiverStatus status, Stopwatch stopwatch) throws IOException {
        AutoTuner.State tuning = inputs.tuning().orElseThrow();
        double nativeRate = tuning.place().nativeRate();
        Report report = ReceiverText.reception(status, bandwidth(), endpoints.radioLosses());
        TuningText.report(tuning, report);
        ServiceText.report(services, report);
        endpoints.receivers().stream()
                .findFirst()
                .ifPresent(radio -> report.field(
                        "air_frequency_hz",
                        radio.tuning().frequency() + tuning.place().offsetHz()));
        report.speed(Math.round(inputs.secondsRead() * nativeRate), nativeRate, stopwatch.seconds());
        json.write(report.fields());
        PrintWriter err = command.commandLine().getErr();
        Optional<String> formatDoubt = endpoints.endpoints().formatDoubt();
        if (status.furthestStage() == LockStage.PAYLOAD) {
            report.print(err);
            return ExitStatus.DONE;
        }
        // What the receiver made of misread samples would only mislead.
        err.println("nucast: "
                + (formatDoubt.isPresent()
                        ? "nothing could be decoded: " + formatDoubt.get()
                        : status.diagnosis() + assumptions(status, tuning)));
        err.flush();
        return ExitStatus.FAILED;
    }

    private String assumptions(ReceiverStatus status, AutoTuner.State tuning) throws IOException {
        if (endpoints.knowsSampleRate()) {
            return "; " + TuningText.search(tuning, inputs.sampleRate());
        }
        if (status.locked()) {
            return "";
        }
        List<Sighting> seen = List.of();
        if (inputs.areFiles()) {
            // Searching costs a good run time, so where it could not help it is left until now.
            try (SampleInput again = endpoints.openSource(input, false, second.channels())) {
                seen = SignalFinder.firstSeen(
                        new Lookahead(again, again.channels()), inputs.sampleRate(), tuning.place());
            }
        }
        return "; " + TuningText.guess(tuning.place(), inputs.sampleRate(), seen);
    }
}
