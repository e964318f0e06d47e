package org.nucast.constellation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Points that are written as a list rather than a table: in brackets, as Python, numpy, MATLAB and GNU Radio print them,
 * or along one or two rows, as MATLAB saves a row vector.
 */
final class PointList {
    /** A list that opens a line, perhaps after a name and a function, as in {@code points = np.array([}. */
    private static final Pattern OPENING = Pattern.compile("\\s*+(?:\\w++[^=\\n]{0,40}=\\s*+)?[\\w.]*+\\(?+\\s*+\\[");

    private static final Pattern INNER_ROW = Pattern.compile("[(\\[]([^()\\[\\]]*+)[)\\]]");
    private static final Pattern SPACED_COMPLEX = Pattern.compile(
            "(?<=[\\d.]) *+([+-]) ++(?=[\\d.eE+-]++[ij])|(?<=[\\d.]) ++([+-])(?=[\\d.]++(?:[eE][+-]?\\d++)?[ij])");

    /** Fewer numbers in a row are those of one point. */
    private static final int MIN_ROW_VECTOR = 4;

    private PointList() {}

    /** Empty if the text is no list. */
    static Optional<PointRows> table(String name, List<String> text) {
        List<String> lines =
                text.stream().map(line -> line.replaceFirst("[#%].*", "")).toList();
        for (int n = 0; n < lines.size(); n++) {
            Matcher opening = OPENING.matcher(lines.get(n));
            if (opening.lookingAt()) {
                String rest = String.join("\n", lines.subList(n, lines.size())).substring(opening.end());
                return Optional.of(table(name, n + 1, bracketed(name, n + 1, rest)));
            }
        }
        List<String> filled =
                lines.stream().filter(line -> !line.isBlank()).limit(3).toList();
        List<List<String>> rows = filled.stream().map(PointList::items).toList();
        boolean numeric = rows.stream()
                .flatMap(List::stream)
                .allMatch(item -> CsvNumbers.isReal(item) || CsvNumbers.isComplex(item));
        return numeric && liesAlongRows(rows)
                ? Optional.of(table(name, lines.indexOf(filled.getFirst()) + 1, rows))
                : Optional.empty();
    }

    /** @param text from just after the opening bracket */
    private static List<List<String>> bracketed(String name, int line, String text) {
        int end = 0;
        for (int depth = 1; depth > 0; end++) {
            if (end == text.length()) {
                throw PointRows.error(name, line, "a bracket is left open");
            }
            depth += text.charAt(end) == '[' ? 1 : text.charAt(end) == ']' ? -1 : 0;
        }
        requireNoSymbolMap(name, line, text.substring(end));
        String list =
                text.substring(0, end - 1).replaceAll("(?:np|numpy)\\.(?:complex|float)\\d++\\(([^()]*+)\\)", "$1");
        if (items(list).stream().anyMatch(CsvNumbers::isComplex)) {
            return List.of(items(list.replaceAll("[()\\[\\]]", " ")));
        }
        List<String> inner =
                INNER_ROW.matcher(list).results().map(row -> row.group(1)).toList();
        return (inner.isEmpty() ? Arrays.stream(list.split("[;\\n]")) : inner.stream())
                .map(PointList::items)
                .filter(row -> !row.isEmpty())
                .toList();
    }

    /** Some of GNU Radio's blocks apply the map that goes with a list of points, and others do not. */
    private static void requireNoSymbolMap(String name, int line, String rest) {
        Matcher map = Pattern.compile("\\[([\\d,\\s]++)]").matcher(rest);
        List<String> values = map.find() ? items(map.group(1)) : List.of();
        if (IntStream.range(0, values.size()).anyMatch(n -> !values.get(n).equals(String.valueOf(n)))) {
            throw PointRows.error(
                    name,
                    line,
                    "the points are followed by a symbol map; put them in the order of their"
                            + " labels and leave it out, or write a table with the columns label, i and q");
        }
    }

    private static List<String> items(String text) {
        String joined = SPACED_COMPLEX.matcher(text).replaceAll("$1$2");
        return Arrays.stream(joined.split("[\\s,;\"]++"))
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** One row of complex numbers, or a row of I above a row of Q. Two rows that begin with 0 and 1 are labelled. */
    private static boolean liesAlongRows(List<List<String>> rows) {
        if (rows.size() == 1) {
            return rows.getFirst().size() > 1 && rows.getFirst().stream().anyMatch(CsvNumbers::isComplex);
        }
        return rows.size() == 2
                && rows.getFirst().size() >= MIN_ROW_VECTOR
                && rows.getFirst().size() == rows.getLast().size()
                && (rows.getFirst().size() > MIN_ROW_VECTOR
                        || !rows.stream().allMatch(row -> row.getFirst().matches("[01]")));
    }

    private static PointRows table(String name, int line, List<List<String>> rows) {
        if (rows.isEmpty()) {
            throw PointRows.error(name, line, "the list is empty");
        }
        Stream<List<String>> points = rows.size() == 1 || liesAlongRows(rows)
                ? IntStream.range(0, rows.getFirst().size())
                        .mapToObj(n -> rows.stream().map(row -> row.get(n)).toList())
                : rows.stream();
        return PointRows.withoutHeader(
                name, ',', points.map(cells -> new PointRows.Row(line, cells)).toList());
    }
}
