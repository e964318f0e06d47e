package org.nucast.shaping.rings;

import java.util.List;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.HuffmanCode;

/**
 * The paper's constellation for a distribution over rings: quantised, given Huffman labels, normalised and relabelled.
 *
 * @param constellation at unit power, like every constellation
 * @param power the share of the mean power limit to send it at. The tree's probabilities only approximate the rings'.
 *     If they raise the power, the points are scaled down to the limit; if they lower it, scaling up would break the
 *     peak limit, and the share is below one (Ozaydin 2022, section 3.1).
 */
public record RingDesign(Constellation constellation, int[] pointsPerRing, double power) {
    public static final int MIN_POINTS = 4;
    public static final int MAX_POINTS = 1024;

    public static RingDesign of(RingDistribution rings, int points) {
        requirePoints(points);
        int[] count = RingQuantiser.pointsPerRing(rings, points);
        double[] rotation = RingQuantiser.rotations(rings.radii(), count);
        double[] i = new double[points];
        double[] q = new double[points];
        double[] wanted = new double[points];
        int point = 0;
        for (int k = 0; k < count.length; k++) {
            for (int n = 0; n < count[k]; n++) {
                double angle = rotation[k] + 2 * Math.PI * n / count[k];
                i[point] = rings.radii()[k] * Math.cos(angle);
                q[point] = rings.radii()[k] * Math.sin(angle);
                wanted[point++] = rings.probability()[k] / count[k];
            }
        }
        List<String> labels = NeighbourRelabelling.apply(HuffmanCode.of(wanted).codewords(), i, q);
        double power = IntStream.range(0, points)
                .mapToDouble(n ->
                        Math.scalb(i[n] * i[n] + q[n] * q[n], -labels.get(n).length()))
                .sum();
        return new RingDesign(Constellation.of("rings" + points, labels, i, q, null), count, Math.min(power, 1));
    }

    /** Refuses a size that no shaped design has. */
    public static void requirePoints(int points) {
        if (points < MIN_POINTS || points > MAX_POINTS) {
            throw new InvalidInputException(
                    "a shaped design has " + MIN_POINTS + " to " + MAX_POINTS + " points, not " + points);
        }
    }
}
