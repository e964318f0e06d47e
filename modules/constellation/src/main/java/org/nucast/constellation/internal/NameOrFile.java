package org.nucast.constellation.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.nucast.constellation.Catalogue;
import org.nucast.dsp.internal.Spelling;

/** Tells the name of a built-in constellation from that of a file, wherever a user may write either. */
public final class NameOrFile {
    private NameOrFile() {}

    /** The catalogue's spelling of a name like 64QAM, QAM-64 or NUQ64_2D; any other text in lower case. */
    public static String name(String text) {
        String bare =
                Spelling.bare(text).replaceFirst("^(\\d+)(qam|nuq)", "$2$1").replaceFirst("^qam4$", "qpsk");
        return Catalogue.names().stream()
                .filter(name -> Spelling.bare(name).equals(bare))
                .findFirst()
                .orElse(text.toLowerCase(Locale.ROOT));
    }

    /**
     * The file that the text stands for, or nothing if it is a name. The catalogue's names come first, in any case of
     * letters. Other text is a file if it has a dot or a slash, or if there is such a file.
     *
     * @param locate finds a relative path, which depends on where the text was written
     */
    public static Optional<Path> file(String text, UnaryOperator<Path> locate) {
        if (Catalogue.names().contains(text.toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        try {
            Path file = locate.apply(Path.of(text));
            return text.contains(".") || text.contains("/") || Files.exists(file)
                    ? Optional.of(file)
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty(); // It is then refused as a name.
        }
    }
}
