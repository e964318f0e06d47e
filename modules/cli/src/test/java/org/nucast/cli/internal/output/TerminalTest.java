package org.nucast.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
    @ParameterizedTest
    @CsvSource({"/dev/pts/3, true", "/dev/tty1, true", "/dev/null, false", "pipe:[4711], false", "/home/me/log, false"})
    void goesByWhatTheDescriptorLeadsTo(String device, boolean terminal, @TempDir Path folder) throws IOException {
        Path descriptor = Files.createSymbolicLink(folder.resolve("2"), Path.of(device));
        assertThat(Terminal.isBehind(descriptor)).isEqualTo(terminal);
    }
}
