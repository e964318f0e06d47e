package org.nucast.cli.internal.samples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.OffsetOption;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.spectrum.PeakMeter;
import org.nucast.dsp.spectrum.Welch;
import org.nucast.io.SampleInput;
import org.nucast.lab.internal.tuner.Wish;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.spectrum.Mask;
import org.nucast.lab.spectrum.SignalAnalysis;
import org.nucast.lab.spectrum.SignalAnalysis.Verdict;
import org.nucast.lab.spectrum.SpectrumFiles;
import org.nucast.modem.internal.search.Lookahead;
import org.nucast.modem.internal.search.Place;
import org.nucast.modem.internal.search.SignalFinder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "spectrum",
        abbreviateSynopsis = true,
        description = "Measure a signal's spectrum, shoulders, peaks and clipping, and hold it against a mask.",
        footer = {
            "%nExamples:",
            "  nucast spectrum tx.cf32 --plot spectrum.svg --csv spectrum.csv",
            "  nucast spectrum capture.cs16 --sample-rate 10M --bandwidth 8M --mask critical",
            "  nucast spectrum zmq-sub://127.0.0.1:5555 --duration 5 --json -"
        })
public final class SpectrumCommand implements Callable<Integer> {
    private static final double LIVE_SECONDS = 2;
    private static final int MIN_BINS = 64;
    private static final int MAX_BINS = 1 << 18;

    /** The default bins are about as wide as the 2K carriers are apart: 4 kHz in an 8 MHz channel. */
    private static final int BINS_PER_NATIVE_RATE = 2048;

    @Reads
    @Parameters(paramLabel = "INPUT", description = "Samples: a file, -, udp://, zmq-sub:// and the like, or soapy:.")
    private String input;

    @Writes(Content.PICTURE)
    @Under(Topic.RESULTS)
    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the spectrum and the peaks' CCDF: .svg or .png.")
    private @Nullable Path plot;

    @Writes(Content.TABLE)
    @Under(Topic.RESULTS)
    @Option(names = "--csv", paramLabel = "FILE", description = "Write the spectrum as a table.")
    private @Nullable Path csv;

    @Mixin
    private ResultJson json;

    @Reads
    @Option(
            names = "--mask",
            paramLabel = "MASK",
            description = "non-critical, critical, or a CSV file of offset_hz,level_db. Exit 1 unless it is met.")
    private @Nullable String maskName;

    @Option(
            names = "--resolution",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "Width of a bin, roughly (default: the 2K carrier spacing).")
    private @Nullable Double resolution;

    @Mixin
    private OffsetOption offset;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Default: all of a file, 2 of a live input.")
    private @Nullable Double duration;

    @Mixin
    private EndpointOptions endpoints;

    @Override
    public Integer call() throws IOException {
        if (plot != null) {
            Plot.requireFormat(plot);
        }
        try (SampleInput source = endpoints.openSource(input)) {
            return Interruption.guard(endpoints::stop, source.isLive(), () -> measure(source));
        }
    }

    private int measure(SampleInput source) throws IOException {
        double rate = source.sampleRate().orElseThrow();
        Lookahead samples = new Lookahead(source, 1);
        Place channel = find(samples, offset.wish(endpoints, source.info()), rate);
        Mask mask = Mask.named(Objects.requireNonNullElse(maskName, "non-critical"), channel.bandwidthHz());
        Welch welch = new Welch(bins(rate, channel.nativeRate()));
        PeakMeter peaks = new PeakMeter();
        long limit =
                SampleCopy.limit(duration == null && source.isLive() ? Double.valueOf(LIVE_SECONDS) : duration, rate);
        new SampleCopy("spectrum", Math.min(limit, source.length().orElse(limit)), () -> false)
                .run(samples, (iq, from, count) -> {
                    welch.write(iq, from, count);
                    peaks.write(iq, from, count);
                });
        if (peaks.samples() == 0) {
            throw new IOException("no samples came from " + input);
        }
        SignalAnalysis analysis = new SignalAnalysis(welch.spectrum(rate), channel.bandwidthHz(), channel.offsetHz());
        Optional<Verdict> verdict = analysis.judge(mask);
        if (verdict.isEmpty() && maskName != null) {
            throw new InvalidInputException(
                    "the mask lies wholly outside the sampled band; check --bandwidth, or sample faster");
        }
        write(
                new SpectrumFiles(analysis, mask),
                peaks,
                SpectrumReport.of(analysis, channel, peaks, verdict.orElse(null)));
        return maskName == null || verdict.orElseThrow().passed() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    /** A signal with pilots is measured where they are. Any other is taken to be where the options say. */
    private Place find(Lookahead samples, Wish wish, double rate) throws IOException {
        Place assumed = new Place(wish.offsetHz().orElse(0), endpoints.bandwidth());
        // With no true rate, no other width would be a true one.
        Wish narrowed = endpoints.knowsSampleRate()
                ? wish
                : new Wish(wish.offsetHz(), OptionalDouble.of(assumed.bandwidthHz()));
        return narrowed.choose(SignalFinder.firstSeen(samples, rate, assumed)).orElse(assumed);
    }

    private void write(SpectrumFiles files, PeakMeter peaks, SpectrumReport report) throws IOException {
        report.lines().forEach(json.tableWriter()::println);
        json.write(report);
        if (csv != null) {
            files.writeCsv(csv);
        }
        if (plot != null) {
            files.writePlot(plot, peaks);
        }
    }

    private int bins(double rate, double nativeRate) {
        if (resolution == null) {
            return nearestPowerOfTwo(
                    Math.clamp(BINS_PER_NATIVE_RATE * rate / nativeRate, BINS_PER_NATIVE_RATE, MAX_BINS));
        }
        if (!(rate / resolution >= MIN_BINS && rate / resolution <= MAX_BINS)) {
            throw new InvalidInputException("at this sample rate --resolution lies between "
                    + Units.hertz(rate / MAX_BINS) + " and " + Units.hertz(rate / MIN_BINS));
        }
        return nearestPowerOfTwo(rate / resolution);
    }

    private static int nearestPowerOfTwo(double value) {
        return Integer.highestOneBit((int) (value * Math.sqrt(2)));
    }
}
