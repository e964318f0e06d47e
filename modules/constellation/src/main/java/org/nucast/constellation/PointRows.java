package org.nucast.constellation;

import java.util.List;
import org.nucast.dsp.InvalidInputException;

/**
 * The cells of a constellation file.
 *
 * @param header in lower case; empty if the file has none
 */
record PointRows(String name, List<String> header, int headerLine, char delimiter, List<PointRows.Row> rows) {
    record Row(int line, List<String> cells) {
        /** Empty beyond the row's end. */
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    static PointRows withoutHeader(String name, char delimiter, List<Row> rows) {
        return new PointRows(name, List.of(), 0, delimiter, rows);
    }

    static InvalidInputException error(String name, int line, String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }

    InvalidInputException error(int line, String cause) {
        return error(name, line, cause);
    }

    int width() {
        return header.isEmpty() ? rows.getFirst().cells().size() : header.size();
    }

    List<String> column(int index) {
        return rows.stream().map(row -> row.cell(index)).toList();
    }
}
