package org.nucast.constellation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionLineTest {
    @Test
    void readsWhatItWrites() {
        assertThat(VersionLine.of(2)).isEqualTo("# format_version: 2\n");
        assertThat(VersionLine.newerThan(1, VersionLine.of(2))).contains("2");
        assertThat(VersionLine.newerThan(2, VersionLine.of(2))).isEmpty();
        assertThat(VersionLine.newerThan(1, VersionLine.of(Integer.MAX_VALUE).strip() + "0"))
                .contains("21474836470");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#FORMAT_VERSION:2",
                "\"# format_version:\";\"2\";;",
                "# format_version = 2 (draft)",
                "1,2 # format_version 2"
            })
    void findsANewerVersionHoweverItWasSaved(String line) {
        assertThat(VersionLine.newerThan(1, line)).contains("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "format_version: 2", "# format_version", "# format_version is not 2", "# version: 2"})
    void otherLinesSayNothing(String line) {
        assertThat(VersionLine.newerThan(1, line)).isEmpty();
    }
}
