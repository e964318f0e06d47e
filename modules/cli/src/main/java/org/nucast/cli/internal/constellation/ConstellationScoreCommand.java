package org.nucast.cli.internal.constellation;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.FadingOption;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.lab.design.ConstellationPlots;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Measure capacities, gain and PAPR at unit power, and uncoded error rates.",
        footer = {
            "%nExamples:",
            "  nucast constellation score mine.csv --snr 15",
            "  nucast constellation score qam64 nuq64-2d --snr 0:1:25 --channel rayleigh --plot capacity.svg",
            "  nucast constellation score qam16 --p0 0.9 --ebn0 4"
        })
final class ConstellationScoreCommand implements Callable<Integer> {
    @Reads
    @Parameters(arity = "1..*", paramLabel = "SET", description = ConstellationCommand.SET_HELP)
    private List<String> names;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "Es/N0: one value, a list or FROM:STEP:TO. Default: where the capacity equals the code rate.")
    private @Nullable String snr;

    @Option(names = "--rate", paramLabel = "RATE", description = ConstellationCommand.RATE_HELP)
    private CodeRate rate = CodeRate.R1_2;

    @Mixin
    private FadingOption channel;

    @Mixin
    private ErrorRateOptions errorRates;

    @Writes(Content.PICTURE)
    @Under(Topic.RESULTS)
    @Option(names = "--plot", paramLabel = "FILE", description = "Plot capacity and shortfall; .svg or .png.")
    private @Nullable Path plot;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        Fading fading = channel.fading();
        List<Double> given =
                snr == null ? List.of() : SnrGrid.parse(SnrUnit.ES_N0, snr).decibels();
        check(given, fading);
        List<Constellation> sets = new ArrayList<>();
        for (String name : names) {
            sets.add(errorRates.source(ConstellationCommand.open(name, rate)));
        }
        PrintWriter out = json.tableWriter();
        List<Map<String, Object>> results = new ArrayList<>();
        List<ConstellationPlots.Curve> curves = new ArrayList<>();
        for (Constellation set : sets) {
            boolean unsaid = given.isEmpty() && !errorRates.wanted();
            ScoreReport report = new ScoreReport(set, fading, unsaid ? limitDb(set, fading) : given);
            report.print(out);
            Map<String, Object> fields = report.fields();
            if (errorRates.wanted()) {
                fields.put("uncoded", errorRates.report(set, given.size() == 1 ? given.getFirst() : null, out));
            }
            out.flush();
            results.add(fields);
            curves.add(new ConstellationPlots.Curve(set.name(), report.scores()));
        }
        json.write(Map.of("sets", results));
        if (plot != null) {
            ConstellationPlots.capacities(given, curves, fading.toString()).write(plot);
        }
        return ExitStatus.DONE;
    }

    private void check(List<Double> snrsDb, Fading fading) {
        if (errorRates.wanted() && !fading.equals(Fading.NONE)) {
            throw new InvalidInputException(
                    "error rates are integrated for awgn only; for " + fading + ", use nucast ber --mode uncoded");
        }
        if (plot != null) {
            Plot.requireFormat(plot);
            if (snrsDb.size() < 2) {
                throw new InvalidInputException("--plot needs a range, like --snr 0:1:25");
            }
        }
    }

    /** Where a perfect code of this rate would begin to work, if anywhere. */
    private List<Double> limitDb(Constellation set, Fading fading) {
        double labelBits = IntStream.range(0, set.size())
                .mapToDouble(n -> set.probability(n) * set.label(n).length())
                .sum();
        return List.of(Capacity.snrDbFor(set, rate.value() * labelBits, fading)
                .orElseThrow(() -> new InvalidInputException(
                        set + " cannot carry rate " + rate + " at any Es/N0; give one to score it at with --snr")));
    }
}
