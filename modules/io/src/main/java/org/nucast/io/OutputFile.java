package org.nucast.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.internal.Failures;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.Replacements;
import org.nucast.io.internal.bytes.ByteSink;

/**
 * A file, pipe or device to write to. A regular file is not touched before the first byte, and one that is staged is
 * replaced only when it is closed. Within a command, the outcome of the run decides that instead.
 */
public final class OutputFile implements ByteSink {
    private final String name;
    private final @Nullable Path regularFile;
    private final @Nullable BooleanSupplier keepStaged;
    private final @Nullable Replacements run = Replacements.current().orElse(null);
    private WholeFile.@Nullable Draft staging;
    private Predicate<ByteBuffer> hasWorth = bytes -> true;
    private boolean proven;
    private @Nullable FileChannel channel;

    private OutputFile(String name, FileChannel stream) {
        this.name = name;
        this.channel = stream;
        regularFile = null;
        keepStaged = null;
    }

    private OutputFile(Path regularFile, @Nullable BooleanSupplier keepStaged) {
        this.name = regularFile.toString();
        this.regularFile = regularFile;
        this.keepStaged = keepStaged;
    }

    /** Refuses a path that cannot be written, without touching it. */
    public static void requireWritable(Path path) {
        WholeFile.requireWritable(path);
    }

    static OutputFile standardOutput() {
        return new OutputFile("standard output", new FileOutputStream(FileDescriptor.out).getChannel());
    }

    /**
     * @param keepStaged if given, what is written goes beside an existing file, and replaces it on closing if this then
     *     holds
     */
    static OutputFile open(Path path, @Nullable BooleanSupplier keepStaged) throws IOException {
        requireWritable(path);
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // At once, so that the reader of a FIFO sees an end even if nothing is written.
            return new OutputFile(path.toString(), FileChannel.open(path, StandardOpenOption.WRITE));
        }
        return new OutputFile(path, keepStaged);
    }

    /** Lets a live recording replace an older file only from the first write that passes the test. */
    OutputFile worthKeepingFrom(Predicate<ByteBuffer> test) {
        hasWorth = test;
        return this;
    }

    @Override
    public boolean isStream() {
        return regularFile == null;
    }

    @Override
    public void write(ByteBuffer bytes) throws IOException {
        boolean proves = !proven && bytes.hasRemaining() && hasWorth.test(bytes);
        try {
            while (bytes.hasRemaining()) {
                channel().write(bytes);
            }
            proven |= proves;
            if (proves && run != null && regularFile != null) {
                run.proven(regularFile);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes over a header whose content is known only at the end. Not for streams. */
    void rewrite(long position, ByteBuffer bytes) throws IOException {
        channel().position(position);
        write(bytes);
    }

    private FileChannel channel() throws IOException {
        if (channel == null) {
            Path path = Objects.requireNonNull(regularFile);
            if (run != null) {
                path = run.placeFor(path, true);
            } else if (keepStaged != null && Files.exists(path) && Files.size(path) > 0) {
                staging = WholeFile.draft(path);
            }
            channel = FileChannel.open(
                    staging != null ? staging.path() : path,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING);
        }
        return channel;
    }

    private IOException failure(IOException cause) throws IOException {
        if (run != null && regularFile != null) {
            run.discardStreams();
        }
        if (staging != null) {
            staging.discard();
            staging = null;
        }
        return new IOException("cannot write " + name + ": " + Failures.reason(cause), cause);
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
        WholeFile.Draft part = staging;
        staging = null;
        if (part != null && Objects.requireNonNull(keepStaged).getAsBoolean()) {
            part.commit();
        } else if (part != null) {
            part.discard();
        }
    }
}
