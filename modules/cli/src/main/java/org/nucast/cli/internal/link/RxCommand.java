package org.nucast.cli.internal.link;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.monitor.MonitorOptions;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.dsp.internal.TappedSource;
import org.nucast.io.Names;
import org.nucast.io.RealTimeSink;
import org.nucast.io.SampleInput;
import org.nucast.lab.internal.run.Pacing;
import org.nucast.modem.Link;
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
            "  nucast rx zmq-pull://127.0.0.1:5556 udp://127.0.0.1:5001",
            "  nucast rx soapy:driver=lime - --frequency 1.28G | ffplay -",
            "  nucast rx soapy:driver=uhd film.ts --frequency 1.28G --monitor 8080"
        })
public final class RxCommand implements Callable<Integer> {
    private static final int BLOCK_SAMPLES = 1 << 14;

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
    private OffsetOption offset;

    @Mixin
    private EndpointOptions endpoints;

    @Mixin
    private MonitorOptions monitor;

    @Mixin
    private ResultJson json;

    private final AtomicLong samples = new AtomicLong();

    @Override
    public Integer call() throws IOException {
        if (constellation != null) {
            LinkOptions.choose(Link.builder(), constellation);
        }
        boolean live = !Names.isLocal(input);
        try (Monitoring monitoring = monitor.start(endpoints::bandwidth, endpoints::radioLosses)) {
            monitoring.describe("rx", input);
            monitoring.describe("to", output);
            return Interruption.guard(endpoints::stop, live || loop, () -> receive(live, monitoring));
        }
    }

    private int receive(boolean live, Monitoring monitoring) throws IOException {
        // Datagrams are kept from the moment their port is bound; any other live input would overflow meanwhile.
        if (live && !Names.isUdp(input)) {
            Receiver.warmUp();
        }
        ReceiverStatus result;
        Stopwatch stopwatch;
        try (SampleInput source = endpoints.openSource(input, loop);
                StatusLine line = new StatusLine(command.commandLine().getErr())) {
            RateConversion conversion = offset.conversion(endpoints.nativeRate(), source.info());
            endpoints.radios().announce(conversion.offsetHz(), command.commandLine().getErr());

            Receiver.Builder builder = receiverOptions.builder(endpoints.nativeRate());
            if (Names.isUdp(input)) {
                Receiver.warmUp();
            }
            boolean isFile = source.length().isPresent();
            Receiver receiver =
                    monitoring.build(builder, ReceiverOptions.output(endpoints.endpoints(), output, !isFile));
            stopwatch = new Stopwatch();
            line.show(() -> progress(receiver.status(), isFile ? source : null));
            if (live) {
                line.log(() -> ReceiverText.lock(receiver.status()));
            }
            boolean byClock = Pacing.receivesByClock(input, output, loop, monitor.isWanted() && isFile);
            try (SampleSink sink = byClock ? new RealTimeSink(receiver, endpoints.nativeRate()) : receiver) {
                // Shifting and resampling would hide that the samples were clipped.
                SampleSource watched = new TappedSource(monitoring.tap(source, conversion), receiver::inspectRaw);
                copy(conversion.from(watched), sink);
            }
            result = receiver.status();
        }
        return conclude(result, stopwatch);
    }

    private void copy(SampleSource from, SampleSink to) throws IOException {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        for (int count = 0; count >= 0; count = from.read(iq, 0, BLOCK_SAMPLES)) {
            to.write(iq, 0, count);
            samples.addAndGet(count);
        }
    }

    private String progress(ReceiverStatus status, @Nullable SampleInput file) {
        double seconds = samples.get() / endpoints.nativeRate();
        String position = file == null
                ? Units.format("%.1f s", seconds)
                : Units.format(
                        "%.0f%%",
                        100
                                * seconds
                                * file.sampleRate().orElseThrow()
                                / file.length().orElseThrow());
        return position + "  " + ReceiverText.progress(status)
                + endpoints.radios().overflows().map(text -> ", " + text).orElse("");
    }

    private int conclude(ReceiverStatus status, Stopwatch stopwatch) throws IOException {
        Report report = ReceiverText.reception(status, endpoints.bandwidth(), endpoints.radioLosses());
        report.add(endpoints.radios().tuned());
        report.speed(samples.get(), endpoints.nativeRate(), stopwatch.seconds());
        json.write(report.fields());
        return ReceiverText.conclude(status, report, command.commandLine().getErr());
    }
}
