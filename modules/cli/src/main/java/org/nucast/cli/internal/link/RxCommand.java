package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.monitor.MonitorOptions;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.io.Names;
import org.nucast.io.StreamInfo;
import org.nucast.lab.internal.run.Pacing;
import org.nucast.modem.Link;
import org.nucast.modem.LockStage;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rx",
        description = "Turn samples back into the payload. Mode, FFT size, guard, constellation and rate are found"
                + " from the signal.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast rx film.cf32 film.ts",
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
    @Parameters(index = "1", paramLabel = "OUTPUT", description = "A file, -, udp://HOST:PORT or rtp://HOST:PORT.")
    private String output;

    @Option(names = "--loop", description = "Repeat the input file for ever, in real time.")
    private boolean loop;

    @Reads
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

    @Override
    public Integer call() throws IOException {
        if (constellation != null) {
            LinkOptions.choose(Link.builder(), constellation);
        }
        List<String> names =
                Stream.concat(Stream.of(input), second.also(input).stream()).toList();
        boolean live = !names.stream().allMatch(Names::isLocal);
        try (Monitoring monitoring = monitor.start(endpoints::bandwidth, endpoints::radioLosses)) {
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
        RxInputs inputs = new RxInputs();
        try (inputs;
                StatusLine line = new StatusLine(command.commandLine().getErr())) {
            open(names, inputs);
            Receiver.Builder builder = inputs.fit(receiverOptions.builder(endpoints.nativeRate()));
            if (live && !warmsUpFirst) {
                Receiver.warmUp();
            }
            Receiver receiver = monitoring.build(
                    builder, ReceiverOptions.output(endpoints.endpoints(), output, !inputs.areFiles()));
            stopwatch = new Stopwatch();
            line.show(() -> progress(receiver.status(), inputs));
            if (live) {
                line.log(() -> ReceiverText.lock(receiver.status()));
            }
            boolean byClock = names.stream()
                    .allMatch(name ->
                            Pacing.receivesByClock(name, output, loop, monitor.isWanted() && inputs.areFiles()));
            inputs.feed(receiver, monitoring, byClock, warning -> line.warn(warning, warning));
            result = receiver.status();
        }
        return conclude(result, inputs.samples(), stopwatch);
    }

    private void open(List<String> names, RxInputs inputs) throws IOException {
        StreamInfo first =
                inputs.add(endpoints.openSource(input, loop, second.channels())).info();
        double hertz =
                inputs.convert(offset.conversion(endpoints.nativeRate(), first)).offsetHz();
        if (names.size() > 1) {
            StreamInfo other = inputs.add(endpoints.openAnother(names.get(1), loop, second.sampleRate()))
                    .info();
            inputs.convert(OffsetOption.conversion(endpoints.nativeRate(), other, second.offset(other, first, hertz)));
        }
        endpoints.radios().announce(hertz, command.commandLine().getErr());
    }

    private String progress(ReceiverStatus status, RxInputs inputs) {
        double seconds = inputs.samples() / endpoints.nativeRate();
        String position = inputs.areFiles()
                ? Units.format("%.0f%%", 100 * seconds / inputs.seconds())
                : Units.format("%.1f s", seconds);
        return position + "  " + ReceiverText.progress(status)
                + endpoints.radios().overflows().map(text -> ", " + text).orElse("");
    }

    private int conclude(ReceiverStatus status, long samples, Stopwatch stopwatch) throws IOException {
        Report report = ReceiverText.reception(status, endpoints.bandwidth(), endpoints.radioLosses());
        report.add(endpoints.radios().tuned());
        report.speed(samples, endpoints.nativeRate(), stopwatch.seconds());
        json.write(report.fields());
        Optional<String> formatDoubt = endpoints.endpoints().formatDoubt();
        if (status.furthestStage() != LockStage.PAYLOAD && formatDoubt.isPresent()) {
            // What the receiver made of misread samples would only mislead.
            command.commandLine().getErr().println("nucast: nothing could be decoded: " + formatDoubt.get());
            return ExitStatus.FAILED;
        }
        return ReceiverText.conclude(status, report, command.commandLine().getErr());
    }
}
