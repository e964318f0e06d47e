package org.nucast.lab.thesis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.sweep.CsvTable;

/** One figure: its panels, and the numbers behind them. */
final class Sheet {
    static final int PANEL_WIDTH = 520;
    static final int PANEL_HEIGHT = 400;

    final List<Plot> panels = new ArrayList<>();
    final CsvTable numbers = new CsvTable();
    private final List<String> columns;

    Sheet(String... columns) {
        this.columns = List.of(columns);
    }

    void add(Plot panel) {
        panels.add(panel.size(PANEL_WIDTH, PANEL_HEIGHT));
    }

    /** Adds a value for each column. */
    void addRow(Object... values) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int n = 0; n < values.length; n++) {
            row.put(columns.get(n), values[n]);
        }
        numbers.add(row);
    }
}
