package org.nucast.constellation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameOrFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "qam64, false, false",
        "qam64, true, false",
        "QAM64, true, false",
        "mine, false, false",
        "mine, true, true",
        "Mine.csv, false, true",
        "sets/mine, false, true"
    })
    void theCatalogueComesFirstThenWhatLooksLikeAFileOrIsOne(String text, boolean exists, boolean isFile)
            throws IOException {
        if (exists) {
            Files.createFile(folder.resolve(text));
        }
        assertThat(NameOrFile.file(text, folder::resolve))
                .isEqualTo(isFile ? Optional.of(folder.resolve(text)) : Optional.empty());
    }

    @Test
    void whatCanBeNoPathIsAName() {
        assertThat(NameOrFile.file("a\0.csv", folder::resolve)).isEmpty();
    }
}
