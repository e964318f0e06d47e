package org.nucast.constellation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nucast.constellation.internal.SpreadsheetText;
import org.nucast.dsp.InvalidInputException;

/** Finds the table in the text of a constellation file: its header, if it has one, its delimiter and its rows. */
final class CsvLayout {
    private static final int MAX_LINE_LENGTH = 4096;
    private static final int MAX_TITLE_LINES = 100;
    private static final int MAX_WORDS_IN_HEADER = 4;
    private static final List<String> OWN_COLUMNS = List.of("label", "i", "q");

    private static final Pattern NO_DATA = Pattern.compile("[\\s,;|\"]*+(#.*)?", Pattern.DOTALL);

    /** The names that tools give to columns that have none. */
    private static final Pattern NAMELESS = Pattern.compile("|\\d|(var|v|x|col|column|unnamed:) ?\\d+");

    private final String name;
    private final List<String> lines;

    /** The indices of the lines that are neither blank nor comments. */
    private final List<Integer> content;

    private CsvLayout(String name, List<String> lines) {
        this.name = name;
        this.lines = lines;
        content = IntStream.range(0, lines.size())
                .filter(n -> !NO_DATA.matcher(lines.get(n)).matches())
                .boxed()
                .toList();
    }

    static PointRows table(String name, List<String> lines) {
        CsvLayout layout = new CsvLayout(name, lines);
        return layout.headed(cells -> cells.containsAll(OWN_COLUMNS))
                .or(() -> PointList.table(name, lines))
                .or(() -> layout.headed(CsvColumns::namesPoints))
                .orElseGet(layout::unheaded);
    }

    /** Whatever stands above a header is a title. */
    private Optional<PointRows> headed(Predicate<List<String>> isHeader) {
        for (int index : content.subList(0, Math.min(content.size(), MAX_TITLE_LINES + 1))) {
            Optional<PointRows> table = under(index, lines.get(index), isHeader);
            if (table.isPresent()) {
                return table;
            }
        }
        return Optional.empty();
    }

    /** The header shows the delimiter too. */
    private Optional<PointRows> under(int index, String text, Predicate<List<String>> isHeader) {
        for (char delimiter : ",;\t| ".toCharArray()) {
            List<String> header = headings(text, delimiter);
            boolean prose = delimiter == ' ' && header.size() > MAX_WORDS_IN_HEADER;
            if (isHeader.test(header) && !prose) {
                requireShort(index);
                return Optional.of(new PointRows(name, header, index + 1, delimiter, rows(index + 1, delimiter)));
            }
        }
        return Optional.empty();
    }

    private static List<String> headings(String text, char delimiter) {
        return text.length() > MAX_LINE_LENGTH
                ? List.of()
                : SpreadsheetText.cells(text.toLowerCase(Locale.ROOT), delimiter)
                        .orElse(List.of());
    }

    /** The table begins at the first row of numbers. */
    private PointRows unheaded() {
        for (int n = 0; n < Math.min(content.size(), MAX_TITLE_LINES + 1); n++) {
            int index = content.get(n);
            requireShort(index);
            for (char delimiter : ";\t,| ".toCharArray()) {
                List<String> cells = headings(lines.get(index), delimiter);
                if (isData(cells) && cells.size() > 1) {
                    return from(index, delimiter);
                }
            }
            // A single column, whose cells may hold commas and spaces, or be followed by a comma.
            for (char delimiter : ";,".toCharArray()) {
                if (isData(headings(lines.get(index), delimiter))) {
                    return from(index, delimiter);
                }
            }
        }
        throw new InvalidInputException(
                name + " has no header row with the columns label, i and q, and no rows of numbers");
    }

    private static boolean isData(List<String> cells) {
        return !cells.isEmpty()
                && IntStream.range(0, cells.size()).allMatch(n -> {
                    String cell = cells.get(n);
                    return CsvNumbers.isReal(cell)
                            || CsvNumbers.isComplex(cell)
                            || CsvLabels.isBits(cell)
                            || (n == 0 && cell.isEmpty());
                });
    }

    private PointRows from(int first, char delimiter) {
        List<PointRows.Row> rows = rows(first, delimiter);
        if (isNumbering(rows)) {
            return PointRows.withoutHeader(name, delimiter, rows.subList(1, rows.size()));
        }
        int width = rows.getFirst().cells().size();
        for (int index = first - 1; index >= 0 && index >= first - MAX_TITLE_LINES; index--) {
            // numpy puts the header behind a # and with any delimiter; AFF3CT's names a column that is not there.
            String text = lines.get(index).replaceFirst("^[\\s\"]*[#%]+", "");
            for (char own : (delimiter + ",;\t ").toCharArray()) {
                List<String> header = headings(text, own);
                if (header.size() == width && CsvColumns.namesPoints(header)) {
                    return new PointRows(name, header, index + 1, delimiter, rows);
                }
            }
        }
        requireNoStrangeHeader(first, delimiter, width);
        return PointRows.withoutHeader(name, delimiter, rows);
    }

    /** Whether the first row is the header that pandas gives to columns without names: 0,1 and so on. */
    private static boolean isNumbering(List<PointRows.Row> rows) {
        String first = String.join(",", rows.getFirst().cells());
        return rows.size() > 2 && Integer.bitCount(rows.size() - 1) == 1 && first.matches(",?0(,1(,2(,3)?)?)?");
    }

    /** Columns such as radius and angle must not be taken for I and Q. */
    private void requireNoStrangeHeader(int first, char delimiter, int width) {
        int position = content.indexOf(first);
        if (position == 0 || width == 1) {
            return;
        }
        int above = content.get(position - 1);
        List<String> header = headings(lines.get(above), delimiter);
        boolean isComment = lines.get(above).stripLeading().startsWith("%");
        if (!isComment && header.size() == width && !header.stream().allMatch(NAMELESS.asMatchPredicate())) {
            throw PointRows.error(
                    name,
                    above + 1,
                    "the header row names no columns i and q, but " + SpreadsheetText.quote(String.join(",", header)));
        }
    }

    private List<PointRows.Row> rows(int first, char delimiter) {
        List<PointRows.Row> rows = new ArrayList<>();
        for (int index : content) {
            // One more than a constellation may have, since the first may yet turn out to be a header.
            if (index >= first && rows.size() <= Constellation.MAX_POINTS) {
                requireShort(index);
                List<String> cells = SpreadsheetText.cells(lines.get(index), delimiter)
                        .orElseThrow(() -> PointRows.error(name, index + 1, "a quote is out of place"));
                rows.add(new PointRows.Row(index + 1, cells));
            } else if (index >= first) {
                throw CsvPoints.tooMany(name, rows.getLast().line());
            }
        }
        return rows;
    }

    private void requireShort(int index) {
        if (lines.get(index).length() > MAX_LINE_LENGTH) {
            throw PointRows.error(name, index + 1, "it is longer than " + MAX_LINE_LENGTH + " characters");
        }
    }
}
