package org.nucast.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starts nucast with the simulated driver as SoapySDR's only module, since others search the network. */
final class SimulatedRadios {
    /** The start of an endpoint whose air and journal are files in the program's folder. */
    static final String RADIO = "soapy:driver=sim,air=air,journal=journal,";

    private static final Path SIMULATOR = Program.ROOT.resolve("hardware/simulator");

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    SimulatedRadios(Path folder) throws Exception {
        this.folder = folder;
        Outside.assumeProgram("g++");
        Outside.assumeProgram("make");
        assumeTrue(
                Files.exists(Path.of("/usr/include/SoapySDR")) || Files.exists(Path.of("/usr/local/include/SoapySDR")),
                "this test needs libsoapysdr-dev");
        Program.start(folder, List.of("make", "-C", SIMULATOR.toString())).finish();
        set("SOAPY_SDR_ROOT", SIMULATOR.resolve("build/empty").toString());
        set("SOAPY_SDR_PLUGIN_PATH", SIMULATOR.resolve("build/modules").toString());
    }

    void set(String variable, String value) {
        environment.put(variable, value);
    }

    /** A test run in the background inherits an ignored SIGINT, which {@code env} undoes. */
    Program nucast(String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT", Program.LAUNCHER.toString()));
        command.addAll(List.of(arguments.split(" +")));
        return Program.start(folder, command, environment);
    }

    List<String> journal() throws IOException {
        Path journal = folder.resolve("journal");
        return Files.exists(journal) ? Files.readAllLines(journal) : List.of();
    }

    void awaitJournal(Program program, String line) throws Exception {
        program.awaitUntil("'" + line + "'", () -> journal().contains(line));
    }
}
