package org.nucast.cli.internal.design;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Names;
import org.nucast.io.OutputFile;
import org.nucast.lab.shaped.ShapingFigures;
import org.nucast.lab.sweep.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "shaped",
        description = "Design a constellation for --mode shaped, whose cheap points have short labels.",
        footer = {
            "%nExamples:",
            "  nucast design shaped --points 128 -o om.csv",
            "  nucast design shaped --points 128 --method paper -o paper.csv",
            "  nucast design shaped --points 100 --method steepest-ascent --snr 20 --peak 7 -o rings.csv",
            "  nucast design shaped --figures plots"
        })
final class DesignShapedCommand implements Callable<Integer> {
    private static final long FIGURE_BITS = 50_000_000;

    @Spec
    private CommandSpec command;

    @Option(names = "--points", paramLabel = "M", description = "Any number from 4 to 1024.")
    private @Nullable Integer points;

    @Mixin
    private ShapedDesignOptions designer;

    @Writes(Content.CONSTELLATION)
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The CSV file to write. Default: standard output.")
    private String output = Names.STANDARD;

    @Mixin
    private ResultJson json;

    @Writes(Content.FOLDER)
    @Option(
            names = "--figures",
            paramLabel = "FOLDER",
            description = "Instead of designing, measure the paper's figures into this folder and print its tables;"
                    + " --points picks one of 64, 128 and 256.")
    private @Nullable Path figures;

    @Option(
            names = "--max-bits",
            paramLabel = "N",
            description = "With --figures: the most bits simulated at one SNR (default 5e7).")
    private double maxBits = FIGURE_BITS;

    @Override
    public Integer call() throws IOException {
        if (figures != null) {
            drawFigures(figures);
        } else if (points == null) {
            throw new InvalidInputException("say how many points to design with --points");
        } else if (command.commandLine().getParseResult().hasMatchedOption("--max-bits")) {
            throw new InvalidInputException("--max-bits needs --figures");
        } else {
            design(points);
        }
        return ExitStatus.DONE;
    }

    private void design(int size) throws IOException {
        boolean toFile = !output.equals(Names.STANDARD);
        if (toFile) {
            OutputFile.requireWritable(Path.of(output));
        }
        ShapedDesignOptions.Result result = designer.design(size);
        if (toFile) {
            ConstellationCsv.write(result.constellation(), Path.of(output), result.lines());
        } else {
            print(ConstellationCsv.format(result.constellation(), result.lines()));
        }
        result.lines().stream().skip(1).forEach(command.commandLine().getErr()::println);
        json.write(result.fields());
    }

    private void drawFigures(Path folder) throws IOException {
        ShapedDesignOptions.allowOnly(command, "--figures", "--figures", "--points", "--max-bits");
        if (points != null && !ShapingFigures.SIZES.contains(points)) {
            throw new InvalidInputException("the figures are for 64, 128 or 256 points, not " + points);
        }
        if (!(maxBits >= 1e5 && maxBits <= 1e12)) {
            throw new InvalidInputException("--max-bits lies between 1e5 and 1e12, not " + maxBits);
        }
        if (!Files.isDirectory(folder)) {
            if (Files.exists(folder)) {
                throw new InvalidInputException(folder + " is a file; --figures needs a folder");
            }
            OutputFile.requireWritable(folder);
            Files.createDirectory(folder);
        }
        try (Engine engine = Engine.local(Runtime.getRuntime().availableProcessors())) {
            print(new ShapingFigures(
                            engine, (long) maxBits, command.commandLine().getErr()::println)
                    .write(folder, points == null ? ShapingFigures.SIZES : List.of(points)));
        }
    }

    private void print(String text) {
        PrintWriter out = command.commandLine().getOut();
        out.print(text);
        out.flush();
    }
}
