package org.nucast.lab.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;

class BenchDescriptionTest {
    private record Port(String name, double nativeRate) implements BenchPorts.Port {}

    /** Notes what the description asks of its caller. */
    private static final class Noting implements BenchDescription.Options<Port> {
        final List<String> links = new ArrayList<>();

        @Override
        public Link link(JsonSection section, @Nullable String constellation, double bandwidthHz) {
            links.add(constellation + " " + section.fields());
            return Link.builder().build();
        }

        @Override
        public DecoderSettings decoder(JsonSection section) {
            return DecoderSettings.DEFAULT;
        }

        @Override
        public BenchDescription.Counting counting(JsonSection section) {
            return new BenchDescription.Counting(1, 1, 0);
        }

        @Override
        public Port port(JsonSection section) {
            return new Port(
                    section.fields().path("endpoint").asText(),
                    section.fields().path("bandwidth").asDouble() * 8 / 7);
        }
    }

    @TempDir
    Path folder;

    private final Noting options = new Noting();

    private BenchDescription<Port> read(String more) throws IOException {
        String common = """
                "format_version": 1, "bandwidth": 7e6, "cn_db": 10, "transmitter": "-", "receiver": {"endpoint": "soapy:"}
                """;
        return BenchDescription.read(
                Files.writeString(folder.resolve("b.json"), "{" + common + "," + more + "}"), options);
    }

    @Test
    void anItemChangesTheCommonLinkAndItsFileIsSoughtBesideTheDescription() throws IOException {
        Path own = Files.createFile(folder.resolve("own.csv"));
        Files.createFile(folder.resolve("qpsk"));
        read("""
                "link": {"block": 576}, "constellations": ["own.csv", "other.csv", {"constellation": "qpsk", "block": 4800}]
                """);
        assertThat(options.links)
                .containsExactly(own + " {\"block\":576}", "other.csv {\"block\":576}", "qpsk {\"block\":4800}");
    }

    @ParameterizedTest
    @CsvSource({"added, , false", "External, , true", "soapy:driver=sim, soapy:driver=sim, false"})
    void theNoiseIsAddedOrExternalOrHasAPortOfItsOwn(String noise, @Nullable String generator, boolean external)
            throws IOException {
        BenchDescription<Port> description = read("\"constellations\": \"qpsk\", \"noise\": \"" + noise + "\"");
        BenchPorts<Port> ports = description.ports();
        assertThat(ports.generator()).isEqualTo(generator == null ? null : new Port(generator, 8e6));
        assertThat(ports.externalNoise()).isEqualTo(external);
        assertThat(ports.usesStandardOutput()).isTrue();
        assertThat(description.plan().sampleRate()).isEqualTo(8e6);
    }
}
