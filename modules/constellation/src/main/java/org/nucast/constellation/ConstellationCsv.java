package org.nucast.constellation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.constellation.internal.VersionLine;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.WholeFile;
import org.nucast.dsp.internal.run.FileLedger;

/**
 * Constellation files: CSV with the columns {@code label,i,q} and optionally {@code probability}, at any scale.
 *
 * <p>{@code #} starts a comment. Two comments have a meaning: {@code # format_version: 1} and {@code # placement: 0 1
 * 3 2}. A file that has been through a spreadsheet reads the same, or is refused with line and cause. So do the
 * tables and lists that other tools write; where they have no labels, the order of the points gives them.
 */
public final class ConstellationCsv {
    /** Room for the largest set in UTF-16 with the longest labels. */
    public static final int MAX_BYTES = 2 << 20;

    static final int FORMAT_VERSION = 1;

    private ConstellationCsv() {}

    /** Reads a set, and names it after its file. */
    public static Constellation read(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            String cause = Files.isDirectory(file) ? "a folder" : Files.exists(file) ? "not readable" : "not there";
            throw new InvalidInputException("the constellation file " + file + " is " + cause);
        }
        String name = String.valueOf(file.getFileName());
        FileLedger.reads(file);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InvalidInputException(
                        name + " is larger than the " + (MAX_BYTES >> 20) + " MiB that a constellation file may be");
            }
            return new CsvPoints(name).parse(SpreadsheetText.decode(name, bytes));
        }
    }

    /** Writes a set at unit power. An existing file is replaced whole or not at all. */
    public static void write(Constellation set, Path file, List<String> comments) throws IOException {
        WholeFile.write(file, format(set, comments));
    }

    /** The text that {@link #write} stores. */
    public static String format(Constellation set, List<String> comments) {
        StringBuilder text = new StringBuilder();
        comments.stream().flatMap(String::lines).forEach(line -> text.append("# " + line + "\n"));
        text.append(VersionLine.of(FORMAT_VERSION));
        if (!set.placement().isEmpty()) {
            text.append(set.placement().stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ", "# placement: ", "\n")));
        }
        boolean weighted = IntStream.range(0, set.size()).anyMatch(n -> set.probability(n) != 1.0 / set.size())
                || !set.hasFixedLength();
        text.append(weighted ? "label,i,q,probability\n" : "label,i,q\n");
        for (int n = 0; n < set.size(); n++) {
            text.append(String.format(Locale.ROOT, "%s,%.10f,%.10f", set.label(n), set.i(n), set.q(n)));
            text.append(weighted ? "," + set.probability(n) + "\n" : "\n");
        }
        return text.toString();
    }
}
