package org.nucast.cli.internal.constellation;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.fec.CodeRate;
import org.nucast.io.Names;
import org.nucast.lab.design.GnuRadioExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Write a constellation for GNU Radio's constellation object, or as CSV.",
        footer = {
            "%nExamples:",
            "  nucast constellation export nuq64-2d --rate 2/3 -o nuq64.py",
            "  nucast constellation export nuq256-2d -o nuq256.csv"
        })
final class ConstellationExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Reads
    @Parameters(paramLabel = "SET", description = ConstellationCommand.SET_HELP)
    private String name;

    @Option(names = "--rate", paramLabel = "RATE", description = ConstellationCommand.RATE_HELP)
    private CodeRate rate = CodeRate.R1_2;

    @Writes(Content.CONSTELLATION)
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "A .py or .csv file. Default: standard output.")
    private String output = Names.STANDARD;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "gnuradio (a Python module) or csv. Default: by the file's extension, else gnuradio.")
    private @Nullable String format;

    @Override
    public Integer call() throws IOException {
        Constellation set = ConstellationCommand.open(name, rate);
        String text =
                switch (format == null ? formatByExtension() : format.toLowerCase(Locale.ROOT)) {
                    case "gnuradio" -> GnuRadioExport.python(set);
                    case "csv" ->
                        ConstellationCsv.format(set, List.of("nucast constellation export " + set + " --rate " + rate));
                    default -> throw new InvalidInputException("'" + format + "' is no format; choose gnuradio or csv");
                };
        if (output.equals(Names.STANDARD)) {
            PrintWriter out = command.commandLine().getOut();
            out.print(text);
            out.flush();
        } else {
            WholeFile.write(Path.of(output), text);
        }
        return ExitStatus.DONE;
    }

    private String formatByExtension() {
        String file = output.toLowerCase(Locale.ROOT);
        if (file.endsWith(".svg") || file.endsWith(".png")) {
            throw new InvalidInputException("for a picture, use: nucast constellation show " + name + " -o " + output);
        }
        return file.endsWith(".csv") ? "csv" : "gnuradio";
    }
}
