package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.TextOutput;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.sweep.Contender;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.Engine;
import org.nucast.lab.sweep.Laboratory;
import org.nucast.lab.sweep.SavedResults;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.lab.sweep.StopRule;
import org.nucast.lab.sweep.Threshold;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "ber",
        abbreviateSynopsis = true,
        preprocessor = Lineup.Preprocessor.class,
        description = {
            "Measure error rates against SNR, with the modem's own stages.",
            "It runs on cells with ideal channel knowledge, unless --full is given. A comma list in an option of the"
                    + " link, such as --rate 1/2,2/3, runs every combination side by side."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast ber --snr 10:0.2:11 --plot ber.svg",
            "  nucast ber --constellation qam256,nuq256-2d --channel rayleigh --search",
            "  nucast ber --mode uncoded --constellation qam16 --ebn0 0:2:12 --csv qam16.csv",
            "  nucast ber --search --versus \"--full --cfo 3k --ppm 20\"",
            "  nucast ber --mimo none,diversity --rx-antennas 1,2 --channel rayleigh --search",
            "  nucast ber --snr 12 --max-bits 1e11 --resume floor.json"
        })
public final class BerCommand implements Callable<Integer> {
    private final Lineup lineup = new Lineup();

    @Spec
    private CommandSpec command;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "Es/N0 of a data cell: a value, a list like 9,10.5, or FROM:STEP:TO.")
    private @Nullable String snr;

    @Option(names = "--ebn0", paramLabel = "DB", description = "The same per information bit.")
    private @Nullable String ebn0;

    @Option(names = "--cn", paramLabel = "DB", description = "The same as C/N, which is 0.335 dB more than Es/N0.")
    private @Nullable String cn;

    @Option(names = "--search", description = "Find the threshold without a grid.")
    private boolean search;

    @Option(names = "--target-ber", paramLabel = "BER", description = "Where thresholds are read (2e-4).")
    private double targetBer = Threshold.QEF_BER;

    @Option(
            names = "--versus",
            paramLabel = "OPTIONS",
            parameterConsumer = Lineup.Versus.class,
            description = "Also run the link with these options changed. Repeatable.")
    private List<String> versus = new ArrayList<>();

    @Mixin
    private StopOptions stop;

    @Mixin
    private BerFiles files;

    @Mixin
    private EngineOptions engineOptions;

    @Mixin
    @SuppressWarnings("UnusedVariable") // Declares the options; the lineup parses them again for each link.
    private ScenarioOptions scenario;

    Lineup lineup() {
        return lineup;
    }

    @Override
    public Integer call() throws IOException {
        List<Contender> contenders = lineup.contenders(command.commandLine().getParseResult(), versus);
        Optional<SnrGrid> grid = grid();
        List<StopRule> rules = contenders.stream()
                .map(link -> stop.rule(link.scenario().scheme()))
                .toList();
        files.check();
        SavedResults saved = files.savedResults();
        return Interruption.guard(() -> {}, false, () -> measure(contenders, grid, rules, saved));
    }

    /** An interruption ends it early, with the points that are finished. */
    private int measure(List<Contender> contenders, Optional<SnrGrid> grid, List<StopRule> rules, SavedResults saved)
            throws IOException {
        SnrUnit unit = grid.map(SnrGrid::unit).orElse(SnrUnit.ES_N0);
        int points =
                grid.map(each -> each.decibels().size() * contenders.size()).orElse(1);
        PrintWriter out = TextOutput.of(command, "--json", "--csv");
        List<Curve> curves = new ArrayList<>();
        try (Engine engine = engineOptions.open();
                BerTable table = new BerTable(out, unit, points)) {
            for (int n = 0; n < contenders.size() && !table.wantsStop(); n++) {
                Contender contender = contenders.get(n);
                Laboratory laboratory =
                        new Laboratory(engine, saved, table, engineOptions.seed(), rules.get(n), targetBer);
                curves.add(grid.isPresent() ? laboratory.sweep(contender, grid.get()) : laboratory.search(contender));
            }
        }
        curves.removeIf(curve -> curve.points().isEmpty());
        if (curves.isEmpty()) {
            return ExitStatus.FAILED;
        }
        BerSummary.print(curves, out);
        files.write(curves, engineOptions.seed(), unit, command.commandLine().getOut());
        boolean searchFailed =
                search && curves.stream().anyMatch(curve -> curve.threshold().isEmpty());
        return searchFailed ? ExitStatus.FAILED : ExitStatus.DONE;
    }

    /** Empty for a search. */
    private Optional<SnrGrid> grid() {
        List<SnrGrid> grids = new ArrayList<>();
        Optional.ofNullable(snr).ifPresent(text -> grids.add(SnrGrid.parse(SnrUnit.ES_N0, text)));
        Optional.ofNullable(ebn0).ifPresent(text -> grids.add(SnrGrid.parse(SnrUnit.EB_N0, text)));
        Optional.ofNullable(cn).ifPresent(text -> grids.add(SnrGrid.parse(SnrUnit.C_N, text)));
        if (grids.size() != (search ? 0 : 1)) {
            throw new InvalidInputException("give one of --snr, --ebn0, --cn and --search, like --snr 10:0.2:11");
        }
        return grids.stream().findFirst();
    }
}
