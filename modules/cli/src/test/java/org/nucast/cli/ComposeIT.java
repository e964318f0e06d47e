package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the Compose file without containers: on loopback, on free ports, and from the sources. */
class ComposeIT {
    private static final String CLIP = "modules/cli/src/main/resources/org/nucast/cli/clip.ts";

    @TempDir
    private Path folder;

    @Test
    void itsThreeServicesMakeALink() throws Exception {
        String python = Outside.assumeGnuRadio();
        assertThat(Files.readString(Program.ROOT.resolve("docker/Dockerfile")))
                .contains("cp " + CLIP + " /opt/nucast/");
        List<String> commands = commands();
        assertThat(commands).hasSize(3);
        String nucast = Program.LAUNCHER.toString();
        String headless = Program.ROOT.resolve("flowgraphs/headless.py").toString();
        try (Program tx = start(commands.get(0), nucast);
                Program _ = start(commands.get(1), python, headless);
                Program rx = start(commands.get(2), nucast)) {
            JsonNode status = MonitorClient.of(rx).awaitPackets(5000);
            assertThat(status.get("mer_db").asDouble()).isCloseTo(14 - 0.335, within(0.5));
            assertThat(status.get("packets_uncorrected").asInt()).isZero();
            assertThat(rx.terminate().await()).isZero();
            assertThat(tx.terminate().await()).isZero();
        }
    }

    private static List<String> commands() throws IOException {
        String compose = Files.readString(Program.ROOT.resolve("docker/compose.yaml"))
                .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1")
                .replaceAll("(0\\.0\\.0\\.0|tx):5555", "127.0.0.1:" + Outside.freePort())
                .replaceAll("(0\\.0\\.0\\.0|noise):5556", "127.0.0.1:" + Outside.freePort())
                .replace("0.0.0.0:8080", "0");
        return Pattern.compile("command: (.*)")
                .matcher(compose)
                .results()
                .map(line -> line.group(1))
                .toList();
    }

    private Program start(String arguments, String... entryPoint) throws IOException {
        List<String> command = new ArrayList<>(List.of(entryPoint));
        for (String word : arguments.split(" ", -1)) {
            command.add(word.replace("/opt/nucast/clip.ts", "/opt/nucast/" + CLIP)
                    .replace("/opt/nucast", Program.ROOT.toString()));
        }
        return Program.start(folder, command);
    }
}
