package org.nucast.lab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.nucast.lab.plot.Plot.Rule;

/** A {@link Plot} in JFreeChart's terms. */
final class Chart {
    static {
        // Otherwise the vertical axis's label reaches an SVG as outlines, which nobody can search or edit.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final Plot plot;
    private final XYPlot panel = new XYPlot();
    private final JFreeChart chart;

    Chart(Plot plot) {
        this.plot = plot;
        addAxes();
        addSeries();
        addRules();
        stylePanel();
        boolean legend = plot.series.stream().anyMatch(series -> !series.name.isEmpty());
        chart = new JFreeChart(Theme.printable(plot.title), Theme.TITLE, panel, legend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setTextAntiAlias(true);
        chart.setPadding(new RectangleInsets(8, 0, 6, 12));
        chart.getTitle().setPaint(Theme.INK);
        if (legend) {
            chart.getLegend().setMargin(0, 10, 0, 0);
            chart.getLegend().setItemFont(Theme.SMALL);
            chart.getLegend().setItemPaint(Theme.INK);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
    }

    void draw(Graphics2D graphics, Rectangle2D area) {
        if (plot.equalAxes) {
            padToSquare(area);
        }
        if (plot.regions != null) {
            panel.setBackgroundImage(RegionRaster.paint(
                    plot.regions,
                    panel.getDomainAxis().getRange(),
                    panel.getRangeAxis().getRange()));
            panel.setBackgroundImageAlpha(1);
        }
        chart.draw(graphics, area);
    }

    /** Only a trial drawing tells how much room the title, labels and legend leave for the data. */
    private void padToSquare(Rectangle2D area) {
        ChartRenderingInfo layout = new ChartRenderingInfo(null);
        Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        chart.draw(scratch, area, layout);
        scratch.dispose();
        if (panel.getDomainAxis() instanceof NumberAxis x && panel.getRangeAxis() instanceof NumberAxis y) {
            y.setTickUnit(x.getTickUnit());
        }
        Rectangle2D data = layout.getPlotInfo().getDataArea();
        double across = Math.max(0, data.getWidth() - data.getHeight()) / 2;
        double down = Math.max(0, data.getHeight() - data.getWidth()) / 2;
        RectangleInsets was = panel.getInsets();
        panel.setInsets(new RectangleInsets(
                was.getTop() + down, was.getLeft() + across, was.getBottom() + down, was.getRight() + across));
    }

    private void addAxes() {
        Range x = range(plot.x, values(series -> Stream.of(series.x), plot.verticalLines));
        Range y = range(plot.y, values(this::heights, plot.horizontalLines));
        for (Rule rule : plot.horizontalLines) {
            if (plot.y.logarithmic && !plot.y.hasRange() && rule.value() > y.getUpperBound() / 2) {
                // Room for the line's label.
                y = Range.expandToInclude(y, 2 * rule.value());
            }
        }
        if (plot.equalAxes) {
            double reach = 1.04 * Math.max(reach(x), reach(y));
            x = plot.x.hasRange() ? x : new Range(-reach, reach);
            y = plot.y.hasRange() ? y : new Range(-reach, reach);
        }
        panel.setDomainAxis(axis(plot.x, x));
        panel.setRangeAxis(axis(plot.y, y));
    }

    /** On a logarithmic axis, the foot of a wide interval may lie decades below all else. */
    private Stream<double[]> heights(Series series) {
        return Stream.of(series.y, series.high, plot.y.logarithmic ? series.y : series.low);
    }

    private static double reach(Range range) {
        return Math.max(-range.getLowerBound(), range.getUpperBound());
    }

    private DoubleStream values(Function<Series, Stream<double[]>> columns, List<Rule> rules) {
        return DoubleStream.concat(
                plot.series.stream().flatMap(columns).flatMapToDouble(Arrays::stream),
                rules.stream().mapToDouble(Rule::value));
    }

    private static Range range(Axis axis, DoubleStream values) {
        if (axis.hasRange()) {
            return new Range(axis.from, axis.to);
        }
        DoubleSummaryStatistics seen = values.filter(axis::canShow).summaryStatistics();
        double min = seen.getCount() == 0 ? 1 : seen.getMin();
        double max = seen.getCount() == 0 ? 1 : seen.getMax();
        if (axis.logarithmic) {
            double top = Math.ceil(Math.log10(max));
            double bottom = Math.min(top - 1, Math.floor(Math.log10(min)));
            return new Range(Math.pow(10, bottom), Math.pow(10, top));
        }
        double margin = max > min ? 0.04 * (max - min) : 0.5;
        return new Range(min - margin, max + margin);
    }

    private static NumberAxis axis(Axis axis, Range range) {
        String label = Theme.printable(axis.label);
        NumberAxis drawn;
        if (axis.logarithmic) {
            drawn = new DecadeAxis(label);
        } else if (axis.names.isEmpty()) {
            drawn = new NumberAxis(label);
            drawn.setNumberFormatOverride(new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        } else {
            SymbolAxis named = new SymbolAxis(
                    label, axis.names.stream().map(Theme::printable).toArray(String[]::new));
            named.setGridBandsVisible(false);
            drawn = named;
        }
        drawn.setRange(range);
        drawn.setLabelFont(Theme.LABEL);
        drawn.setLabelPaint(Theme.INK);
        drawn.setTickLabelFont(Theme.SMALL);
        drawn.setTickLabelPaint(Theme.INK);
        drawn.setTickLabelInsets(new RectangleInsets(7, 8, 7, 8));
        drawn.setAxisLineVisible(false);
        drawn.setTickMarksVisible(false);
        return drawn;
    }

    private void addSeries() {
        double floor = plot.y.logarithmic ? panel.getRangeAxis().getLowerBound() / 2 : Double.NEGATIVE_INFINITY;
        int nextColour = 0;
        for (int n = 0; n < plot.series.size(); n++) {
            Series series = plot.series.get(n);
            int colour = series.colour >= 0 ? series.colour : nextColour++;
            SeriesRenderer renderer = new SeriesRenderer(series, colour, plot.x, plot.y);
            panel.setDataset(n, renderer.dataset(floor));
            panel.setRenderer(n, renderer);
        }
        panel.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    }

    private void addRules() {
        for (Rule rule : plot.horizontalLines) {
            ValueMarker marker = marker(rule, RectangleAnchor.TOP_LEFT, TextAnchor.BOTTOM_LEFT);
            panel.addRangeMarker(marker, Layer.BACKGROUND);
        }
        for (Rule rule : plot.verticalLines) {
            ValueMarker marker = marker(rule, RectangleAnchor.TOP_RIGHT, TextAnchor.TOP_LEFT);
            panel.addDomainMarker(marker, Layer.BACKGROUND);
        }
    }

    private static ValueMarker marker(Rule rule, RectangleAnchor place, TextAnchor alignment) {
        ValueMarker marker = new ValueMarker(rule.value(), Theme.RULE, Theme.line(1, true));
        marker.setAlpha(1);
        marker.setLabel(Theme.printable(rule.label()));
        marker.setLabelFont(Theme.SMALL);
        marker.setLabelPaint(Theme.RULE);
        marker.setLabelBackgroundColor(new Color(255, 255, 255, 0));
        marker.setLabelAnchor(place);
        marker.setLabelTextAnchor(alignment);
        return marker;
    }

    private void stylePanel() {
        panel.setBackgroundPaint(Color.WHITE);
        panel.setOutlinePaint(Theme.FRAME);
        panel.setOutlineStroke(Theme.HAIRLINE);
        panel.setAxisOffset(RectangleInsets.ZERO_INSETS);
        panel.setDomainGridlinesVisible(plot.regions == null);
        panel.setDomainGridlinePaint(Theme.GRID);
        panel.setDomainGridlineStroke(Theme.HAIRLINE);
        panel.setDomainMinorGridlinesVisible(plot.x.logarithmic);
        panel.setDomainMinorGridlinePaint(Theme.MINOR_GRID);
        panel.setDomainMinorGridlineStroke(Theme.HAIRLINE);
        panel.setRangeGridlinesVisible(plot.regions == null);
        panel.setRangeGridlinePaint(Theme.GRID);
        panel.setRangeGridlineStroke(Theme.HAIRLINE);
        panel.setRangeMinorGridlinesVisible(plot.y.logarithmic);
        panel.setRangeMinorGridlinePaint(Theme.MINOR_GRID);
        panel.setRangeMinorGridlineStroke(Theme.HAIRLINE);
    }
}
