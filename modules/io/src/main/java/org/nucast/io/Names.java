package org.nucast.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Failures;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.io.internal.udp.UdpAddress;

/** What the name of an endpoint says about it. */
public final class Names {
    /** Standard input or output. */
    public static final String STANDARD = "-";

    private Names() {}

    /** Whether the name is a path or {@code -}, rather than an address or a radio. */
    public static boolean isLocal(String name) {
        return !name.contains("://") && !name.startsWith("soapy:");
    }

    public static boolean isUdp(String name) {
        return UdpAddress.matches(name);
    }

    /** Whether something may be waiting at the other end: anything but a regular file or the null device. */
    public static boolean isStream(String name) {
        if (!isLocal(name)) {
            return true;
        }
        Path path = name.equals(STANDARD) ? Path.of("/dev/stdout") : path(name);
        return Files.exists(path) && !Files.isRegularFile(path) && !isSame(path, Path.of("/dev/null"));
    }

    /** Refuses an output that is the input, under whatever name. */
    public static void requireDistinct(String input, String output) {
        if (isLocal(input) && isLocal(output)) {
            Path from = input.equals(STANDARD) ? Path.of("/dev/stdin") : path(input);
            Path to = output.equals(STANDARD) ? Path.of("/dev/stdout") : path(output);
            FileLedger.requireDistinct(from, to);
        }
    }

    static Path path(String name) {
        if (!isLocal(name)) {
            throw new InvalidInputException(name + " cannot be used here. Payload goes through files, - and udp://;"
                    + " samples also through zmq-push|pull|pub|sub|req|rep:// and soapy:");
        }
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Failures.reason(e), e);
        }
    }

    /** For messages. */
    public static String ofInput(String name) {
        return name.equals(STANDARD) ? "standard input" : name;
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }
}
