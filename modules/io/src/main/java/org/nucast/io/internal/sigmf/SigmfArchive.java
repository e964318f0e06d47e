package org.nucast.io.internal.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.ZipEncodingHelper;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.internal.bytes.Envelope;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.samples.Recording;

/** A SigMF recording in a tar file. The samples are read where they lie: nothing is ever extracted. */
public final class SigmfArchive {
    /** Bytes of tar headers: about 8000 entries. */
    static final int MAX_INDEX_BYTES = 1 << 22;

    private static final int BLOCK = 512;

    private SigmfArchive() {}

    /** Reads the first recording in the archive. */
    public static Recording read(Path archive, Consumer<String> warnings) throws IOException {
        List<TarArchiveEntry> files = index(archive);
        List<TarArchiveEntry> metas = files.stream()
                .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(SigmfPair.META))
                .toList();
        if (metas.isEmpty()) {
            throw new InvalidInputException(archive + " is no SigMF archive: it holds no .sigmf-meta file");
        }
        TarArchiveEntry meta = metas.getFirst();
        String name = meta.getName();
        if (metas.size() > 1) {
            warnings.accept(archive + " holds " + metas.size() + " recordings; reading the first, " + name);
        }
        SigmfMetadata metadata;
        try (FileChannel channel = FileSource.open(archive)) {
            InputStream json = Channels.newInputStream(channel.position(meta.getDataOffset()));
            metadata = SigmfMetadata.read(name + " in " + archive, json, meta.getSize(), warnings);
        }
        String dataName = metadata.dataset()
                .map(dataset -> name.substring(0, name.lastIndexOf('/') + 1) + dataset)
                .orElse(name.substring(0, name.length() - SigmfPair.META.length()) + SigmfPair.DATA);
        TarArchiveEntry data = files.stream()
                .filter(entry -> entry.getName().equalsIgnoreCase(dataName))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(archive + " holds no plain file " + dataName));
        return metadata.recording(archive, new FileSource.Extent(data.getDataOffset(), data.getSize()));
    }

    private static List<TarArchiveEntry> index(Path archive) {
        try (Rationed channel = new Rationed(FileSource.open(archive));
                TarFile tar = new TarFile(channel)) {
            return tar.getEntries().stream().filter(SigmfArchive::isPlainFile).toList();
        } catch (IOException | RuntimeException e) {
            throw new InvalidInputException(
                    "cannot read " + archive + " as a SigMF archive, an uncompressed tar file: " + e.getMessage(), e);
        }
    }

    /** macOS adds a "._" file beside each real one. */
    private static boolean isPlainFile(TarArchiveEntry entry) {
        boolean special = entry.isDirectory() || entry.isSymbolicLink() || entry.isLink() || entry.isSparse();
        return !special && !("/" + entry.getName()).contains("/._");
    }

    /** The tar headers and the metadata, which go before the samples. */
    public static Envelope envelope(Path archive, byte[] metadata) {
        String stem = String.valueOf(archive.getFileName()).replaceFirst("\\.[^.]*$", "");
        String shortStem = stem.matches("[\\w -][\\w. -]{0,39}") ? stem : "recording"; // Names have 100 bytes.
        String path = shortStem + "/" + shortStem;
        return new Envelope() {
            @Override
            public ByteBuffer header(long dataLength) throws IOException {
                return ByteBuffer.allocate(2 * BLOCK + metadata.length + padding(metadata.length))
                        .put(entryHeader(path + SigmfPair.META, metadata.length))
                        .put(metadata)
                        .put(new byte[padding(metadata.length)])
                        .put(entryHeader(path + SigmfPair.DATA, Math.max(dataLength, 0)))
                        .flip();
            }

            @Override
            public ByteBuffer trailer(long dataLength) {
                return ByteBuffer.allocate(padding(dataLength) + 2 * BLOCK);
            }
        };
    }

    private static byte[] entryHeader(String name, long size) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(size);
        byte[] header = new byte[BLOCK];
        entry.writeEntryHeader(header, ZipEncodingHelper.getZipEncoding(StandardCharsets.UTF_8), true);
        return header;
    }

    private static int padding(long size) {
        return Math.floorMod(-size, BLOCK);
    }

    /** Limits what the tar reader takes in, since it keeps every header in memory. */
    private static final class Rationed implements SeekableByteChannel {
        private final FileChannel file;
        private long taken;

        Rationed(FileChannel file) {
            this.file = file;
        }

        @Override
        public int read(ByteBuffer target) throws IOException {
            if (taken > MAX_INDEX_BYTES) {
                throw new IOException("its headers exceed the limit of " + (MAX_INDEX_BYTES >> 20) + " MiB");
            }
            int count = file.read(target);
            taken += Math.max(count, 0);
            return count;
        }

        @Override
        public long position() throws IOException {
            return file.position();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            file.position(position);
            return this;
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        public int write(ByteBuffer source) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long size) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return file.isOpen();
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}
