package org.nucast.cli.internal.output;

import java.io.PrintWriter;
import java.util.Arrays;
import org.nucast.io.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command prints results that are meant for people. */
public final class TextOutput {
    private TextOutput() {}

    /** Standard output, unless one of the given file options has claimed it. */
    public static PrintWriter of(CommandSpec command, String... fileOptions) {
        CommandLine line = command.commandLine();
        boolean claimed = Arrays.stream(fileOptions)
                .anyMatch(option ->
                        line.getParseResult().matchedOptionValue(option, "").equals(Names.STANDARD));
        return claimed ? line.getErr() : line.getOut();
    }
}
