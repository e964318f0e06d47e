package org.nucast.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.internal.gnuradio.MetaFile;
import org.nucast.io.internal.samples.ChannelCount;
import org.nucast.io.internal.samples.RawSampleSink;
import org.nucast.io.internal.samples.Recording;
import org.nucast.io.internal.samples.SampleEncoding;
import org.nucast.io.internal.samples.SampleFormat;
import org.nucast.io.internal.samples.SampleFormat.Container;
import org.nucast.io.internal.samples.SdriqFile;
import org.nucast.io.internal.sigmf.SigmfArchive;
import org.nucast.io.internal.sigmf.SigmfMetadata;
import org.nucast.io.internal.sigmf.SigmfPair;
import org.nucast.io.internal.wav.WavEnvelope;
import org.nucast.io.internal.wav.WavReader;

/** Picks the reader or writer for a file of samples. */
final class RecordingFiles {
    @FunctionalInterface
    interface Creator {
        OutputFile create(String name) throws IOException;
    }

    private RecordingFiles() {}

    static void requireExists(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("cannot read " + file + ": it is a folder; name a file");
        }
        if (!Files.exists(file)) {
            throw new InvalidInputException("cannot read " + file + ": no such file");
        }
    }

    /** @param channels how many a file has that does not say */
    static Recording read(Path file, @Nullable String stated, int channels, Consumer<String> warnings)
            throws IOException {
        Recording recording = Files.exists(file) || !Files.exists(Path.of(file + SigmfPair.META))
                ? readNamed(file, stated, channels, warnings)
                : SigmfPair.of(file).read(warnings);
        return recording.statedAs(stated, warnings);
    }

    /** A header that is plainly there counts, whatever the name. */
    private static Recording readNamed(Path file, @Nullable String stated, int channels, Consumer<String> warnings)
            throws IOException {
        requireExists(file);
        String name = file.toString();
        if (name.toLowerCase(Locale.ROOT).contains(".sigmf.")
                && List.of("gz", "xz", "zip").contains(SampleFormat.extension(name))) {
            throw new InvalidInputException(file + " is compressed; unpack it first");
        }
        Optional<Recording> headed = SigmfPair.isHalf(file) ? Optional.empty() : readHeaded(file, warnings);
        if (headed.isPresent()) {
            return headed.get();
        }
        SampleFormat format = SampleFormat.of(name, stated, true);
        boolean encodingIsStated =
                stated != null && SampleFormat.encodingStatedBy(stated).isPresent();
        return switch (format.container()) {
            case RAW -> Recording.raw(file, format.encoding(), channels);
            case WAV -> encodingIsStated ? Recording.raw(file, format.encoding(), channels) : WavReader.recording(file);
            case SIGMF -> readPair(file, stated == null ? null : format.encoding(), channels, warnings);
            case SIGMF_ARCHIVE -> SigmfArchive.read(file, warnings);
        };
    }

    private static Optional<Recording> readHeaded(Path file, Consumer<String> warnings) throws IOException {
        if (WavReader.recognises(file)) {
            return Optional.of(WavReader.recording(file));
        }
        Optional<Recording> sdrangel = SdriqFile.read(file, warnings);
        return sdrangel.isPresent() ? sdrangel : MetaFile.read(file, warnings);
    }

    /** Data that has lost its metadata can still be read, given its format. */
    private static Recording readPair(
            Path file, @Nullable SampleEncoding stated, int channels, Consumer<String> warnings) throws IOException {
        SigmfPair pair = SigmfPair.of(file);
        return stated != null && !Files.exists(pair.meta())
                ? Recording.raw(pair.data(), stated, channels)
                : pair.read(warnings);
    }

    static RawSampleSink create(String name, SampleFormat format, int channels, StreamInfo info, Creator files)
            throws IOException {
        SampleEncoding encoding = format.encoding();
        if (format.container() == Container.RAW) {
            return new RawSampleSink(files.create(name), encoding);
        }
        if (format.container() == Container.WAV) {
            ChannelCount.require("the WAV file " + name, 1, channels);
            WavEnvelope wav = WavEnvelope.of(encoding, info.sampleRate().orElseThrow());
            return new RawSampleSink(new HeadedSink(files.create(name), wav), wav.encoding());
        }
        Path path = Names.path(name);
        byte[] metadata = SigmfMetadata.write(encoding, channels, info);
        if (format.container() == Container.SIGMF_ARCHIVE) {
            return new RawSampleSink(
                    new HeadedSink(files.create(name), SigmfArchive.envelope(path, metadata)), encoding);
        }
        SigmfPair pair = SigmfPair.of(path);
        OutputFile meta = files.create(pair.meta().toString());
        OutputFile data = files.create(pair.data().toString());
        return new RawSampleSink(SigmfPair.sink(meta, metadata, data), encoding);
    }
}
