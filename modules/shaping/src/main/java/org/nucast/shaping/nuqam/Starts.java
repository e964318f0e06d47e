package org.nucast.shaping.nuqam;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The shapes that a search starts from: Gray QAM, and Gray APSK with several numbers of rings. */
final class Starts {
    private Starts() {}

    /** The most regular shape comes first. A goal without symmetry starts from quadrant symmetry too. */
    static List<Shape> of(Goal goal) {
        if (goal.symmetry() == Symmetry.AXES) {
            int levels = (1 << goal.bits() / 2) / 2;
            double[] uniform =
                    IntStream.range(0, levels).mapToDouble(n -> n + 0.5).toArray();
            return List.of(new Shape(Layout.axis(levels), uniform).tidied());
        }
        int bits = goal.bits() - 2;
        boolean octant = goal.symmetry() == Symmetry.OCTANT;
        List<Shape> starts = new ArrayList<>();
        if (!octant || bits % 2 == 0) {
            starts.add(qam(bits, octant));
        }
        for (int ringBits = Math.max(1, bits / 2 - 1); ringBits <= (bits + 1) / 2; ringBits++) {
            starts.add(apsk(ringBits, bits - ringBits, octant));
        }
        return starts;
    }

    static int gray(int n) {
        return n ^ n >> 1;
    }

    /** In the diagonal, a label's row and column change places. */
    private static Shape qam(int bits, boolean octant) {
        int points = 4 << bits;
        int rows = 1 << bits / 2;
        Layout layout = octant ? Layout.octant(points, n -> n % rows * rows + n / rows) : Layout.quadrant(points);
        double[] parameters = new double[layout.parameters()];
        for (int column = 0; column < points / 4 / rows; column++) {
            for (int row = 0; row < rows; row++) {
                layout.place(parameters, gray(column) * rows + gray(row), column + 0.5, row + 0.5);
            }
        }
        return new Shape(layout, parameters).tidied();
    }

    /** The rings cut a Gaussian into equal shares. In the diagonal, the first bit of a label's phase is flipped. */
    private static Shape apsk(int ringBits, int phaseBits, boolean octant) {
        int rings = 1 << ringBits;
        int phases = 1 << phaseBits;
        int points = 4 * rings * phases;
        Layout layout = octant ? Layout.octant(points, n -> n ^ phases / 2) : Layout.quadrant(points);
        double[] parameters = new double[layout.parameters()];
        for (int ring = 0; ring < rings; ring++) {
            double radius = Math.sqrt(-StrictMath.log(1 - (ring + 0.5) / rings));
            for (int phase = 0; phase < phases; phase++) {
                double angle = Math.PI / 2 * (phase + 0.5) / phases;
                int label = gray(ring) * phases + gray(phase);
                layout.place(parameters, label, radius * StrictMath.cos(angle), radius * StrictMath.sin(angle));
            }
        }
        return new Shape(layout, parameters).tidied();
    }
}
