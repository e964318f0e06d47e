package org.nucast.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.Names;
import org.nucast.io.RealTimeSink;
import org.nucast.io.SampleInput;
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
            "  nucast rx soapy:driver=lime - --frequency 1.28G | ffplay -"
        })
final class RxCommand implements Callable<Integer> {
    private static final int BLOCK_SAMPLES = 1 << 14;

    @Spec
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A file, -, udp://HOST:PORT, zmq-pull|sub|req://HOST:PORT or soapy:ARGS.")
    private String input;

    @Parameters(index = "1", paramLabel = "OUTPUT", description = "A file, -, udp://HOST:PORT or rtp://HOST:PORT.")
    private String output;

    @Option(names = "--loop", description = "Repeat the input file for ever, in real time.")
    private boolean loop;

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
    private ResultJson json;

    private final AtomicLong samples = new AtomicLong();

    @Override
    public Integer call() throws IOException {
        json.check(input, output, constellation);
        json.requireApartFrom(output);
        Names.requireDistinct(input, output);
        if (constellation != null) {
            Names.requireDistinct(constellation, output);
            LinkOptions.choose(Link.builder(), constellation);
        }
        boolean live = !Names.isLocal(input);
        return Interruption.guard(endpoints::stop, live || loop, () -> receive(live));
    }

    private int receive(boolean live) throws IOException {
        // Datagrams are kept from the moment their port is bound; any other live input would overflow meanwhile.
        if (live && !Names.isUdp(input)) {
            Receiver.warmUp();
        }
        ReceiverStatus result;
        Stopwatch stopwatch;
        try (SampleInput source = endpoints.openSource(input, loop);
                StatusLine line = new StatusLine(command.commandLine().getErr())) {
            SampleSource baseband =
                    offset.conversion(endpoints.nativeRate(), source.info()).from(source);
            Receiver.Builder builder = receiverOptions.builder(endpoints.nativeRate());
            if (Names.isUdp(input)) {
                Receiver.warmUp();
            }
            boolean isFile = source.length().isPresent();
            Receiver receiver = builder.build(ReceiverOptions.output(endpoints.endpoints(), output, !isFile));
            stopwatch = new Stopwatch();
            line.show(() -> progress(receiver.status(), isFile ? source : null));
            if (live) {
                line.log(() -> ReceiverText.lock(receiver.status()));
            }
            // Datagrams cannot wait for a player, so a recording must not reach it faster than it was made.
            boolean byClock = loop || (Names.isUdp(output) && !live);
            try (SampleSink sink = byClock ? new RealTimeSink(receiver, endpoints.nativeRate()) : receiver) {
                copy(baseband, sink);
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
                        100 * seconds * file.sampleRate().orElseThrow() / file.length().orElseThrow());
        return position + "  " + ReceiverText.progress(status)
                + endpoints.radioCounts()
                        .map(radio -> ", " + Units.count(radio.overflows(), "overflow"))
                        .orElse("");
    }

    private int conclude(ReceiverStatus status, Stopwatch stopwatch) throws IOException {
        Report report = new Report();
        ReceiverText.signal(status, endpoints.bandwidth(), report);
        ReceiverText.payload(status, report);
        endpoints.radioCounts().ifPresent(radio -> {
            report.line("radio", Units.count(radio.overflows(), "overflow"));
            report.field("overflows", radio.overflows()).field("lost_samples", radio.lostSamples());
        });
        report.speed(samples.get(), endpoints.nativeRate(), stopwatch.seconds());
        json.write(report.fields());
        return ReceiverText.conclude(status, report, command.commandLine().getErr());
    }
}
