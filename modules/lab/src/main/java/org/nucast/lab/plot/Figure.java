package org.nucast.lab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.nucast.dsp.internal.WholeFile;

/** Panels in rows and columns, in one file. */
public final class Figure {
    private final List<Plot> panels;
    private final int columns;
    private final int panelWidth;
    private final int panelHeight;

    private Figure(int columns, List<Plot> panels) {
        this.panels = List.copyOf(panels);
        this.columns = Math.min(columns, panels.size());
        panelWidth = panels.stream().mapToInt(Plot::width).max().orElseThrow();
        panelHeight = panels.stream().mapToInt(Plot::height).max().orElseThrow();
    }

    /** Lays the panels out row by row, each as large as the largest. */
    public static Figure grid(int columns, List<Plot> panels) {
        return new Figure(columns, panels);
    }

    /** Writes SVG or PNG, as the file's name says. */
    public void write(Path file) throws IOException {
        Plot.requireFormat(file);
        WholeFile.write(file, ImageFormat.of(file).render(this));
    }

    int width() {
        return columns * panelWidth;
    }

    int height() {
        return Math.ceilDiv(panels.size(), columns) * panelHeight;
    }

    void draw(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        for (int n = 0; n < panels.size(); n++) {
            int left = n % columns * panelWidth;
            int top = n / columns * panelHeight;
            new Chart(panels.get(n)).draw(graphics, new Rectangle2D.Double(left, top, panelWidth, panelHeight));
        }
    }
}
