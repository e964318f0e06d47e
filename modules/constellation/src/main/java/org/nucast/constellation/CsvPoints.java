package org.nucast.constellation;

import static org.nucast.constellation.internal.SpreadsheetText.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.constellation.internal.VersionLine;
import org.nucast.dsp.InvalidInputException;

/** Parses the text of one constellation file. */
final class CsvPoints {
    private static final int MAX_LINE_LENGTH = 4096;
    private static final int MAX_TITLE_LINES = 100;
    private static final List<String> REQUIRED_COLUMNS = List.of("label", "i", "q");
    private static final String PROBABILITY = "probability";

    private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*+");
    private static final Pattern COMMENT = Pattern.compile("[\\s,;|\"]*+#\\s*+(.*)", Pattern.DOTALL);
    private static final Pattern PLACEMENT = Pattern.compile("(?i)placement\\s*:([\\d\\s,;|\"-]*+)");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    /** Bits, bare or guarded as text ({@code '01}, {@code ="01"}, {@code 0b01}) or turned into a decimal number. */
    private static final Pattern LABEL = Pattern.compile("(?:'|=\"|0b)?([01]++)(?:[.,]0++)?['\"]?");

    private record Row(int line, String label, double i, double q, double probability) {}

    private final String name;
    private final List<Row> rows = new ArrayList<>();
    private List<String> header = List.of();
    private List<Integer> placement = List.of();
    private char delimiter;
    private int line;
    private int titleLines;
    private int decimalPointLine;
    private int decimalCommaLine;
    private boolean commaIsSurelyDecimal;

    CsvPoints(String name) {
        this.name = name;
    }

    Constellation parse(String text) {
        text.lines().forEach(this::readLine);
        if (header.isEmpty()) {
            throw text.isBlank() ? new InvalidInputException(name + " is empty") : noHeader();
        }
        if (decimalCommaLine > 0 && !commaIsSurelyDecimal) {
            throw error(decimalCommaLine, "a comma may mark decimals or thousands here; use decimal points");
        }
        Constellation set = Constellation.of(
                name,
                labels(),
                rows.stream().mapToDouble(Row::i).toArray(),
                rows.stream().mapToDouble(Row::q).toArray(),
                header.contains(PROBABILITY)
                        ? rows.stream().mapToDouble(Row::probability).toArray()
                        : null);
        return placement.isEmpty() ? set : set.withPlacement(placement);
    }

    private void readLine(String text) {
        line++;
        if (text.length() > MAX_LINE_LENGTH) {
            throw error(line, "it is longer than " + MAX_LINE_LENGTH + " characters");
        }
        Optional<String> version = VersionLine.newerThan(ConstellationCsv.FORMAT_VERSION, text);
        if (version.isPresent()) {
            throw error(line, "format version " + version.get() + " is newer than this nucast reads; update nucast");
        }
        if (BLANK.matcher(text).matches()) {
            return;
        }
        Matcher comment = COMMENT.matcher(text);
        if (comment.matches()) {
            readComment(comment.group(1));
        } else if (header.isEmpty()) {
            seekHeader(text);
        } else {
            readRow(SpreadsheetText.cells(text, delimiter).orElseThrow(() -> error(line, "a quote is out of place")));
        }
    }

    private void readComment(String text) {
        Matcher setting = PLACEMENT.matcher(text);
        if (!setting.matches()) {
            return;
        }
        String value = setting.group(1).replaceAll("[^\\d-]+", " ").strip();
        if (!value.matches("\\d{1,9}( \\d{1,9}){0,61}")) {
            throw error(line, quote(text) + " needs whole numbers from 0 up");
        }
        placement = Arrays.stream(value.split(" ", -1)).map(Integer::valueOf).toList();
    }

    /** The header shows the delimiter too. Whatever stands above it is a title. */
    private void seekHeader(String text) {
        for (char candidate : ",;\t| ".toCharArray()) {
            List<String> cells = SpreadsheetText.cells(text.toLowerCase(Locale.ROOT), candidate)
                    .orElse(List.of());
            boolean prose = candidate == ' ' && cells.size() > REQUIRED_COLUMNS.size() + 1;
            if (cells.containsAll(REQUIRED_COLUMNS) && !prose) {
                cells.forEach(column -> checkColumn(column, cells));
                header = cells;
                delimiter = candidate;
                return;
            }
        }
        if (++titleLines > MAX_TITLE_LINES) {
            throw noHeader();
        }
    }

