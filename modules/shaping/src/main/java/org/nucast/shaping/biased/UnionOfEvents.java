package org.nucast.shaping.biased;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds on the probability that a cell leaves a decision region, from the probabilities of crossing the lines of its
 * edges singly and in pairs. These are the bounds of Kuai, Alajaji and Takahara, which their paper on maps relies on.
 */
final class UnionOfEvents {
    private final int count;

    /** The probability of two events together; the diagonal holds that of each alone. */
    private final double[][] both;

    /** For a cell sent at the offset (i, q) from the region's point. */
    UnionOfEvents(List<Border> borders, double i, double q) {
        count = borders.size();
        both = new double[count][count];
        for (int a = 0; a < count; a++) {
            Border first = borders.get(a);
            both[a][a] = Gaussian.tail(first.distanceFrom(i, q));
            for (int b = 0; b < a; b++) {
                Border second = borders.get(b);
                both[a][b] = Gaussian.bothExceed(
                        first.distanceFrom(i, q), second.distanceFrom(i, q), first.correlation(second));
                both[b][a] = both[a][b];
            }
        }
    }

    Bounds bounds() {
        return new Bounds(Math.min(1, Math.max(katBound(), stepwiseBound())), Math.min(1, hunterBound()));
    }

    /** The best lower bound that needs only each event's probability and the sum of its overlaps. */
    private double katBound() {
        double bound = 0;
        for (int a = 0; a < count; a++) {
            double single = both[a][a];
            if (single > 0) {
                double multiplicity = Math.max(1, Arrays.stream(both[a]).sum() / single);
                double whole = Math.floor(multiplicity);
                double fraction = multiplicity - whole;
                bound += single * (fraction / (whole + 1) + (1 - fraction) / whole);
            }
        }
        return bound;
    }

    /** Kounias's lower bound: the second Bonferroni bound of a subset, which grows for as long as that helps. */
    private double stepwiseBound() {
        double[] gain = singles();
        double bound = 0;
        for (int step = 0; step < count; step++) {
            int next = largest(gain);
            if (gain[next] <= 0) {
                break;
            }
            bound += gain[next];
            Arrays.setAll(gain, other -> gain[other] - both[next][other]);
            gain[next] = Double.NEGATIVE_INFINITY;
        }
        return bound;
    }

    /** Hunter's upper bound: the union bound less the overlaps along the heaviest spanning tree. */
    private double hunterBound() {
        double bound = Arrays.stream(singles()).sum();
        double[] link = new double[count];
        for (int step = 0; step < count; step++) {
            int next = largest(link);
            bound -= link[next];
            link[next] = -1;
            Arrays.setAll(link, other -> link[other] < 0 ? -1 : Math.max(link[other], both[next][other]));
        }
        return bound;
    }

    private double[] singles() {
        return IntStream.range(0, count).mapToDouble(a -> both[a][a]).toArray();
    }

    private static int largest(double[] values) {
        int best = 0;
        for (int n = 1; n < values.length; n++) {
            if (values[n] > values[best]) {
                best = n;
            }
        }
        return best;
    }
}
