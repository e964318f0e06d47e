package org.nucast.lab.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis labelled with powers of ten in plain text, with minor lines at their multiples. */
final class DecadeAxis extends LogarithmicAxis {
    private static final long serialVersionUID = 1;
    private static final int MAX_LABELS = 12;

    DecadeAxis(String label) {
        super(label);
    }

    @Override
    protected double switchedLog10(double value) {
        return Math.log10(value);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isLeftOrRight(edge) ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
        int first = (int) Math.floor(Math.log10(getLowerBound()));
        int last = (int) Math.ceil(Math.log10(getUpperBound()));
        int stride = Math.max(1, Math.ceilDiv(last - first, MAX_LABELS));
        List<NumberTick> ticks = new ArrayList<>();
        for (int exponent = first; exponent <= last; exponent++) {
            double decade = Math.pow(10, exponent);
            if (exponent % stride == 0) {
                ticks.add(new NumberTick(TickType.MAJOR, decade, power(exponent), anchor, anchor, 0));
            }
            for (int multiple = 2; multiple < 10 && stride == 1; multiple++) {
                ticks.add(new NumberTick(TickType.MINOR, multiple * decade, "", anchor, anchor, 0));
            }
        }
        ticks.removeIf(tick -> tick.getValue() < getLowerBound() * 0.999 || tick.getValue() > getUpperBound() * 1.001);
        return ticks;
    }

    private static String power(int exponent) {
        StringBuilder text = new StringBuilder("10");
        Integer.toString(exponent).chars().forEach(c -> text.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(c))));
        return exponent == 0 ? "1" : text.toString();
    }
}
