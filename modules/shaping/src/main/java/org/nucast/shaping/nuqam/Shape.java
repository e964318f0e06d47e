package org.nucast.shaping.nuqam;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.internal.EntropyGrid.Domain;

/** A design under way: a layout with values for its parameters, at any scale. The values are never changed. */
record Shape(Layout layout, double[] parameters) {
    double[] coordinates() {
        double[] coordinates = new double[2 * layout.points()];
        layout.expand(parameters, coordinates);
        return coordinates;
    }

    /**
     * At unit mean square, and with any point that has crossed an axis swapped with its mirror image. That leaves the
     * other bits as they were, and can only help the sign bit.
     */
    Shape tidied() {
        double rms = Math.sqrt(Arrays.stream(parameters).map(x -> x * x).sum() / parameters.length);
        boolean mirrored = layout.domain() != Domain.PLANE;
        return new Shape(
                layout,
                Arrays.stream(parameters)
                        .map(x -> (mirrored ? Math.abs(x) : x) / rms)
                        .toArray());
    }

    /** The same points with no symmetry to bind them. */
    Shape freed() {
        return new Shape(Layout.free(layout.points()), coordinates());
    }

    Shape shaken(double deviation, RandomGenerator random) {
        double[] moved = parameters.clone();
        Arrays.setAll(moved, n -> moved[n] + deviation * random.nextGaussian());
        return new Shape(layout, moved);
    }

    /** With the labels of two points exchanged. */
    Shape swapped(int a, int b) {
        double[] coordinates = coordinates();
        double[] moved = parameters.clone();
        layout.place(moved, a, coordinates[2 * b], coordinates[2 * b + 1]);
        layout.place(moved, b, coordinates[2 * a], coordinates[2 * a + 1]);
        return new Shape(layout, moved);
    }

    Constellation toConstellation(String name) {
        if (layout.domain() == Domain.HALF_AXIS) {
            return Constellation.ofLevels(name, parameters);
        }
        double[] coordinates = coordinates();
        return Constellation.of(name, everyOther(coordinates, 0), everyOther(coordinates, 1));
    }

    private static double[] everyOther(double[] values, int first) {
        return IntStream.range(0, values.length / 2)
                .mapToDouble(n -> values[2 * n + first])
                .toArray();
    }
}
