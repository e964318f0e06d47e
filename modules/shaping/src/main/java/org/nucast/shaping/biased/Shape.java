package org.nucast.shaping.biased;

import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** The fixed points of a conventional modem. */
public enum Shape {
    /** A square grid; a rectangle for 2 and 8 points, and a cross for 32 and 128. */
    QAM,
    /** A circle. */
    PSK;

    /** The Gray map of least power. A cross has no true Gray map, and gets that of a rectangle with folded ends. */
    Layout gray(DesignTarget target) {
        return IntStream.range(0, this == QAM ? target.points() : 1)
                .mapToObj(flipped -> this == QAM ? grayQam(target, flipped) : grayPsk(target))
                .min(Comparator.comparingDouble(layout -> (float) layout.power(false)))
                .orElseThrow();
    }

    private static Layout grayPsk(DesignTarget target) {
        Layout layout = target.emptyLayout();
        for (int n = 0; n < layout.size(); n++) {
            double angle = 2 * Math.PI * n / layout.size();
            layout.place(n ^ n >> 1, Math.cos(angle), Math.sin(angle));
        }
        return layout;
    }

    private static Layout grayQam(DesignTarget target, int flipped) {
        Layout layout = target.emptyLayout();
        int rows = 1 << target.bits() / 2;
        int columns = target.points() / rows;
        boolean cross = columns > rows && rows >= 4;
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                int label = ((column ^ column >> 1) * rows + (row ^ row >> 1)) ^ flipped;
                int i = 2 * column + 1 - columns;
                int q = 2 * row + 1 - rows;
                if (cross && Math.abs(i) > 3 * rows / 2) {
                    int foldedI = Integer.signum(i) * (rows - Math.abs(q));
                    q = Integer.signum(q) * (Math.abs(i) - rows / 2);
                    i = foldedI;
                }
                layout.place(label, i, q);
            }
        }
        return layout;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
