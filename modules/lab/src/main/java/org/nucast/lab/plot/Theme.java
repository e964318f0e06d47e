package org.nucast.lab.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.util.ShapeUtils;

/** Colours, fonts and markers. Series differ in marker as well as colour, so that they survive a grey print. */
final class Theme {
    static final Color INK = new Color(0x222222);
    static final Color RULE = new Color(0x555555);
    static final Color FRAME = new Color(0x888888);
    static final Color GRID = new Color(0xD9D9D9);
    static final Color MINOR_GRID = new Color(0xF1F1F1);

    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 14);
    static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    static final Stroke HAIRLINE = new BasicStroke(0.7f);
    static final Stroke THIN = new BasicStroke(1.1f);

    /** Okabe and Ito's palette for colour-blind readers, without its yellow, and two more. */
    private static final List<Integer> COLOURS =
            List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333333, 0x7B3294, 0x8C6D31);

    private Theme() {}

    static Color colour(int index) {
        return new Color(COLOURS.get(index % COLOURS.size()));
    }

    static Shape marker(int index) {
        return switch (index % 4) {
            case 0 -> dot(3.3);
            case 1 -> new Rectangle2D.Double(-3, -3, 6, 6);
            case 2 -> ShapeUtils.createDiamond(4.2f);
            default -> ShapeUtils.createUpTriangle(3.7f);
        };
    }

    static Shape dot(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    static Stroke line(float width, boolean dashed) {
        float[] dashes = dashed ? new float[] {6, 4} : null;
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** Replaces control characters, which XML cannot hold. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }
}
