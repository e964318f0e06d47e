package org.nucast.lab.plot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/** One panel: series on a pair of axes. Nothing is drawn, and no chart library loaded, until it is written. */
public final class Plot {
    /** Divides the plane into numbered regions. */
    @FunctionalInterface
    public interface Regions {
        int at(double x, double y);
    }

    record Rule(double value, String label) {}

    final String title;
    final Axis x;
    final Axis y;
    final List<Series> series = new ArrayList<>();
    final List<Rule> horizontalLines = new ArrayList<>();
    final List<Rule> verticalLines = new ArrayList<>();

    @Nullable
    Regions regions;

    boolean equalAxes;
    private int width;
    private int height;

    public Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Refuses a file that no plot could be written to. Call it before long work. */
    public static void requireFormat(Path file) {
        ImageFormat.of(file);
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InvalidInputException("cannot write " + file + ": its folder does not exist");
        }
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("cannot write " + file + ": it is a folder");
        }
    }

    public Plot add(Series more) {
        series.add(more);
        return this;
    }

    public Plot horizontalLine(double value, String label) {
        horizontalLines.add(new Rule(value, label));
        return this;
    }

    public Plot verticalLine(double value, String label) {
        verticalLines.add(new Rule(value, label));
        return this;
    }

    /** Tints the regions and draws their borders, behind the series. */
    public Plot regions(Regions regions) {
        this.regions = regions;
        return this;
    }

    /** Makes the panel square, with one scale on both axes and, unless they have ranges, the origin in the middle. */
    public Plot equalAxes() {
        equalAxes = true;
        return this;
    }

    /** Sets the size in points. A PNG has one and a half pixels to the point. */
    public Plot size(int width, int height) {
        this.width = width;
        this.height = height;
        return this;
    }

    /** Writes SVG or PNG, as the file's name says. */
    public void write(Path file) throws IOException {
        Figure.grid(1, List.of(this)).write(file);
    }

    int width() {
        if (width > 0) {
            return width;
        }
        return equalAxes ? 560 : 720;
    }

    int height() {
        if (height > 0) {
            return height;
        }
        return equalAxes ? 580 : 480;
    }
}
