package org.nucast.cli.internal.ber;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nucast.cli.internal.launch.Commands;
import org.nucast.cli.internal.output.ExitStatus;

class ThesisCommandTest {
    private final StringWriter text = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void writesAPictureAndItsNumbers() {
        Path results = folder.resolve("new/results");

        assertThat(run("thesis", results.toString(), "--quick", "--figure", "3.2"))
                .as(text.toString())
                .isZero();

        assertThat(results.resolve("figure-3-2.svg")).content().contains("Shortfall", "qam256");
        assertThat(results.resolve("figure-3-2.csv")).content().contains("qam64,9.0,2.8");
        assertThat(results.resolve("figure-3-1.svg")).doesNotExist();
    }

    @Test
    void saysWhenItKeepsAnotherDecodersPoints() throws IOException {
        String[] command = {"thesis", folder.toString(), "--quick", "--figure", "5.8"};
        assertThat(run(command)).isZero();
        assertThat(text.toString()).doesNotContain("another decoder");
        Path state = folder.resolve("state.json");
        Files.writeString(state, Files.readString(state).replaceAll("(?<=\"decoder\":\")\\w+", "0badc0de"));

        assertThat(run(command)).isZero();

        assertThat(text.toString()).containsPattern("\\d+ points are kept from another decoder");
    }

    @Test
    void refusesAnUnknownFigureBeforeMakingTheFolder() {
        Path results = folder.resolve("results");

        assertThat(run("thesis", results.toString(), "--figure", "9.9")).isEqualTo(ExitStatus.BAD_INPUT);

        assertThat(text.toString()).contains("no figure '9.9'", "4.12");
        assertThat(results).doesNotExist();
    }

    private int run(String... arguments) {
        PrintWriter writer = new PrintWriter(text, true);
        return Commands.commandLine(arguments).setOut(writer).setErr(writer).execute(arguments);
    }
}
