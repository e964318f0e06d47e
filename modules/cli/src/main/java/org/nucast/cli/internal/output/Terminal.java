package org.nucast.cli.internal.output;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether a person is watching standard error, where bars and status lines are drawn. */
final class Terminal {
    private Terminal() {}

    static boolean showsErrors() {
        return isBehind(Path.of("/proc/self/fd/2"));
    }

    /** Java's console is only the fallback: it needs standard input and output too, which often carry the streams. */
    @SuppressWarnings("SystemConsoleNull") // It is null again without a terminal since JDK 25.
    static boolean isBehind(Path descriptor) {
        try {
            String device = Files.readSymbolicLink(descriptor).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            Console console = System.console();
            return console != null && console.isTerminal();
        }
    }
}
