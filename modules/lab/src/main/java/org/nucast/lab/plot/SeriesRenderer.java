package org.nucast.lab.plot;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.labels.ItemLabelAnchor;
import org.jfree.chart.labels.ItemLabelPosition;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.nucast.lab.plot.Series.Kind;

/** Draws those points of one series that the axes can show. */
@SuppressWarnings("serial")
final class SeriesRenderer extends XYErrorRenderer {
    private final Series series;
    private final int[] shown;
    private final double dotRadius;
    private final double largestWeight;

    SeriesRenderer(Series series, int colour, Axis x, Axis y) {
        this.series = series;
        shown = IntStream.range(0, series.x.length)
                .filter(n -> x.canShow(series.x[n]) && y.canShow(series.y[n]))
                .toArray();
        dotRadius = Math.clamp(45 / Math.sqrt(shown.length), 1.2, 4.5);
        largestWeight = Arrays.stream(series.weights).max().orElse(0);

        setSeriesPaint(0, Theme.colour(colour));
        setSeriesStroke(0, Theme.line(series.x.length > 300 ? 1 : 1.7f, series.dashed));
        setSeriesShape(0, marker(colour));
        setSeriesLinesVisible(0, series.kind == Kind.CURVE || series.kind == Kind.LINE);
        setSeriesShapesVisible(0, series.kind != Kind.LINE);
        setSeriesVisibleInLegend(0, !series.name.isEmpty());
        setDrawSeriesLineAsPath(true);
        setLegendLine(new Line2D.Double(-13, 0, 13, 0));
        boolean hollow = series.dashed || series.kind == Kind.UPPER_BOUNDS;
        setSeriesShapesFilled(0, !hollow);
        setDrawOutlines(hollow);
        setSeriesOutlineStroke(0, Theme.THIN);
        setDrawXError(false);
        setDrawYError(!Arrays.equals(series.low, series.high));
        setErrorStroke(Theme.THIN);
        setCapLength(5);
        if (!series.labels.isEmpty()) {
            showLabels();
        }
    }

    /** The points, with intervals that reach below a logarithmic axis cut off at {@code floor}. */
    YIntervalSeriesCollection dataset(double floor) {
        YIntervalSeries points = new YIntervalSeries(Theme.printable(series.name), false, true);
        for (int n : shown) {
            points.add(series.x[n], series.y[n], Math.max(series.low[n], floor), series.high[n]);
        }
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        dataset.addSeries(points);
        return dataset;
    }

    @Override
    public Shape getItemShape(int row, int item) {
        if (largestWeight <= 0) {
            return super.getItemShape(row, item);
        }
        double radius = 1.5 * dotRadius * Math.sqrt(series.weights[shown[item]] / largestWeight);
        return Theme.dot(Math.max(1.2, radius));
    }

    private Shape marker(int colour) {
        return switch (series.kind) {
            case SCATTER -> Theme.dot(dotRadius);
            case UPPER_BOUNDS -> ShapeUtils.createDownTriangle(4.2f);
            case CURVE, LINE -> Theme.marker(colour);
        };
    }

    private void showLabels() {
        setDefaultItemLabelGenerator((dataset, row, item) -> Theme.printable(series.labels.get(shown[item])));
        setDefaultItemLabelsVisible(true);
        setDefaultItemLabelPaint(Theme.INK);
        setDefaultItemLabelFont(Theme.SMALL.deriveFont(Math.clamp(72 / (float) Math.sqrt(shown.length), 5, 11)));
        ItemLabelPosition above = new ItemLabelPosition(ItemLabelAnchor.OUTSIDE12, TextAnchor.BOTTOM_CENTER);
        setDefaultPositiveItemLabelPosition(above);
        setDefaultNegativeItemLabelPosition(above);
    }
}
