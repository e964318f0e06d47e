package org.nucast.cli.internal.design;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.nucast.shaping.biased.MapDesign;
import org.nucast.shaping.biased.Objective;
import org.nucast.shaping.biased.Shape;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "map",
        description = "Label the points of QAM or PSK for a source whose bits are mostly zero.",
        footer = {
            "%nExamples:",
            "  nucast design map --shape qam --points 64 --p0 0.9 --ebn0 7 -o map64.csv",
            "  nucast design map --shape psk --points 16 --p0 scan.pbm --ebn0 12 --method m1 -o m1.csv",
            "  nucast design map --points 16 --p0 0.9 --ebn0 4 --objective ber --zero-mean -o shifted.csv"
        })
final class DesignMapCommand implements Callable<Integer> {
    @Option(names = "--shape", paramLabel = "SHAPE", description = "qam (default) or psk.")
    private Shape shape = Shape.QAM;

    @Mixin
    private BiasedDesignOptions options;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "best (default); gray; m1, the heuristic; descent, by swapping pairs from m1; or exhaustive,"
                    + " up to 8 points.")
    private MapDesign.Method method = MapDesign.Method.BEST;

    @Option(names = "--objective", paramLabel = "RATE", description = "What a search minimises: ser (default) or ber.")
    private Objective objective = Objective.SER;

    @Option(names = "--zero-mean", description = "Shift the points so that their mean is zero, which saves power.")
    private boolean zeroMean;

    @Override
    public Integer call() throws IOException {
        MapDesign design = new MapDesign(shape, method, objective, zeroMean);
        String recipe = "map --shape %s --method %s --objective %s%s"
                .formatted(shape, method, objective, zeroMean ? " --zero-mean" : "");
        return options.run(recipe, target -> design.design(target, options.seed()));
    }
}
