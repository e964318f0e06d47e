package org.nucast.dsp.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.nucast.dsp.InvalidInputException;

/**
 * Every file that a run reads or writes, so that no output is an input or another output, under whatever name. A
 * command enters those that its arguments name before it starts. Readers enter what they open, which covers the files
 * that other files name. Outside {@link #keep}, as in a library's use, nothing is recorded.
 */
public final class FileLedger {
    private static final ScopedValue<FileLedger> CURRENT = ScopedValue.newInstance();

    /** Linux follows no longer chain. */
    private static final int MAX_LINKS = 40;

    private final Set<Path> inputs = new LinkedHashSet<>();
    private final List<Path> outputs = new ArrayList<>();

    private FileLedger() {}

    /** Does the work with a new ledger, on this thread. */
    public static <T, X extends Throwable> T keep(ScopedValue.CallableOp<T, X> work) throws X {
        return ScopedValue.where(CURRENT, new FileLedger()).call(work);
    }

    /** Enters an input, or refuses the run if that is one of its outputs. */
    public static void reads(Path input) {
        if (CURRENT.isBound() && CURRENT.get().inputs.add(input)) {
            CURRENT.get().outputs.forEach(output -> requireDistinct(input, output));
        }
    }

    /** Enters an output, or refuses the run if the file is in the ledger already. */
    public static void writes(Path output) {
        if (!CURRENT.isBound()) {
            return;
        }
        requireNoInput(output);
        for (Path other : CURRENT.get().outputs) {
            if (isSame(other, output)) {
                throw new InvalidInputException(
                        "two outputs are the same file, " + output + "; give each its own name");
            }
        }
        CURRENT.get().outputs.add(output);
    }

    /** The last line of defence, for an output that may not have been entered. */
    public static void requireNoInput(Path output) {
        if (CURRENT.isBound()) {
            CURRENT.get().inputs.forEach(input -> requireDistinct(input, output));
        }
    }

    public static void requireDistinct(Path input, Path output) {
        if (Files.exists(input) && isSame(input, output)) {
            throw new InvalidInputException(
                    "the output " + output + " is the same file as the input " + input + "; choose another name");
        }
    }

    /** Devices and pipes hold nothing that could be lost, so they never count. */
    private static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(one)
                    ? Files.isRegularFile(one) && Files.isSameFile(one, other)
                    : destination(one).equals(destination(other));
        } catch (IOException e) {
            return false;
        }
    }

    /** Where a file that does not exist yet would come to lie. */
    private static Path destination(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int n = 0; n < MAX_LINKS && Files.isSymbolicLink(path); n++) {
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        Path folder = path.getParent();
        return folder != null && Files.exists(folder)
                ? folder.toRealPath().resolve(path.getFileName())
                : path.normalize();
    }
}
