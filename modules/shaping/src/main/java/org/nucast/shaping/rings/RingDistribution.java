package org.nucast.shaping.rings;

import java.util.stream.IntStream;
import org.nucast.dsp.InvalidInputException;

/**
 * Rings of uniform phase with their probabilities, at a mean power of one or less.
 *
 * @param radii ascending
 * @param bits the mutual information, in bit a cell
 */
public record RingDistribution(RingLimits limits, double[] radii, double[] probability, double bits) {
    public static final int MAX_RINGS = 32;

    /** The capacity-achieving distribution over evenly spaced rings, from the origin to the peak limit. */
    public static RingDistribution byCuttingPlane(RingLimits limits, int rings) {
        return CuttingPlane.solve(limits, evenRadii(limits, requireRings(rings)));
    }

    /** As {@link #byCuttingPlane}, but the radii are chosen too, and rings that add nothing are left out. */
    public static RingDistribution bySteepestAscent(RingLimits limits, int mostRings) {
        return new SteepestAscent(limits).solve(requireRings(mostRings));
    }

    /** The paper's parameters for 64, 128 or 256 points: equations A.1, 2.9 and A.2. */
    public static RingDistribution ofPaper(int points) {
        double spacing =
                switch (points) {
                    case 64 -> 0.7;
                    case 128 -> 0.6;
                    case 256 -> 0.4;
                    default -> throw new InvalidInputException("the paper has 64, 128 or 256 points, not " + points);
                };
        return byCuttingPlane(RingLimits.of(10 * spacing, 4, 0.01), 11);
    }

    /** The parameters of the paper's figure 3-1: equation 3.3. */
    public static RingDistribution ofPaperAtLowSnr() {
        return byCuttingPlane(RingLimits.of(5, 4, 1), 6);
    }

    /** The capacity of the same rings by an independent method, in bit a cell. */
    public double bitsByBlahutArimoto() {
        return BlahutArimoto.solve(limits, radii).bits();
    }

    private static int requireRings(int rings) {
        if (rings < 2 || rings > MAX_RINGS) {
            throw new InvalidInputException("a design has 2 to " + MAX_RINGS + " rings, not " + rings);
        }
        return rings;
    }

    static double[] evenRadii(RingLimits limits, int rings) {
        return IntStream.range(0, rings)
                .mapToDouble(k -> limits.peakRadius() * k / (rings - 1))
                .toArray();
    }
}
