package org.nucast.shaping.internal;

/** The Gaussian noise density around one point, on a rectangle of cells: the product of a row and a column. */
final class Patch {
    final double[] across;
    final double[] down;

    /** The derivative of {@link #down} by the point's position. */
    final double[] downSlope;

    int point;
    int firstColumn;
    int firstRow;
    int rows;

    /** Where the first cell lies in a plane, and the distance between the plane's rows. */
    int offset;

    int stride;

    Patch(int width) {
        across = new double[width];
        down = new double[width];
        downSlope = new double[width];
    }
}
