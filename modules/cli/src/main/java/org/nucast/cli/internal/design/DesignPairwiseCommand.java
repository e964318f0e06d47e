package org.nucast.cli.internal.design;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Progress;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.biased.DesignTarget;
import org.nucast.shaping.biased.PairwiseDesign;
import org.nucast.shaping.biased.Start;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "pairwise",
        description = "Place points freely for a source whose bits are mostly zero.",
        footer = {
            "%nExamples:",
            "  nucast design pairwise --points 64 --p0 0.9 --ebn0 5.5 -o po64.csv",
            "  nucast design pairwise --points 16 --p0 0.9 --ebn0 1 --method moore --start bad -o po16.csv",
            "  nucast design pairwise --points 16 --p0 0.5,0.7,0.8,0.9,0.95 --ebn0 5 -o family"
        })
final class DesignPairwiseCommand implements Callable<Integer> {
    enum Method {
        BEST,
        MOORE
    }

    @Mixin
    private BiasedDesignOptions options;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "moore: pairs on their circles, then labels by Hamming score. best (default): also gradient"
                    + " polishing, several starts, and labels by the exact BER.")
    private Method method = Method.BEST;

    @Option(
            names = "--start",
            paramLabel = "START",
            description = "grid, concentric or bad. Default: concentric; for best, also grid.")
    private @Nullable Start start;

    @Override
    public Integer call() throws IOException {
        String recipe = "pairwise --method " + method.name().toLowerCase(Locale.ROOT)
                + (start == null ? "" : " --start " + start);
        return options.run(recipe, this::design);
    }

    private Constellation design(DesignTarget target) {
        List<Start> starts = start == null ? List.of(Start.CONCENTRIC, Start.GRID) : List.of(start);
        if (method == Method.MOORE) {
            return PairwiseDesign.moore(target, starts.getFirst(), options.seed());
        }
        try (Progress bar = Progress.start("designing", PairwiseDesign.SEARCHES)) {
            return PairwiseDesign.best(target, starts, options.seed(), bar::step);
        }
    }
}
