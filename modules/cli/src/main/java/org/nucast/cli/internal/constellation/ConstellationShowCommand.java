package org.nucast.cli.internal.constellation;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Units;
import org.nucast.constellation.Catalogue;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.lab.design.ConstellationPlots;
import org.nucast.lab.plot.Figure;
import org.nucast.lab.plot.Plot;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.Geometry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "show",
        description = "Print a constellation's points, or plot them with their labels.",
        footer = {
            "%nExamples:",
            "  nucast constellation show nuq16-2d",
            "  nucast constellation show qam64 nuq64-2d --rate 1/3 -o both.png",
            "  nucast constellation show qam16 --p0 0.9 --ebn0 4 --regions -o regions.svg"
        })
final class ConstellationShowCommand implements Callable<Integer> {
    private static final int MAX_SETS = 16;

    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(arity = "1.." + MAX_SETS, paramLabel = "SET", description = ConstellationCommand.SET_HELP)
    private List<String> names;

    @Option(names = "--rate", paramLabel = "RATE", description = ConstellationCommand.RATE_HELP)
    private CodeRate rate = CodeRate.R1_2;

    @Writes(Content.PICTURE)
    @Option(
            names = {"-o", "--plot"},
            paramLabel = "FILE",
            description = "Plot to this .svg or .png file instead of printing the points.")
    private @Nullable Path plot;

    @Option(names = "--no-labels", description = "Leave out the labels, as is done anyway beyond 256 points.")
    private boolean unlabelled;

    @Option(names = "--regions", description = "Draw the decision regions.")
    private boolean regions;

    @Option(names = "--snr", paramLabel = "DB", description = "Es/N0 for the decision regions, instead of --ebn0.")
    private @Nullable Double snrDb;

    @Mixin
    private ErrorRateOptions errorRates;

    @Override
    public Integer call() throws IOException {
        check();
        PrintWriter out = command.commandLine().getOut();
        List<Plot> panels = new ArrayList<>();
        for (String name : names) {
            Constellation set = errorRates.source(ConstellationCommand.open(name, rate));
            out.println(new ScoreReport(set, Fading.NONE, List.of()).heading());
            if (plot == null) {
                printPoints(set, out);
            } else {
                panels.add(panel(set));
            }
        }
        out.flush();
        if (plot != null) {
            Figure.grid(panels.size() == 4 ? 2 : Math.min(3, panels.size()), panels)
                    .write(plot);
        }
        return ExitStatus.DONE;
    }

    private void check() {
        if (snrDb != null) {
            Capacity.requireSnr(snrDb);
        }
        if (plot != null) {
            Plot.requireFormat(plot);
        } else if (regions) {
            throw new InvalidInputException("--regions needs a file to draw in: add -o regions.svg");
        }
    }

    private Plot panel(Constellation set) {
        boolean followsRate =
                Catalogue.names().contains(set.name()) && !set.placement().isEmpty();
        Plot panel = ConstellationPlots.points(set, followsRate ? set + ", rate " + rate : set.name(), !unlabelled);
        return regions ? errorRates.withRegions(panel, set, snrDb) : panel;
    }

    private static void printPoints(Constellation set, PrintWriter out) {
        int width =
                IntStream.range(0, set.size()).map(n -> set.label(n).length()).reduce("label".length(), Math::max);
        String label = "%-" + width + "s";
        out.println(Units.format(label + " %8s %8s  probability", "label", "i", "q"));
        for (int n = 0; n < set.size(); n++) {
            out.println(
                    Units.format(label + " %8.4f %8.4f  %.4g", set.label(n), set.i(n), set.q(n), set.probability(n)));
        }
        for (List<Integer> group : Geometry.positions(set)) {
            if (group.size() > 1) {
                out.println(group.stream().map(set::label).collect(Collectors.joining(" ", "condensed: ", "")));
            }
        }
    }
}
