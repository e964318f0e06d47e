package org.nucast.shaping.packing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.nucast.fec.HuffmanCode;

/** Where a search starts: a disc cut from the densest grid, with the Huffman labels of a Gaussian distribution. */
final class HexagonalStart {
    private static final double STEEPNESS_STEP = 0.02;
    private static final double MAX_STEEPNESS = 20;

    private HexagonalStart() {}

    /** The points nearest to a random centre, under the steepest distribution that still carries {@code bits}. */
    static Packing of(int points, double bits, RandomGenerator random) {
        List<Complex> disc = disc(points, new Complex(random.nextDouble(), random.nextDouble()));
        double[] i = disc.stream().mapToDouble(Complex::getReal).toArray();
        double[] q = disc.stream().mapToDouble(Complex::getImaginary).toArray();
        Packing chosen = labelled(i, q, 0);
        for (int step = 1; step * STEEPNESS_STEP < MAX_STEEPNESS; step++) {
            Packing steeper = labelled(i, q, step * STEEPNESS_STEP);
            if (steeper.bitsPerCell() < bits) {
                break;
            }
            chosen = steeper;
        }
        chosen.normalise();
        return chosen;
    }

    /** Innermost first. */
    private static List<Complex> disc(int points, Complex centre) {
        int reach = (int) Math.sqrt(points) + 3;
        List<Complex> grid = new ArrayList<>();
        for (int row = -reach; row <= reach; row++) {
            for (int column = -reach; column <= reach; column++) {
                grid.add(new Complex(column + row / 2.0, row * Math.sqrt(0.75)).subtract(centre));
            }
        }
        return grid.stream()
                .sorted(Comparator.comparingDouble(Complex::abs))
                .limit(points)
                .toList();
    }

    /** A point's rank grows with its radius squared. The outermost is exp(steepness) times rarer than the innermost. */
    private static Packing labelled(double[] i, double[] q, double steepness) {
        double[] weight = IntStream.range(0, i.length)
                .mapToDouble(rank -> Math.exp(-steepness * rank / i.length))
                .toArray();
        return Packing.of(i, q, HuffmanCode.of(weight).codewords());
    }
}
