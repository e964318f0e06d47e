package org.nucast.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Simulated radios on an air of their own, and the journal of what they were told. */
public final class Simulator {
    private static boolean built;

    private final Path folder;

    public Simulator(Path folder) throws Exception {
        this.folder = folder;
        build();
    }

    /** Arguments for a radio that passes samples on unchanged, and waits for its peer however slow that is. */
    public String exact(String more) {
        return paced("paced=false,floor=-inf," + more);
    }

    public String paced(String more) {
        return "driver=sim,air=" + folder.resolve("air") + ",journal=" + folder.resolve("journal") + "," + more;
    }

    public List<String> journal() throws IOException {
        Path journal = folder.resolve("journal");
        return Files.exists(journal) ? Files.readAllLines(journal) : List.of();
    }

    private static synchronized void build() throws Exception {
        if (built) {
            return;
        }
        String modules = System.getenv("SOAPY_SDR_PLUGIN_PATH");
        assumeTrue(
                modules != null && System.getenv("SOAPY_SDR_ROOT") != null,
                "run through Maven, or source hardware/simulator/env.sh first");
        assumeTrue(
                Files.exists(Path.of("/usr/include/SoapySDR")) || Files.exists(Path.of("/usr/local/include/SoapySDR")),
                "needs libsoapysdr-dev");
        Process make;
        try {
            new ProcessBuilder("g++", "--version").start().waitFor();
            make = new ProcessBuilder("make", "-C", "../../hardware/simulator")
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            make = abort("needs g++ and make");
        }
        String output = new String(make.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(make.waitFor()).as(output).isZero();
        assertThat(Soapy.load().modules()).singleElement().asString().endsWith("libnucastSim.so");
        built = true;
    }
}
