package org.nucast.constellation.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.nucast.dsp.InvalidInputException;

/** Undoes what spreadsheets and editors do to a table's text: encodings, quotes, typographic signs. */
public final class SpreadsheetText {
    private SpreadsheetText() {}

    public static String decode(String name, byte[] bytes) {
        String text = new String(bytes, charset(bytes));
        if (text.startsWith("PK\3\4") || text.indexOf('\0') >= 0) {
            throw new InvalidInputException(name + " is not a text file; from a spreadsheet, save it as CSV");
        }
        return text.replaceAll("[\\uFEFF\\u200B\\x1A]", "")
                .replaceAll("[\\u00A0\\u202F]", " ")
                .replaceAll("[\\u2212\\u2013]", "-");
    }

    /** Only titles and comments hold letters beyond ASCII, so taking one code page for another does no harm. */
    private static Charset charset(byte[] bytes) {
        int start = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (start == 0xFFFE0000 || start == 0x0000FEFF) {
            return StandardCharsets.UTF_32;
        }
        if (start >>> 16 == 0xFFFE || (start & 0x00FF00FF) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (start >>> 16 == 0xFEFF || (start & 0xFF00FF00) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return Charset.forName("windows-1252");
        }
    }

    /** The trimmed cells of a row up to any comment, without empty ones at its end; nothing if a quote is open. */
    public static Optional<List<String>> cells(String row, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<String> cells = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(delimiter == ' ' ? row.strip().replaceAll(" +", " ") : row, format)) {
            parser.forEach(record -> record.forEach(cell -> cells.add(cell.strip())));
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
        for (int n = 0; n < cells.size(); n++) {
            int comment = cells.get(n).indexOf('#');
            if (comment >= 0) {
                cells.set(n, cells.get(n).substring(0, comment).strip());
                cells.subList(n + 1, cells.size()).clear();
            }
        }
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        return Optional.of(cells);
    }

    /** A cell as an error message quotes it: short, and without control characters. */
    public static String quote(String cell) {
        String shown = cell.length() > 70 ? cell.substring(0, 70) + "..." : cell;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
