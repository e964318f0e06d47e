package org.nucast.constellation;

import org.nucast.dsp.InvalidInputException;

/** QAM of any power of two, with the sizes between the square ones. */
public final class CrossQam {
    private CrossQam() {}

    /**
     * Square Gray QAM for an even number of bits, two points for one bit, a rectangle for three, and otherwise a cross:
     * a Gray rectangle twice as wide as high, whose outer columns are moved above and below it.
     */
    public static Constellation withBits(int bits) {
        if (bits < 1 || 1L << Math.min(bits, Integer.SIZE) > Constellation.MAX_POINTS) {
            throw new InvalidInputException("QAM carries 1 to 12 bits a cell, not " + bits);
        }
        int size = 1 << bits;
        if (bits % 2 == 0) {
            return Constellation.qam(size);
        }
        int rows = 1 << bits / 2;
        double[] i = new double[size];
        double[] q = new double[size];
        for (int column = 0; column < 2 * rows; column++) {
            for (int row = 0; row < rows; row++) {
                int label = (column ^ column >> 1) * rows + (row ^ row >> 1);
                int x = 2 * column + 1 - 2 * rows;
                int y = 2 * row + 1 - rows;
                i[label] = x;
                q[label] = y;
                if (bits >= 5 && Math.abs(x) > 3 * rows / 2) {
                    boolean high = Math.abs(y) > rows / 2;
                    i[label] = Integer.signum(x) * (high ? Math.abs(x) - rows : 2 * rows - Math.abs(x));
                    q[label] = Integer.signum(y) * (high ? 2 * rows - Math.abs(y) : Math.abs(y) + rows);
                }
            }
        }
        return Constellation.of("qam" + size, i, q);
    }
}
