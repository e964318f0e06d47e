package org.nucast.cli.internal.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.io.Names;
import org.nucast.lab.internal.run.JsonText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option. */
@Under(Topic.RESULTS)
public final class ResultJson {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Writes(Content.JSON)
    @Option(names = "--json", paramLabel = "FILE", description = "Write the result as JSON; - is standard output.")
    private @Nullable String file;

    /** Where a result for people goes: standard output, unless the JSON goes there. */
    public PrintWriter tableWriter() {
        return Names.STANDARD.equals(file)
                ? command.commandLine().getErr()
                : command.commandLine().getOut();
    }

    /** Refuses to mix the result into a stream on standard output. */
    public void requireApartFrom(@Nullable String output) {
        if (Names.STANDARD.equals(file) && Names.STANDARD.equals(output)) {
            throw new InvalidInputException("--json and the output cannot both be standard output");
        }
    }

    /** Writes a map or a record, if the option was given. */
    public void write(Object result) throws IOException {
        if (file == null) {
            return;
        }
        String text = JsonText.of(result);
        if (file.equals(Names.STANDARD)) {
            PrintWriter out = command.commandLine().getOut();
            out.print(text);
            StandardOutput.requireWritten(out);
            return;
        }
        WholeFile.write(Path.of(file), text);
    }
}
