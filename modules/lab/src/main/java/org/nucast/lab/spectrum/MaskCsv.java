package org.nucast.lab.spectrum;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.constellation.internal.VersionLine;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.dsp.internal.run.Warnings;

/** Reads a mask from a table with the columns {@code offset_hz} and {@code level_db}, however a spreadsheet saved it. */
final class MaskCsv {
    private static final int FORMAT_VERSION = 1;
    private static final int MAX_BYTES = 1 << 16;
    private static final String OFFSET = "offset_hz";
    private static final String LEVEL = "level_db";
    private static final String ATTENUATION = "attenuation_db";

    /** A limit that is no further above the carriers may be meant for their ripple. */
    private static final double MAX_RIPPLE_DB = 10;

    private static final Pattern NO_DATA = Pattern.compile("[\\s,;|\"]*+(#.*)?");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)(e[+-]?\\d{1,2})?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final String name;
    private final NavigableMap<Double, Double> points = new TreeMap<>();
    private List<String> header = List.of();
    private char delimiter;
    private int line;

    private MaskCsv(String name) {
        this.name = name;
    }

    static Mask read(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new InvalidInputException("'" + file + "' is no mask; name non-critical, critical or a CSV file");
        }
        String name = String.valueOf(file.getFileName());
        FileLedger.reads(file);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InvalidInputException(name + " is larger than the 64 KiB that a mask may be");
            }
            return new MaskCsv(name).parse(SpreadsheetText.decode(name, bytes));
        }
    }

    private Mask parse(String text) {
        text.toLowerCase(Locale.ROOT).lines().forEach(this::readLine);
        if (points.size() < 2) {
            throw new InvalidInputException(
                    name + " needs the header " + OFFSET + "," + LEVEL + " and two rows or more");
        }
        if (header.contains(LEVEL)) {
            checkSign();
        } else {
            points.replaceAll((offset, attenuation) -> -Math.abs(attenuation) + 0.0);
        }
        return new Mask(name, points);
    }

    /** A mask that lies wholly above the carriers passes any signal. */
    private void checkSign() {
        double highest = Collections.max(points.values());
        if (Collections.min(points.values()) < 0 || highest == 0) {
            return;
        }
        String doubt = name + " has no level below the carriers'; if its levels are attenuations, make them negative or"
                + " call the column " + ATTENUATION;
        if (highest > MAX_RIPPLE_DB) {
            throw new InvalidInputException(doubt);
        }
        Warnings.warn(doubt);
    }

    private void readLine(String text) {
        line++;
        Optional<String> version = VersionLine.newerThan(FORMAT_VERSION, text);
        if (version.isPresent()) {
            throw error("format version " + version.get() + " is newer than this nucast reads; update nucast");
        }
        if (header.isEmpty() || (points.isEmpty() && text.contains("offset"))) {
            seekHeader(text.replaceFirst("^\\s*#", "")); // numpy writes it as a comment.
            return;
        }
        if (NO_DATA.matcher(text).matches()) {
            return;
        }
        List<String> cells = SpreadsheetText.cells(text, delimiter).orElseThrow(() -> error("a quote is out of place"));
        if (cells.size() > header.size()) {
            throw error("it has more cells than the header");
        }
        if (points.put(number(cells, OFFSET), number(cells, header.contains(LEVEL) ? LEVEL : ATTENUATION)) != null) {
            throw error("its frequency has come before; for a step, move one point by a hertz");
        }
    }

    /** Whatever stands above the header is a title. "Offset (Hz)" will do for a column's name. */
    private void seekHeader(String text) {
        for (char candidate : ",;\t| ".toCharArray()) {
            List<String> cells = SpreadsheetText.cells(text, candidate).orElse(List.of()).stream()
                    .map(cell -> cell.replaceAll("\\W+", " ").strip().replace(' ', '_'))
                    .toList();
            if (cells.contains(OFFSET) && (cells.contains(LEVEL) || cells.contains(ATTENUATION))) {
                header = cells;
                delimiter = candidate;
                return;
            }
        }
    }

    private double number(List<String> cells, String column) {
        int index = header.indexOf(column);
        String cell = index < cells.size() ? cells.get(index) : "";
        boolean ambiguous =
                column.equals(OFFSET) && MAYBE_THOUSANDS.matcher(cell).matches();
        if (ambiguous || !NUMBER.matcher(cell).matches()) {
            throw error(
                    column + " is " + SpreadsheetText.quote(cell) + "; write a plain number, like 2100000 or -40.5");
        }
        // Adding zero turns -0 into 0, which a sorted map would tell apart.
        return Double.parseDouble(cell.replace(',', '.')) + 0.0;
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }
}
