package org.nucast.io.internal.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.bytes.FileSource;

/** Where in a file the samples lie, and how to read them. */
public record Recording(
        Path file, List<FileSource.Extent> extents, SampleEncoding encoding, int channels, StreamInfo info) {
    /** Cuts each extent to whole instants, so that I, Q and the channels keep their places across a loop. */
    public Recording {
        int size = channels * encoding.bytesPerSample();
        List<FileSource.Extent> whole = new ArrayList<>();
        for (FileSource.Extent extent : extents) {
            if (extent.length() >= size) {
                whole.add(new FileSource.Extent(extent.start(), extent.length() / size * size));
            }
        }
        if (whole.isEmpty()) {
            throw new InvalidInputException(file + " is empty: it holds no samples");
        }
        extents = List.copyOf(whole);
    }

    /** A headerless file. Gqrx puts frequency and rate in the name. */
    public static Recording raw(Path file, SampleEncoding encoding, int channels) throws IOException {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        StreamInfo info = StreamInfo.UNKNOWN;
        if (name.contains("gqrx_")) {
            Matcher gqrx = Pattern.compile("gqrx_\\d{8}_\\d{6}_(\\d{1,12})_([1-9]\\d{0,11})_fc")
                    .matcher(name);
            if (gqrx.find()) {
                OptionalDouble frequency = OptionalDouble.of(Double.parseDouble(gqrx.group(1)));
                info = new StreamInfo(OptionalDouble.of(Double.parseDouble(gqrx.group(2))), frequency, Map.of());
            }
        }
        return new Recording(file, List.of(new FileSource.Extent(0, Files.size(file))), encoding, channels, info);
    }

    /** The same samples, read as the user says where that is not as the header does. */
    public Recording statedAs(@Nullable String format, Consumer<String> warnings) {
        return new Recording(file, extents, encoding.unlessStated(format, file.toString(), warnings), channels, info);
    }

    public long samples() {
        long bytes = 0;
        for (FileSource.Extent extent : extents) {
            bytes += extent.length();
        }
        return bytes / encoding.bytesPerSample();
    }
}
