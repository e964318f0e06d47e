package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.nucast.cli.internal.launch.Commands;
import picocli.CommandLine;

/** A command that has run in this process. Words that name files are taken to be in the folder. */
public record InProcess(int status, String out, String err) {
    public static InProcess run(Path folder, String line) {
        String[] args = Arrays.stream(line.split(" "))
                .map(word -> word.matches("[a-z][\\w/]*\\.[a-zA-Z][\\w-]*")
                        ? folder.resolve(word).toString()
                        : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        CommandLine command =
                Commands.commandLine(args).setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
        return new InProcess(command.execute(args), out.toString(), err.toString());
    }

    /** Runs a command that must succeed, and returns its JSON. */
    public static JsonNode result(Path folder, String line) throws IOException {
        InProcess run = run(folder, line + " --json -");
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }
}
