package org.nucast.io.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Failures;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.io.ByteSource;

/** Reads stretches of a regular file one after another, once or for ever. */
public final class FileSource implements ByteSource {
    public record Extent(long start, long length) {}

    private final FileChannel file;
    private final List<Extent> extents;
    private final boolean loop;
    private int extent;
    private long done;

    public FileSource(Path path, List<Extent> extents, boolean loop) {
        this.file = open(path);
        this.extents = extents;
        this.loop = loop;
    }

    public static FileSource whole(Path path) throws IOException {
        return new FileSource(path, List.of(new Extent(0, Files.size(path))), false);
    }

    public static FileChannel open(Path path) {
        FileLedger.reads(path);
        try {
            return FileChannel.open(path);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + path + ": " + Failures.reason(e), e);
        }
    }

    @Override
    public int read(ByteBuffer target, Duration wait) throws IOException {
        while (done == extents.get(extent).length()) {
            if (extent == extents.size() - 1 && !loop) {
                return -1;
            }
            extent = (extent + 1) % extents.size();
            done = 0;
        }
        Extent current = extents.get(extent);
        int limit = target.limit();
        target.limit(target.position() + (int) Math.min(target.remaining(), current.length() - done));
        int count = file.read(target, current.start() + done);
        target.limit(limit);
        done += Math.max(count, 0);
        return count;
    }

    @Override
    public OptionalLong length() {
        return loop
                ? OptionalLong.empty()
                : OptionalLong.of(extents.stream().mapToLong(Extent::length).sum());
    }

    @Override
    public Origin origin() {
        return Origin.FILE;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
