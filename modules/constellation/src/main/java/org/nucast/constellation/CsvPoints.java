package org.nucast.constellation;

import static org.nucast.constellation.internal.SpreadsheetText.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.constellation.internal.VersionLine;
import org.nucast.dsp.InvalidInputException;

/** Parses the text of one constellation file. */
final class CsvPoints {
    private static final Pattern PLACEMENT =
            Pattern.compile("(?i)[\\s,;|\"]*+#\\s*+(placement\\s*:([\\d\\s,;|\"-]*+))");

    private final String name;
    private List<Integer> placement = List.of();

    CsvPoints(String name) {
        this.name = name;
    }

    static InvalidInputException tooMany(String name, int line) {
        return PointRows.error(name, line, "a constellation has at most " + Constellation.MAX_POINTS + " points");
    }

    Constellation parse(String text) {
        if (text.isBlank()) {
            throw new InvalidInputException(name + " is empty");
        }
        List<String> lines = text.lines().toList();
        for (int n = 0; n < lines.size(); n++) {
            readSettings(lines.get(n), n + 1);
        }
        Constellation set = points(CsvLayout.table(name, lines));
        return placement.isEmpty() ? set : set.withPlacement(placement);
    }

    private void readSettings(String text, int line) {
        Optional<String> version = VersionLine.newerThan(ConstellationCsv.FORMAT_VERSION, text);
        if (version.isPresent()) {
            throw PointRows.error(
                    name, line, "format version " + version.get() + " is newer than this nucast reads; update nucast");
        }
        Matcher setting = PLACEMENT.matcher(text);
        if (setting.matches()) {
            String value = setting.group(2).replaceAll("[^\\d-]+", " ").strip();
            if (!value.matches("\\d{1,9}( \\d{1,9}){0,61}")) {
                throw PointRows.error(name, line, quote(setting.group(1)) + " needs whole numbers from 0 up");
            }
            placement =
                    Arrays.stream(value.split(" ", -1)).map(Integer::valueOf).toList();
        }
    }

    private Constellation points(PointRows table) {
        int count = table.rows().size();
        if (count > Constellation.MAX_POINTS) {
            throw tooMany(name, table.rows().get(Constellation.MAX_POINTS).line());
        }
        CsvColumns columns = CsvColumns.of(table);
        CsvNumbers numbers = new CsvNumbers(table);
        double[] i = new double[count];
        double[] q = new double[count];
        double[] probabilities = columns.probability() == CsvColumns.NONE ? null : new double[count];
        for (int n = 0; n < count; n++) {
            PointRows.Row row = table.rows().get(n);
            if (row.cells().size() > table.width()) {
                String hint = table.delimiter() == ',' ? "; decimal commas need semicolons between the columns" : "";
                throw table.error(
                        row.line(), "it has " + row.cells().size() + " cells in " + table.width() + " columns" + hint);
            }
            String first = cell(table, row, columns.i(), "i");
            CsvNumbers.Complex point = columns.q() == CsvColumns.NONE
                    ? numbers.complex(first, row.line(), "of points")
                    : new CsvNumbers.Complex(
                            numbers.real(first, row.line(), "i"),
                            numbers.real(cell(table, row, columns.q(), "q"), row.line(), "q"));
            i[n] = point.i();
            q[n] = point.q();
            if (probabilities != null) {
                probabilities[n] = probability(table, row, columns.probability(), numbers);
            }
        }
        numbers.requireClearDecimalMark();
        return Constellation.of(name, CsvLabels.read(table, columns.label()), i, q, probabilities);
    }

    private static double probability(PointRows table, PointRows.Row row, int column, CsvNumbers numbers) {
        String cell = cell(table, row, column, "probability");
        double value = numbers.real(cell.replaceFirst("\\s*%$", ""), row.line(), "probability");
        if (value < 0) {
            throw table.error(row.line(), "the probability is negative");
        }
        return cell.endsWith("%") ? value / 100 : value;
    }

    private static String cell(PointRows table, PointRows.Row row, int column, String heading) {
        if (row.cell(column).isEmpty()) {
            throw table.error(row.line(), "the column " + heading + " has no value");
        }
        return row.cell(column);
    }
}
