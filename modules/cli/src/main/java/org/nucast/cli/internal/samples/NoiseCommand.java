package org.nucast.cli.internal.samples;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.BandLimitedNoise;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.Names;
import org.nucast.modem.Link;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.RadioCounts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "noise",
        abbreviateSynopsis = true,
        description = "Make band-limited Gaussian noise at a set level.",
        footer = {
            "%nExamples:",
            "  nucast noise noise.cf32 --level -30 --duration 2",
            "  nucast noise zmq-pub://127.0.0.1:5555 --cn 12 --bandwidth 8M",
            "  nucast noise soapy:driver=lime --frequency 1.28G --gain 20 --level -20"
        })
public final class NoiseCommand implements Callable<Integer> {
    private static final double FILE_SECONDS = 1;
    private static final double MAX_DB = 200;

    /** Enough for the compiler to get to the kernels before a radio is waiting for them. */
    private static final int WARM_UP_SAMPLES = 1 << 21;

    @Spec
    private CommandSpec command;

    @Writes(Content.SAMPLES)
    @Parameters(paramLabel = "OUTPUT", description = "A file, -, udp://, zmq-push:// and the like, or soapy:.")
    private String output;

    @Option(names = "--level", paramLabel = "DBFS", description = "Its power (default: -14, as the transmitter's).")
    private @Nullable Double level;

    @Option(
            names = "--cn",
            paramLabel = "DB",
            description = "Instead, the level that gives this C/N when added to the transmitter's samples.")
    private @Nullable Double cn;

    @Option(
            names = "--width",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The band in which it is flat (default: --bandwidth).")
    private @Nullable Double width;

    @Option(
            names = "--offset",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "How far that band lies above the centre.")
    private double offset;

    @Option(names = "--duration", paramLabel = "SECONDS", description = "Default: 1 for a file, else until Ctrl-C.")
    private @Nullable Double duration;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Mixin
    private EndpointOptions endpoints;

    @Mixin
    private ResultJson json;

    private record Result(long samples, double sampleRate, double widthHz, double levelDbfs, long clipped) {}

    @Override
    public Integer call() throws IOException {
        double rate = endpoints.sampleRate();
        double flatHz = width != null ? width : Math.min(endpoints.bandwidth(), rate);
        RateConversion shift = new RateConversion(rate, flatHz, rate, offset);
        double dbfs = levelDbfs(rate * BandLimitedNoise.noiseBandwidth(flatHz / rate));
        SampleSource noise = new BandLimitedNoise(flatHz / rate, Decibels.toPower(dbfs / 2), seed);
        boolean toFile = !Names.isStream(output);
        long limit = SampleCopy.limit(duration == null && toFile ? Double.valueOf(FILE_SECONDS) : duration, rate);
        SampleCopy copy = new SampleCopy("noise", limit, endpoints.endpoints()::isStopped);
        if (RadioEndpoints.isRadio(output)) {
            new SampleCopy("warming up", WARM_UP_SAMPLES, () -> false).run(noise, shift.to((iq, from, count) -> {}));
        }
        return Interruption.guard(endpoints::stop, limit == SampleCopy.ENDLESS, () -> {
            long samples;
            try (SampleSink sink = shift.to(endpoints.openSink(output, rate))) {
                samples = copy.run(noise, sink);
            }
            return report(new Result(samples, rate, flatHz, dbfs, endpoints.clipped()));
        });
    }

    private double levelDbfs(double noiseBandwidthHz) {
        if (level != null && cn != null) {
            throw new InvalidInputException("give --level or --cn, not both");
        }
        double signalDbfs = 2 * Decibels.of(Link.RMS);
        double occupied = endpoints.nativeRate() * Link.OCCUPIED_FRACTION;
        double dbfs = cn != null
                ? signalDbfs - cn + Decibels.of(Math.max(1, noiseBandwidthHz / occupied))
                : Objects.requireNonNullElse(level, signalDbfs);
        if (Math.abs(dbfs) > MAX_DB || Double.isNaN(dbfs)) {
            throw new InvalidInputException("the level must lie between -200 and 200 dBFS, not " + dbfs);
        }
        return dbfs;
    }

    private int report(Result result) throws IOException {
        PrintWriter err = command.commandLine().getErr();
        err.println(Units.format(
                "%d samples (%.2f s) of noise at %.1f dBFS, %s wide",
                result.samples(),
                result.samples() / result.sampleRate(),
                result.levelDbfs(),
                Units.hertz(result.widthHz())));
        long clipped = result.clipped()
                + endpoints.radioCounts().map(RadioCounts::limitedSamples).orElse(0L);
        if (clipped > 0) {
            err.println("nucast: warning: " + clipped + " samples were clipped; lower --level");
        }
        json.write(result);
        return ExitStatus.DONE;
    }
}
