package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The part of {@link ReleasedFilesTest} that needs radios or a server. */
class ReleasedFilesIT {
    private static final String RELEASES = "org.nucast.cli.Release#all";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aBenchMeasuresTheSamePointsAndKeepsEveryField(Release release) throws Exception {
        for (String input : List.of("bench.json", "nuqam.csv")) {
            Files.copy(release.folder().resolve(input), folder.resolve(input));
        }

        new SimulatedRadios(folder).nucast("bench bench.json -o .").finish();

        release.assertFieldsKeptIn(folder.resolve("results.json"));
        release.assertFieldsKeptIn(folder.resolve("results.csv"));
        JsonNode today = Release.readJson(folder.resolve("results.json"));
        for (String key :
                List.of("sample_rate", "name", "constellation", "rate", "wanted_cn_db", "packets", "intervals")) {
            assertThat(today.findValues(key))
                    .as(key)
                    .isEqualTo(release.json("results.json").findValues(key));
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aRadiosDescriptionKeepsEveryField(Release release) throws Exception {
        new SimulatedRadios(folder)
                .nucast("devices driver=sim --probe --json devices.json")
                .finish();

        release.assertFieldsKeptIn(folder.resolve("devices.json"));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theMonitorsStatusKeepsEveryField(Release release) throws Exception {
        try (Program loopback = Program.nucast(folder, "loopback --cn 20 --monitor 0")) {
            Release.assertFieldsKept(
                    "status",
                    release.json("status.json"),
                    MonitorClient.of(loopback).awaitPackets(1));
        }
    }
}
