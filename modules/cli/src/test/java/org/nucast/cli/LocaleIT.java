package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocaleIT {
    /** The shell makes the name, so that the locale of this process does not matter. */
    @Test
    void aPathMayHaveAccentsInTheCLocale(@TempDir Path folder) throws Exception {
        String script =
                "name=$'\\xc3\\x9cbung.csv'; \"$0\" constellation export qpsk -o $name && cat $name && rm $name";
        Program program = Program.start(
                folder, List.of("bash", "-c", script, Program.LAUNCHER.toString()), Map.of("LC_ALL", "C"));

        assertThat(program.finish().output()).contains("label,i,q");
    }
}
