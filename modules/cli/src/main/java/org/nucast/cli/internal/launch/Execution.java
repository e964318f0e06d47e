package org.nucast.cli.internal.launch;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.function.Consumer;
import org.nucast.cli.internal.files.CommandFiles;
import org.nucast.cli.internal.options.Numbers;
import org.nucast.cli.internal.output.StandardOutput;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.dsp.internal.run.Warnings;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParseResult;

/** What happens around every command: its files are checked before it, and its standard output after it. */
final class Execution {
    private Execution() {}

    static int run(ParseResult parsed) {
        CommandLine command = parsed.asCommandLineList().getLast();
        Consumer<String> user = message -> command.getErr().println("nucast: warning: " + message);
        try {
            Integer helped = CommandLine.executeHelpRequest(parsed);
            int status = helped != null
                    ? helped
                    : Warnings.sendTo(user, () -> FileLedger.keep(() -> checkAndRun(command, parsed)));
            StandardOutput.requireWritten(command.getOut());
            return status;
        } catch (IOException | InvalidInputException | InvalidPathException e) {
            throw new ExecutionException(command, e.getMessage(), e);
        }
    }

    private static int checkAndRun(CommandLine command, ParseResult parsed) throws IOException {
        Numbers.requireFittingUnits(command.getCommandSpec());
        CommandFiles.check(command.getCommandSpec());
        return new CommandLine.RunLast().execute(parsed);
    }
}
