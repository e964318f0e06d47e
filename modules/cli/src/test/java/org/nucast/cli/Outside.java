package org.nucast.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What tests need from the machine: ports, and programs that a user may not have. */
public final class Outside {
    private Outside() {}

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public static int freeUdpPort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Skips the test unless the program is on the path. */
    public static Path assumeProgram(String name) {
        Optional<Path> found = Stream.of(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), "this test needs " + name + ", which is not installed");
        return found.orElseThrow();
    }

    /** Skips the test without GNU Radio. Returns the Python that has it, which is the one that its own tools name. */
    public static String assumeGnuRadio() throws IOException {
        String shebang = Files.readAllLines(assumeProgram("grcc")).getFirst();
        return shebang.replaceFirst("^#!\\s*(\\S*/env\\s+)?(\\S+).*", "$2");
    }
}
