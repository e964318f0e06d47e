package org.nucast.lab.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Rows of named values as CSV, with a column for each name in the order of its first appearance. */
public final class CsvTable {
    private static final int FORMAT_VERSION = 1;

    private final Set<String> columns = new LinkedHashSet<>();
    private final List<Map<String, Object>> rows = new ArrayList<>();

    public void add(Map<String, Object> row) {
        columns.addAll(row.keySet());
        rows.add(row);
    }

    /** The version is a last column rather than a comment, which spreadsheets and pandas would trip over. */
    public String text() throws IOException {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer =
                CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(text)) {
            for (String column : columns) {
                printer.print(column);
            }
            printer.printRecord("format_version");
            for (Map<String, Object> row : rows) {
                for (String column : columns) {
                    printer.print(cell(row.get(column)));
                }
                printer.printRecord(FORMAT_VERSION);
            }
        }
        return text.toString();
    }

    /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    private static Object cell(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case Double number when !Double.isFinite(number) -> "";
            case String words when words.matches("(?s)[=+\\-@\t\r].*") -> "'" + words;
            default -> value;
        };
    }
}
