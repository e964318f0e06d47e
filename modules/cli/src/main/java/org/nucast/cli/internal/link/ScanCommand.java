package org.nucast.cli.internal.link;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.StatusLine;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Warnings;
import org.nucast.io.SampleInput;
import org.nucast.lab.internal.tuner.BandScanner;
import org.nucast.lab.internal.tuner.RangeScanner;
import org.nucast.lab.internal.tuner.Scan;
import org.nucast.modem.internal.search.Place;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.RadioSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "scan",
        abbreviateSynopsis = true,
        description = "List the signals in a capture, or in a range of frequencies with a radio.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast scan capture.cs16 --sample-rate 10M",
            "  nucast scan soapy:driver=lime --from 470M --to 694M --json found.json"
        })
public final class ScanCommand implements Callable<Integer> {
    /** Enough for a channel of 8 MHz. */
    private static final double RADIO_RATE = 10e6;

    private static final double LIVE_SECONDS = 1;
    /** The options that the printed commands do not repeat. */
    private static final Set<String> OWN =
            Set.of("--from", "--to", "--duration", "--json", "--bandwidth", "--frequency");

    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(paramLabel = "INPUT", description = "Samples: a file, -, udp://, zmq-sub:// and the like, or soapy:.")
    private String input;

    @Option(
            names = "--from",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Where a radio starts.")
    private @Nullable Double fromHz;

    @Option(names = "--to", paramLabel = "HZ", converter = Converters.Hertz.class, description = "Where it ends.")
    private @Nullable Double toHz;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "How long to look for signals. Default: all of a file, 1 of a live input.")
    private @Nullable Double duration;

    @Mixin
    private EndpointOptions endpoints;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        boolean isRadio = RadioEndpoints.isRadio(input);
        if ((fromHz != null || toHz != null) && !(isRadio && fromHz != null && toHz != null && fromHz <= toHz)) {
            throw new InvalidInputException("a range takes a radio, and --from with a --to that is no lower");
        }
        if (duration != null && !(duration > 0)) {
            throw new InvalidInputException("--duration must be a positive number of seconds, not " + duration);
        }
        if (isRadio) {
            endpoints.openRadioAt(RADIO_RATE, fromHz == null ? OptionalDouble.empty() : OptionalDouble.of(fromHz));
        }
        return Interruption.guard(endpoints::stop, false, this::scan);
    }

    private int scan() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Scan scan;
        OptionalDouble centre;
        try (SampleInput source = endpoints.openSource(input, false, 0);
                StatusLine line = new StatusLine(err)) {
            double rate = source.sampleRate().orElseThrow();
            if (!endpoints.knowsSampleRate()) {
                Warnings.warn("the input does not say its sample rate, so " + Units.hertz(rate)
                        + " is assumed; give --sample-rate");
            }
            AtomicReference<String> progress = new AtomicReference<>("");
            line.show(progress::get);
            Optional<RadioSource> radio = endpoints.receivers().stream().findFirst();
            if (fromHz != null && toHz != null) {
                centre = OptionalDouble.of(0);
                scan = new RangeScanner(
                                source,
                                hertz -> radio.orElseThrow().retune(hertz).frequency(),
                                rate)
                        .run(fromHz, toHz, hertz -> progress.set(Units.hertz(hertz)));
            } else {
                centre = radio.isPresent()
                        ? OptionalDouble.of(radio.get().tuning().frequency())
                        : endpoints.frequency();
                double seconds = duration != null
                        ? duration
                        : source.length().isPresent() ? Double.POSITIVE_INFINITY : LIVE_SECONDS;
                scan = new BandScanner(source, source.channels(), rate, List.of())
                        .run(seconds, done -> progress.set(Units.format("%.1f s", done)));
            }
        }
        ScanReport report = new ScanReport(scan, centre, fromHz != null, this::commandFor);
        report.lines().forEach(json.tableWriter()::println);
        json.write(report.fields());
        return scan.signals().isEmpty() ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    /** The words of the {@code rx} command for a signal. A radio is tuned to it, and needs no more than its native rate. */
    private List<String> commandFor(Place place, OptionalDouble frequency) {
        boolean isRadio = RadioEndpoints.isRadio(input);
        List<String> words =
                new ArrayList<>(List.of("nucast", "rx", input.matches("-.+") ? "./" + input : input, "out.ts"));
        for (OptionSpec option :
                new LinkedHashSet<>(command.commandLine().getParseResult().matchedOptions())) {
            if (!OWN.contains(option.longestName())
                    && !(isRadio && option.longestName().equals("--sample-rate"))) {
                option.originalStringValues().forEach(value -> words.addAll(List.of(option.longestName(), value)));
            }
        }
        if (!endpoints.knowsSampleRate()) {
            words.addAll(List.of("--sample-rate", ScanReport.typed(Math.rint(endpoints.sampleRate()))));
        }
        words.addAll(List.of("--bandwidth", ScanReport.typed(place.bandwidthHz())));
        words.addAll(
                isRadio
                        ? List.of("--frequency", ScanReport.typed(Math.rint(frequency.orElseThrow())))
                        : List.of("--offset", ScanReport.typed(place.offsetHz())));
        return words;
    }
}
