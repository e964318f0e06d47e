package org.nucast.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nucast.dsp.InvalidInputException;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void replacesAFileInOneStepAndKeepsItsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old, and longer");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));

        try (var earlierReader = Files.newInputStream(file)) {
            WholeFile.write(file, "new");
            assertThat(earlierReader).hasContent("old, and longer");
        }

        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-r-----"));
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void aDraftThatIsDiscardedLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        WholeFile.Draft draft = Objects.requireNonNull(WholeFile.draft(file));
        Files.writeString(draft.path(), "half");
        assertThat(file).hasContent("old");

        draft.discard();

        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void writesThroughALinkWhetherOrNotItsTargetExists() throws IOException {
        Path target = folder.resolve("target");
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);
        for (String text : List.of("first", "second")) {
            WholeFile.write(link, text);
            assertThat(link).isSymbolicLink();
            assertThat(target).hasContent(text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dev/null", "/dev/stdout", "/dev/fd/2"})
    void devicesAndOpenFilesAreNeverReplaced(String name) throws IOException {
        assertThat(WholeFile.draft(Path.of(name))).isNull();
    }

    @Test
    void saysWhyAPathCannotBeWritten() {
        assertThatThrownBy(() -> WholeFile.write(folder, ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> WholeFile.write(folder.resolve("no/a.csv"), ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("there is no folder");
    }
}
