package org.nucast.dsp.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.dsp.internal.run.Replacements;

/** Writes files so that a failure, or the end of the process, leaves an existing one as it was. */
public final class WholeFile {
    /** Names for a file that is open already. Whoever holds it would never see a replacement. */
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/(stdout|stderr)|/(dev|proc/[^/]+)/fd/\\d+");

    /** A hidden file beside its target, which it replaces in one step. */
    public record Draft(Path path, Path target) {
        public void commit() throws IOException {
            Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        }

        /** Does nothing once it is committed. */
        public void discard() throws IOException {
            Files.deleteIfExists(path);
        }
    }

    private WholeFile() {}

    /** Refuses a path that cannot be written, so that a long computation need not find out at its end. */
    public static void requireWritable(Path file) {
        FileLedger.requireNoInput(file);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InvalidInputException("cannot write " + file + ": it is a folder; name a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("cannot write " + file + ": there is no folder " + folder);
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InvalidInputException("cannot write " + file + ": permission denied");
        }
    }

    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a result. Within a run that may yet be cut short, an older one is replaced only at the end. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, bytes, Replacements.current().orElse(null));
    }

    /** Writes a file that has all that the older one had, and so replaces it however the run ends. */
    public static void update(Path file, byte[] bytes) throws IOException {
        write(file, bytes, null);
    }

    private static void write(Path file, byte[] bytes, @Nullable Replacements run) throws IOException {
        requireWritable(file);
        try {
            Path place = run == null ? file : run.placeFor(file, false);
            Draft draft = draft(place);
            if (draft == null) {
                Files.write(place, bytes);
            } else {
                replace(draft, bytes);
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + Failures.reason(e), e);
        }
    }

    /**
     * Begins a draft, with the permissions of the file that it is to replace. Null where the file can be written only
     * in place: a pipe, a device, a link to nothing yet, or a file in a folder that takes no new one.
     */
    public static @Nullable Draft draft(Path file) throws IOException {
        boolean exists = Files.exists(file);
        boolean replaceable = exists ? Files.isRegularFile(file) : !Files.isSymbolicLink(file);
        if (!replaceable || isDescriptor(file)) {
            return null;
        }
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isWritable(folder)) {
            return null;
        }
        Path part = Files.createFile(folder.resolve(".nucast-" + Long.toHexString(System.nanoTime()) + ".part"));
        if (exists && part.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
        }
        return new Draft(part, target);
    }

    public static boolean isDescriptor(Path file) {
        return DESCRIPTOR.matcher(file.toString()).matches();
    }

    private static void replace(Draft draft, byte[] bytes) throws IOException {
        try {
            // On the disk before it has the name, or a power cut could leave an empty file.
            Files.write(draft.path(), bytes, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
            draft.commit();
        } finally {
            draft.discard();
        }
    }
}
