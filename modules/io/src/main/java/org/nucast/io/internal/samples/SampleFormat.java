package org.nucast.io.internal.samples;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/**
 * The container of a stream of samples and their encoding in it. The name's extension gives them, unless a format is
 * stated.
 */
public record SampleFormat(Container container, SampleEncoding encoding) {
    public enum Container {
        RAW,
        WAV,
        SIGMF,
        SIGMF_ARCHIVE
    }

    private static final String CHOICES = "cf32, cs16, cs8, cu8, wav, sigmf or a complex SigMF datatype";

    /** Extensions that say nothing, under which GNU Radio's users keep cf32. */
    private static final List<String> NEUTRAL = List.of("", "raw", "iq", "bin", "dat", "complex", "fifo", "pipe");

    /**
     * The format that is stated, or else told by the name.
     *
     * @param isFile false for pipes and devices, whose names need not mean anything
     */
    public static SampleFormat of(String name, @Nullable String stated, boolean isFile) {
        String extension = extension(name);
        Container container = container(extension);
        if (stated == null) {
            Optional<SampleEncoding> encoding = SampleEncoding.named(extension);
            if (isFile && container == Container.RAW && encoding.isEmpty() && !NEUTRAL.contains(extension)) {
                throw new InvalidInputException("cannot tell the sample format of " + name
                        + "; name it .cf32, .cs16, .cs8, .cu8, .wav or .sigmf-meta, or give --format");
            }
            return new SampleFormat(container, encoding.orElse(usualEncoding(container)));
        }
        String format = stated.strip().toLowerCase(Locale.ROOT);
        Container statedContainer = container(format);
        if (statedContainer == Container.RAW) {
            SampleEncoding encoding = SampleEncoding.named(format)
                    .orElseThrow(
                            () -> new InvalidInputException("'" + stated + "' is no sample format; choose " + CHOICES));
            return new SampleFormat(container, encoding);
        }
        boolean namedAsPair = statedContainer == Container.SIGMF_ARCHIVE && container == Container.SIGMF;
        return new SampleFormat(namedAsPair ? container : statedContainer, usualEncoding(statedContainer));
    }

    /** The encoding that a format names; none if it names only a container. */
    public static Optional<SampleEncoding> encodingStatedBy(String format) {
        SampleFormat stated = of("", format, false);
        return stated.container() == Container.RAW ? Optional.of(stated.encoding()) : Optional.empty();
    }

    /** Whether the extension alone settles the format. */
    public static boolean isToldBy(String name) {
        String extension = extension(name);
        return container(extension) != Container.RAW
                || SampleEncoding.named(extension).isPresent();
    }

    private static SampleEncoding usualEncoding(Container container) {
        return container == Container.WAV ? SampleEncoding.CS16 : SampleEncoding.CF32;
    }

    private static Container container(String extension) {
        return switch (extension) {
            case "wav", "rf64" -> Container.WAV;
            case "sigmf-meta", "sigmf-data" -> Container.SIGMF;
            case "sigmf" -> Container.SIGMF_ARCHIVE;
            default -> Container.RAW;
        };
    }

    /** In lower case; empty if there is none. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }
}
