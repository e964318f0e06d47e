package org.nucast.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.nucast.cli.internal.launch.CacheableClasses;
import org.nucast.cli.internal.launch.Commands;
import org.nucast.cli.internal.launch.Rehearsal;

/** The entry point of the {@code nucast} command. */
public final class Nucast {
    private Nucast() {}

    public static void main(String[] args) throws IOException {
        // Each of these would load classes that no option needs.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
        String preparation = System.getProperty("nucast.prepare");
        if (preparation != null) {
            CacheableClasses.write(Path.of(preparation));
            return;
        }
        String rehearsal = System.getProperty("nucast.rehearse");
        int status = rehearsal == null ? Commands.run(args) : Rehearsal.run(Path.of(rehearsal));
        // Exiting first searches every jar for a logger, which a return spares a short run.
        if (status != 0 || isKeptAlive()) {
            System.exit(status);
        }
    }

    private static boolean isKeptAlive() {
        Thread[] threads = new Thread[Thread.activeCount() + 1];
        int count = Thread.enumerate(threads);
        for (int n = 0; n < count; n++) {
            if (!threads[n].isDaemon() && !threads[n].equals(Thread.currentThread())) {
                return true;
            }
        }
        return count == threads.length;
    }
}
