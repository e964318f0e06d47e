package org.nucast.constellation;

import static org.nucast.constellation.internal.SpreadsheetText.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Warnings;

/** The labels of a constellation file, from strings of bits, from decimal numbers or from the order of its rows. */
final class CsvLabels {
    /** Bits, bare or guarded as text ({@code '01}, {@code ="01"}, {@code 0b01}) or turned into a decimal number. */
    private static final Pattern BITS = Pattern.compile("(?:'|=\"|0b)?([01]++)(?:[.,]0++)?['\"]?");

    private CsvLabels() {}

    static boolean isBits(String cell) {
        return BITS.matcher(cell).matches();
    }

    /** Whether the cells count the rows, in any order, from 0 or from 1. */
    static boolean areNumbering(List<String> cells) {
        double[] sorted =
                cells.stream().mapToDouble(CsvNumbers::valueOf).sorted().toArray();
        return sorted.length > 0
                && (sorted[0] == 0 || sorted[0] == 1)
                && IntStream.range(0, sorted.length).allMatch(n -> sorted[n] == sorted[0] + n);
    }

    static boolean couldBe(List<String> cells) {
        return areNumbering(cells)
                || (cells.stream().allMatch(CsvLabels::isBits)
                        && Set.copyOf(cells).size() == cells.size());
    }

    static List<String> read(PointRows table, int column) {
        int count = table.rows().size();
        boolean fillsBits = count > 1 && Integer.bitCount(count) == 1;
        if (column == CsvColumns.NONE) {
            if (!fillsBits) {
                throw new InvalidInputException(table.name() + " has " + count
                        + " points and no labels; without labels it needs 2, 4, 8 or another power of two");
            }
            Warnings.warn(table.name() + " has no labels, so each point's place gives it one: the first is all zeros");
            return IntStream.range(0, count).mapToObj(n -> binary(n, count)).toList();
        }
        List<String> cells = table.column(column);
        if (fillsBits && areNumbering(cells) && !cells.stream().allMatch(CsvLabels::isBits)) {
            int first =
                    (int) cells.stream().mapToDouble(CsvNumbers::valueOf).min().orElseThrow();
            if (first == 1) {
                Warnings.warn(table.name() + " counts its labels from 1, so 1 is taken for all zeros");
            }
            return cells.stream()
                    .map(cell -> binary((int) CsvNumbers.valueOf(cell) - first, count))
                    .toList();
        }
        return padded(
                table,
                table.rows().stream().map(row -> bits(table, row, column)).toList());
    }

    private static String binary(int value, int count) {
        return Integer.toBinaryString(count | value).substring(1);
    }

    private static String bits(PointRows table, PointRows.Row row, int column) {
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw table.error(row.line(), "the column label has no value");
        }
        Matcher label = BITS.matcher(cell);
        // 1,000 is either the label 1 with decimals or the label 1000 with its thousands marked.
        if (!label.matches() || cell.matches("\\d{1,3}[.,]000")) {
            String hint = cell.matches("\\d+")
                    ? ", and the labels are not the numbers 0 to 2^n - 1, each once"
                    : CsvNumbers.isReal(cell) ? "; in a spreadsheet, format the column as text" : "";
            throw table.error(row.line(), "the label " + quote(cell) + " is not a string of 0 and 1" + hint);
        }
        if (label.group(1).length() > Constellation.MAX_LABEL_BITS) {
            throw table.error(row.line(), "a label has at most " + Constellation.MAX_LABEL_BITS + " bits");
        }
        return label.group(1);
    }

    /**
     * Restores leading zeros that a spreadsheet dropped. That is safe when every label fits the length that the number
     * of points calls for, since a prefix code of varying length always has a longer one.
     */
    private static List<String> padded(PointRows table, List<String> written) {
        int longest = written.stream().mapToInt(String::length).max().orElse(0);
        boolean fixedLength = longest <= Integer.SIZE - Integer.numberOfLeadingZeros(written.size() - 1);
        boolean zerosKept = written.stream().anyMatch(label -> label.matches("0.+"));
        boolean pad = fixedLength && (Integer.bitCount(written.size()) == 1 || (written.contains("1") && !zerosKept));
        Map<String, Integer> lines = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (int n = 0; n < written.size(); n++) {
            String label = "0".repeat(pad ? longest - written.get(n).length() : 0) + written.get(n);
            int line = table.rows().get(n).line();
            Integer earlier = lines.put(label, line);
            if (earlier != null) {
                String hint = pad || zerosKept ? "" : "; if leading zeros were lost, format the column as text";
                throw table.error(line, "label " + label + " appears twice, first on line " + earlier + hint);
            }
            labels.add(label);
        }
        return labels;
    }
}
