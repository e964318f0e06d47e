package org.nucast.lab.compare;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.nucast.dsp.InvalidInputException;

/** The bits of a file. */
final class FileBits extends Bits implements Closeable {
    private final FileChannel channel;
    private final long length;
    private final ByteBuffer buffer = ByteBuffer.allocate(PAGE_WORDS * Long.BYTES);

    FileBits(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw new InvalidInputException(file + " does not exist");
        }
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new InvalidInputException(file + " is no readable file; a stream must be saved to one first");
        }
        length = Files.size(file) * Byte.SIZE;
        if (length == 0) {
            throw new InvalidInputException(file + " is empty");
        }
        channel = FileChannel.open(file);
    }

    @Override
    long length() {
        return length;
    }

    @Override
    void load(long page, long[] words) {
        buffer.clear();
        try {
            int read = 0;
            while (read >= 0 && buffer.hasRemaining()) {
                read = channel.read(buffer, page * buffer.capacity() + buffer.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Arrays.fill(buffer.array(), buffer.position(), buffer.capacity(), (byte) 0);
        buffer.clear().asLongBuffer().get(words);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
