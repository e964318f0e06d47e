package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.StopSignal;
import org.nucast.io.Names;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.sweep.Curve;
import org.nucast.lab.sweep.CurvePlot;
import org.nucast.lab.sweep.CurveReport;
import org.nucast.lab.sweep.SavedResults;
import org.nucast.lab.sweep.SnrUnit;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code ber} writes. */
@Under(Topic.RESULTS)
final class BerFiles {
    @Mixin
    private ResultJson json;

    @Writes(Content.TABLE)
    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each point; - is standard output.")
    private @Nullable String csv;

    @Writes(Content.PICTURE)
    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the curves, as .svg or .png.")
    private @Nullable String plot;

    @Option(names = "--plot-rs", description = "Draw the BER after Reed-Solomon too.")
    private boolean plotReedSolomon;

    @Option(names = "--title", paramLabel = "TEXT", description = "The plot's title.")
    private @Nullable String title;

    @Writes(Content.STATE)
    @Option(
            names = "--resume",
            paramLabel = "FILE",
            description = "Save the counts to FILE every second, and go on from it if it exists.")
    private @Nullable String resume;

    /** Refuses, before any work is done, a plot that could not be drawn. */
    void check() {
        if (plot != null) {
            Plot.requireFormat(Path.of(plot));
        }
    }

    SavedResults savedResults() throws IOException {
        return resume == null ? SavedResults.inMemory() : SavedResults.in(Path.of(resume));
    }

    void write(List<Curve> curves, long seed, SnrUnit unit, PrintWriter standardOutput) throws IOException {
        Map<String, Object> result = new LinkedHashMap<>(Map.of("seed", seed));
        result.put("interrupted", StopSignal.current().getAsBoolean());
        result.putAll(CurveReport.fields(curves));
        json.write(result);
        if (Names.STANDARD.equals(csv)) {
            standardOutput.print(CurveReport.csv(curves));
            standardOutput.flush();
        } else if (csv != null) {
            WholeFile.write(Path.of(csv), CurveReport.csv(curves));
        }
        if (plot != null) {
            CurvePlot drawing = new CurvePlot(title == null ? CurvePlot.title(curves) : title, curves, unit);
            (plotReedSolomon ? drawing.withReedSolomon() : drawing).plot().write(Path.of(plot));
        }
    }
}
