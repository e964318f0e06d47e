package org.nucast.lab.plot;

import java.awt.Color;
import java.awt.Image;
import java.awt.image.BufferedImage;
import org.jfree.data.Range;

/** Paints numbered regions in pale tints, with a border wherever the number changes. */
final class RegionRaster {
    private static final int PIXELS = 720;
    private static final int BORDER = 0x9A9A9A;

    /** Steps of the golden ratio round the colour wheel keep near numbers far apart in hue. */
    private static final double HUE_STEP = 0.6180339887;

    private RegionRaster() {}

    static Image paint(Plot.Regions regions, Range x, Range y) {
        BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);
        int[] latest = new int[PIXELS];
        for (int row = 0; row < PIXELS; row++) {
            double atY = y.getUpperBound() - (row + 0.5) / PIXELS * y.getLength();
            for (int column = 0; column < PIXELS; column++) {
                int region = regions.at(x.getLowerBound() + (column + 0.5) / PIXELS * x.getLength(), atY);
                boolean differsFromAbove = row > 0 && region != latest[column];
                boolean differsFromLeft = column > 0 && region != latest[column - 1];
                image.setRGB(column, row, differsFromAbove || differsFromLeft ? BORDER : tint(region));
                latest[column] = region;
            }
        }
        return image;
    }

    private static int tint(int region) {
        return Color.HSBtoRGB((float) (region * HUE_STEP % 1), 0.12f, 0.99f);
    }
}