    /** Other columns are ignored, unless one looks meant for the probabilities. */
    private void checkColumn(String column, List<String> all) {
        boolean known = REQUIRED_COLUMNS.contains(column) || column.equals(PROBABILITY);
        if (known && all.indexOf(column) != all.lastIndexOf(column)) {
            throw error(line, "the column " + quote(column) + " appears twice");
        }
        if (!known && !all.contains(PROBABILITY) && column.matches("p|prior|prob.*")) {
            throw error(line, "the column " + quote(column) + " is unknown; call it " + PROBABILITY);
        }
    }

    private void readRow(List<String> cells) {
        if (cells.size() > header.size()) {
            String hint = delimiter == ',' ? "; decimal commas need semicolons between the columns" : "";
            throw error(line, "it has " + cells.size() + " cells under " + header.size() + " headings" + hint);
        }
        if (rows.size() == Constellation.MAX_POINTS) {
            throw error(line, "a constellation has at most " + Constellation.MAX_POINTS + " points");
        }
        String label = label(cell(cells, "label"));
        double probability = header.contains(PROBABILITY) ? number(cells, PROBABILITY) : 1;
        if (probability < 0) {
            throw error(line, "the probability is negative");
        }
        rows.add(new Row(line, label, number(cells, "i"), number(cells, "q"), probability));
    }

    private String cell(List<String> cells, String column) {
        int index = header.indexOf(column);
        if (index >= cells.size() || cells.get(index).isEmpty()) {
            throw error(line, "the column " + column + " has no value");
        }
        return cells.get(index);
    }

    private String label(String cell) {
        Matcher label = LABEL.matcher(cell);
        // 1,000 is either the label 1 with decimals or the label 1000 with its thousands marked.
        if (!label.matches() || cell.matches("\\d{1,3}[.,]000")) {
            String hint = NUMBER.matcher(cell).matches() ? "; in a spreadsheet, format the column as text" : "";
            throw error(line, "the label " + quote(cell) + " is not a string of 0 and 1" + hint);
        }
        if (label.group(1).length() > Constellation.MAX_LABEL_BITS) {
            throw error(line, "a label has at most " + Constellation.MAX_LABEL_BITS + " bits");
        }
        return label.group(1);
    }

    private double number(List<String> cells, String column) {
        String cell = cell(cells, column);
        boolean percent = column.equals(PROBABILITY) && cell.endsWith("%");
        String digits = percent ? cell.substring(0, cell.length() - 1).strip() : cell;
        double value = NUMBER.matcher(digits).matches() ? Double.parseDouble(digits.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error(line, quote(cell) + " in the column " + column + " is not a finite number");
        }
        noteDecimalMark(digits);
        return percent ? value / 100 : value;
    }

    /** Where a file has both marks, one of them may group thousands. */
    private void noteDecimalMark(String digits) {
        if (digits.contains(",")) {
            decimalCommaLine = line;
            commaIsSurelyDecimal |=
                    delimiter == ';' || !THOUSANDS.matcher(digits).matches();
        } else if (digits.contains(".")) {
            decimalPointLine = line;
        }
        if (decimalCommaLine > 0 && decimalPointLine > 0) {
            int other = Math.min(decimalCommaLine, decimalPointLine);
            throw error(line, quote(digits) + " has another decimal mark than line " + other + "; use one throughout");
        }
    }

    /**
     * Restores leading zeros that a spreadsheet dropped. That is safe when every label fits the length that the number
     * of points calls for, since a prefix code of varying length always has a longer one.
     */
    private List<String> labels() {
        int longest = rows.stream().mapToInt(row -> row.label().length()).max().orElse(0);
        boolean fixedLength = longest <= Integer.SIZE - Integer.numberOfLeadingZeros(rows.size() - 1);
        boolean zerosKept = rows.stream().anyMatch(row -> row.label().matches("0.+"));
        boolean bareOne = rows.stream().anyMatch(row -> row.label().equals("1"));
        boolean pad = fixedLength && (Integer.bitCount(rows.size()) == 1 || (bareOne && !zerosKept));
        Map<String, Integer> lines = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Row row : rows) {
            String label = "0".repeat(pad ? longest - row.label().length() : 0) + row.label();
            Integer earlier = lines.put(label, row.line());
            if (earlier != null) {
                String hint = pad || zerosKept ? "" : "; if leading zeros were lost, format the column as text";
                throw error(row.line(), "label " + label + " appears twice, first on line " + earlier + hint);
            }
            labels.add(label);
        }
        return labels;
    }

    private InvalidInputException noHeader() {
        return new InvalidInputException(name + " has no header row with the columns label, i and q");
    }

    private InvalidInputException error(int at, String cause) {
        return new InvalidInputException(name + ", line " + at + ": " + cause);
    }
}
