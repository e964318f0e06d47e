package org.nucast.shaping.rings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.math3.util.MathArrays;

/** Places a given number of points on rings (Ozaydin 2022, section 2.2). */
final class RingQuantiser {
    /** Less probable than this, the origin is not worth a point. */
    private static final double NEGLIGIBLE = 1e-4;

    private RingQuantiser() {}

    /**
     * Equation 2.7: points in proportion to the cube root of radius² times probability. It would give the origin none,
     * so that takes one first; what rounding down leaves over goes to the largest remainders.
     */
    static int[] pointsPerRing(RingDistribution rings, int points) {
        double[] radii = rings.radii();
        int[] count = new int[radii.length];
        count[0] = radii[0] == 0 && rings.probability()[0] > NEGLIGIBLE ? 1 : 0;
        double[] weight = IntStream.range(0, radii.length)
                .mapToDouble(k -> Math.cbrt(radii[k] * radii[k] * rings.probability()[k]))
                .toArray();
        double[] share = MathArrays.normalizeArray(weight, points - count[0]);
        for (int k = 0; k < radii.length; k++) {
            count[k] += (int) share[k];
        }
        IntStream.range(0, radii.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.floor(share[k]) - share[k]))
                .limit(points - Arrays.stream(count).sum())
                .forEach(k -> count[k]++);
        return count;
    }

    /**
     * The angle of each ring's first point. From the inside out, each ring is turned as far as it can be from the one
     * before. Between rings of m and n points, all differences of angle are multiples of 2 pi / lcm(m, n) plus the
     * turn, so the best turn is half of that and needs no search.
     */
    static double[] rotations(double[] radii, int[] count) {
        double[] angle = new double[count.length];
        int inner = -1;
        for (int k = 0; k < count.length; k++) {
            if (count[k] > 0 && radii[k] > 0) {
                angle[k] = inner < 0 ? 0 : angle[inner] + Math.PI / ArithmeticUtils.lcm(count[inner], count[k]);
                inner = k;
            }
        }
        return angle;
    }
}
