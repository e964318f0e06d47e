package org.nucast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A process that a test has started. Its output is kept in the test's folder, and closing it kills what still runs. */
public final class Program implements AutoCloseable {
    public static final Path ROOT =
            Path.of(System.getProperty("nucast.root", "../..")).toAbsolutePath().normalize();
    static final Path LAUNCHER = ROOT.resolve("nucast");

    /** Only a hung program should reach this, however loaded the machine is. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final List<String> command;
    private final Path output;
    private final Path errors;
    private final Process process;

    private Program(Path folder, List<String> command, Map<String, String> environment) throws IOException {
        this.command = command;
        output = Files.createTempFile(folder, "program", ".out");
        errors = Files.createTempFile(folder, "program", ".err");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        process = builder.redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
    }

    /** Starts the launcher in {@code folder}, with arguments that are split at spaces. */
    public static Program nucast(Path folder, String arguments) throws IOException {
        return start(folder, LAUNCHER.toString(), arguments);
    }

    static Program withJavaOptions(Path folder, String options, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
        command.addFirst(LAUNCHER.toString());
        return start(folder, command, Map.of("NUCAST_JAVA_OPTS", options));
    }

    public static Program start(Path folder, String program, String arguments) throws IOException {
        return start(
                folder,
                Stream.concat(Stream.of(program), Stream.of(arguments.split(" +")))
                        .toList());
    }

    public static Program start(Path folder, List<String> command) throws IOException {
        return start(folder, command, Map.of());
    }

    public static Program start(Path folder, List<String> command, Map<String, String> environment) throws IOException {
        return new Program(folder, command, environment);
    }

    Process process() {
        return process;
    }

    /** Waits for the end, and returns the exit status. */
    int await() throws IOException, InterruptedException {
        assertThat(process.waitFor(PATIENCE))
                .as("%s hangs:%n%s", command, errors())
                .isTrue();
        return process.exitValue();
    }

    /** Waits for the end, and fails the test unless it was a success. */
    public Program finish() throws IOException, InterruptedException {
        try (this) {
            int status = await();
            assertThat(status)
                    .as("exit status of %s:%n%s%s", command, output(), errors())
                    .isZero();
        }
        return this;
    }

    /** Sends SIGTERM. */
    Program terminate() {
        process.toHandle().destroy();
        return this;
    }

    void awaitErrors(String text) throws Exception {
        awaitUntil("printing '" + text + "'", () -> errors().contains(text));
    }

    void awaitOutput(String text) throws Exception {
        awaitUntil("printing '" + text + "'", () -> output().contains(text));
    }

    /** Waits until a UDP port on loopback is bound. Skips the test where there is no telling. */
    void awaitUdpPort(int port) throws Exception {
        Path sockets = Path.of("/proc/net/udp");
        assumeTrue(Files.exists(sockets), "this test needs Linux");
        awaitUntil("port " + port, () -> Files.readString(sockets).contains("0100007F:%04X".formatted(port)));
    }

    /** Waits for something that this program brings about, and fails the test if it ends without. */
    void awaitUntil(String what, Callable<Boolean> happened) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (process.isAlive() && System.nanoTime() < deadline && !happened.call()) {
            Thread.sleep(20);
        }
        assertThat(happened.call())
                .as("%s never got to %s:%n%s%s", command, what, output(), errors())
                .isTrue();
    }

    /** Standard output so far. */
    public String output() throws IOException {
        return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
    }

    /** Standard error so far. */
    public String errors() throws IOException {
        return new String(Files.readAllBytes(errors), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
