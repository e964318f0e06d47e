package org.nucast.io.internal.sigmf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.OutputFile;
import org.nucast.io.internal.bytes.ByteSink;
import org.nucast.io.internal.bytes.FileSource;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleFormat;

/** A SigMF recording as two files side by side. Either may be named. */
public record SigmfPair(Path meta, Path data) {
    public static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    public static boolean isHalf(Path file) {
        return List.of(META, DATA).contains("." + SampleFormat.extension(file.toString()));
    }

    public static SigmfPair of(Path named) throws IOException {
        String name = String.valueOf(named.getFileName());
        String extension = "." + SampleFormat.extension(name);
        String stem = isHalf(named) ? name.substring(0, name.length() - META.length()) : name;
        return new SigmfPair(
                extension.equals(META) ? named : sibling(named, stem, META),
                extension.equals(DATA) ? named : sibling(named, stem, DATA));
    }

    /** Takes an existing file whose extension is in any letter case. */
    private static Path sibling(Path named, String stem, String extension) throws IOException {
        Path usual = named.resolveSibling(stem + extension);
        Path folder = usual.toAbsolutePath().getParent();
        if (Files.exists(usual) || folder == null || !Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return usual;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.startsWith(stem) && name.equalsIgnoreCase(stem + extension))
                    .findFirst()
                    .map(named::resolveSibling)
                    .orElse(usual);
        }
    }

    public Recording read(Consumer<String> warnings) throws IOException {
        if (!Files.isRegularFile(meta)) {
            throw new InvalidInputException("cannot read " + meta + ": no such file; SigMF needs it beside the data");
        }
        SigmfMetadata metadata;
        try (InputStream json = Channels.newInputStream(FileSource.open(meta))) {
            metadata = SigmfMetadata.read(meta.toString(), json, Files.size(meta), warnings);
        }
        Path samples = metadata.dataset().map(meta::resolveSibling).orElse(data);
        if (!Files.isRegularFile(samples)) {
            throw new InvalidInputException("cannot read " + samples + ", the samples of " + meta + ": no such file");
        }
        return metadata.recording(samples, new FileSource.Extent(0, Files.size(samples)));
    }

    /** Writes the metadata with the first samples, so that a run that is killed leaves a whole recording. */
    public static ByteSink sink(OutputFile metaFile, byte[] metadata, OutputFile dataFile) {
        ByteBuffer unwritten = ByteBuffer.wrap(metadata);
        return new ByteSink() {
            @Override
            public void write(ByteBuffer bytes) throws IOException {
                metaFile.write(unwritten);
                dataFile.write(bytes);
            }

            @Override
            public boolean isStream() {
                return dataFile.isStream();
            }

            @Override
            public void close() throws IOException {
                try (metaFile) {
                    dataFile.close();
                }
            }
        };
    }
}
