package org.nucast.io.internal.ffmpeg;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running ffmpeg or ffprobe. It gets its arguments as they are, with no shell between. It always reads or writes a pipe
 * of ours, so it ends even if we are killed.
 */
public final class Ffmpeg implements AutoCloseable {
    private static final int LINES_KEPT = 3;
    private static final int LONGEST_LINE = 300;

    private final String program;
    private final Process process;
    private final Deque<String> complaints = new ArrayDeque<>();
    private final Thread listener;

    private Ffmpeg(String program, Process process) {
        this.program = program;
        this.process = process;
        listener = Thread.ofPlatform().daemon().name("nucast-ffmpeg").start(this::listen);
    }

    public static boolean isInstalled() {
        return find("ffmpeg").isPresent() && find("ffprobe").isPresent();
    }

    /** A name that ffmpeg can take neither for an option nor for an address. */
    static String nameOf(Path file) {
        return "file:" + file.toAbsolutePath();
    }

    /** Splits options that hold no text of a user's. */
    public static List<String> words(String options) {
        return List.of(options.strip().split(" +"));
    }

    static Ffmpeg start(String program, List<String> arguments) throws IOException {
        return start(List.of(), program, arguments, null);
    }

    /** One that takes only the time that the rest of the machine leaves. */
    public static Ffmpeg startInBackground(List<String> arguments) throws IOException {
        List<String> nice =
                find("nice").map(path -> List.of(path.toString(), "-n", "19")).orElse(List.of());
        return start(nice, "ffmpeg", arguments, null);
    }

    static Ffmpeg start(List<String> wrapper, String program, List<String> arguments, @Nullable Path folder)
            throws IOException {
        List<String> command = new ArrayList<>();
        // Out of the terminal's reach, or Ctrl-C would end it before we have drained into it.
        find("setsid").ifPresent(path -> command.add(path.toString()));
        command.addAll(wrapper);
        command.add(find(program)
                .orElseThrow(() -> new IOException(program + " is not installed"))
                .toString());
        command.addAll(words("-hide_banner -loglevel error"));
        command.addAll(arguments);
        return new Ffmpeg(
                program,
                new ProcessBuilder(command)
                        .directory(folder == null ? null : folder.toFile())
                        .start());
    }

    private static Optional<Path> find(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, program).toAbsolutePath())
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst();
    }

    public InputStream output() {
        return process.getInputStream();
    }

    public OutputStream input() {
        return process.getOutputStream();
    }

    private void listen() {
        try (BufferedReader errors = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = errors.readLine(); line != null; line = errors.readLine()) {
                keep(line.replaceFirst("^\\s*\\[.*? @ 0x\\p{XDigit}+] ", "")
                        .replaceAll("\\p{Cc}", "")
                        .strip());
            }
        } catch (IOException killed) {
            // What it had said by then is kept.
        }
    }

    private synchronized void keep(String line) {
        if (!line.isEmpty() && !line.startsWith("Last message repeated")) {
            complaints.add(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
        }
        if (complaints.size() > LINES_KEPT) {
            complaints.removeFirst();
        }
    }

    /** The last errors that it has printed; empty if none. */
    synchronized String complaints() {
        return String.join("; ", complaints);
    }

    /** Waits for its end, and throws its last words unless that was a success. */
    void awaitSuccess() throws IOException {
        try {
            int status = process.waitFor();
            listener.join(Duration.ofSeconds(1));
            if (status != 0) {
                throw new IOException(program + " failed with status " + status
                        + (complaints().isEmpty() ? "" : ": " + complaints()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for " + program);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
