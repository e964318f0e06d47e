package org.nucast.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final String ERASE_LINE = "\r\u001B[K";

    @Test
    void linesReplaceTheBarAndTheBarLeavesNoTrace() {
        StringWriter screen = new StringWriter();
        PrintWriter terminal = new PrintWriter(screen);

        try (Progress bar = Progress.start("counting", 4, terminal)) {
            bar.stepTo(3);
            bar.note("nearly");
            bar.println(terminal, "a row");
        }

        assertThat(screen.toString())
                .contains(ERASE_LINE + "a row", "counting", "75%", "nearly")
                .endsWith(ERASE_LINE);
    }
}
