package org.nucast.cli.internal.constellation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.options.DesignerOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.lab.design.CatalogueMaker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "catalogue",
        hidden = true,
        description = "For maintainers: make the files of the catalogue. Takes minutes.",
        footer = {
            "%nExamples:",
            "  nucast constellation catalogue nuq64-2d nuq256-2d -o .",
            "  nucast constellation catalogue thresholds -o ."
        })
final class ConstellationCatalogueCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "NAME",
            description =
                    "A name to design for every rate, like nuq64-1d, nuq64-2d or nuq64-fading, or 'thresholds' to measure the built-in catalogue.")
    private List<String> names;

    @Mixin
    private DesignerOptions search;

    @Writes(Content.FOLDER)
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write NAME.txt.")
    private Path folder;

    @Override
    public Integer call() throws IOException {
        CatalogueMaker maker =
                new CatalogueMaker(search.designer(), command.commandLine().getErr()::println);
        for (String name : names) {
            Path file = folder.resolve(name + ".txt");
            WholeFile.requireWritable(file);
            WholeFile.write(file, name.equals("thresholds") ? maker.thresholds() : maker.designs(name));
        }
        return ExitStatus.DONE;
    }
}
