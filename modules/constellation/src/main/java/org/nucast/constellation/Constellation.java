package org.nucast.constellation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/**
 * Labelled points with their probabilities, scaled to unit mean power. Immutable.
 *
 * <p>Points are numbered in the order of their labels. Where all labels have one length, a point's number is therefore
 * its label, first bit most significant. Labels of varying length form a complete prefix code.
 */
public final class Constellation {
    public static final int MAX_POINTS = 4096;
    public static final int MAX_LABEL_BITS = 62;

    private final String name;
    private final String[] labels;
    private final double[] i;
    private final double[] q;
    private final double[] probability;
    private final List<Integer> placement;

    private Constellation(
            String name, String[] labels, double[] i, double[] q, double[] probability, List<Integer> placement) {
        double total = Arrays.stream(probability).sum();
        double peak = IntStream.range(0, i.length)
                .mapToDouble(n -> Math.hypot(i[n], q[n]))
                .max()
                .orElse(0);
        double power = IntStream.range(0, i.length)
                .mapToDouble(n -> probability[n] / total * Math.pow(Math.hypot(i[n], q[n]) / peak, 2))
                .sum();
        if (!(power > 0)) {
            throw new InvalidInputException(name + " has no power: every point that is sent lies at the origin");
        }
        double rms = peak * Math.sqrt(power);
        this.name = name;
        this.labels = labels;
        this.i = Arrays.stream(i).map(x -> x / rms).toArray();
        this.q = Arrays.stream(q).map(x -> x / rms).toArray();
        this.probability = Arrays.stream(probability).map(p -> p / total).toArray();
        this.placement = placement;
    }

    /** Equally likely points at any scale, each labelled with its index. Their number is a power of two. */
    public static Constellation of(String name, double[] i, double[] q) {
        int bits = Integer.numberOfTrailingZeros(i.length);
        List<String> labels =
                IntStream.range(0, i.length).mapToObj(n -> Labels.text(n, bits)).toList();
        return of(name, labels, i, q, null);
    }

    /**
     * Points at any scale and in any order.
     *
     * @param labels strings of 0 and 1, first bit first
     * @param probability at any scale; if null, what uniform bits give: one half to the power of the label's length
     */
    public static Constellation of(
            String name, List<String> labels, double[] i, double[] q, double @Nullable [] probability) {
        int size = labels.size();
        if (size < 2 || size > MAX_POINTS) {
            throw new InvalidInputException(name + " has " + size + " points; it needs 2 to " + MAX_POINTS);
        }
        if (i.length != size || q.length != size || (probability != null && probability.length != size)) {
            throw new InvalidInputException(name + " needs one value of each kind for each label");
        }
        Integer[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparing(labels::get))
                .toArray(Integer[]::new);
        String[] sorted = Arrays.stream(order).map(labels::get).toArray(String[]::new);
        Labels.requireCompletePrefixCode(name, sorted);
        double[] sortedI = new double[size];
        double[] sortedQ = new double[size];
        double[] prior = new double[size];
        for (int n = 0; n < size; n++) {
            sortedI[n] = i[order[n]];
            sortedQ[n] = q[order[n]];
            prior[n] = probability == null ? Math.scalb(1.0, -sorted[n].length()) : probability[order[n]];
            if (!Double.isFinite(sortedI[n]) || !Double.isFinite(sortedQ[n])) {
                throw new InvalidInputException(name + ": point " + sorted[n] + " is not a finite number");
            }
            if (!Double.isFinite(prior[n]) || prior[n] < 0) {
                throw new InvalidInputException(name + ": point " + sorted[n] + " has probability " + prior[n]);
            }
        }
        return new Constellation(name, sorted, sortedI, sortedQ, prior, List.of());
    }

    /** Square Gray QAM of 4 to 4096 points, labelled as in EN 300 744 figure 9a: even bits give I, odd bits Q. */
    public static Constellation qam(int points) {
        if (points < 4 || Integer.bitCount(points) != 1 || Integer.numberOfTrailingZeros(points) % 2 != 0) {
            throw new InvalidInputException("square QAM has 4, 16, 64, 256, 1024 or 4096 points, not " + points);
        }
        double[] levels = IntStream.range(0, (int) Math.sqrt(points) / 2)
                .mapToDouble(n -> 2 * n + 1)
                .toArray();
        return ofLevels(points == 4 ? "qpsk" : "qam" + points, levels);
    }

    /** A 1D set labelled like {@link #qam}, from the positive levels of one axis, innermost first. */
    public static Constellation ofLevels(String name, double... levels) {
        int axisBits = Integer.numberOfTrailingZeros(levels.length) + 1;
        int side = 2 * levels.length;
        double[] i = new double[side * side];
        double[] q = new double[side * side];
        for (int column = 0; column < side; column++) {
            for (int row = 0; row < side; row++) {
                int label = Labels.interleave(column ^ column >> 1, row ^ row >> 1, axisBits);
                i[label] = level(levels, column);
                q[label] = level(levels, row);
            }
        }
        return of(name, i, q);
    }

    private static double level(double[] levels, int fromTop) {
        return fromTop < levels.length ? levels[levels.length - 1 - fromTop] : -levels[fromTop - levels.length];
    }

    public String name() {
        return name;
    }

    public int size() {
        return labels.length;
    }

    public String label(int point) {
        return labels[point];
    }

    public double i(int point) {
        return i[point];
    }

    public double q(int point) {
        return q[point];
    }

    public double probability(int point) {
        return probability[point];
    }

    public boolean hasFixedLength() {
        return Arrays.stream(labels).allMatch(label -> label.length() == labels[0].length());
    }

    /** The length of every label; an error if they vary. */
    public int bitsPerCell() {
        if (!hasFixedLength()) {
            throw new InvalidInputException(name + " has labels of varying length, which only shaped mode can send");
        }
        return labels[0].length();
    }

    /**
     * The positions in the label, first bit 0, in the order in which a turbo block fills them, systematic bits first.
     * Empty if none was chosen: the most reliable bits then come first.
     */
    public List<Integer> placement() {
        return placement;
    }

    public Constellation withPlacement(List<Integer> order) {
        if (!order.stream()
                .sorted()
                .toList()
                .equals(IntStream.range(0, bitsPerCell()).boxed().toList())) {
            throw new InvalidInputException(name + ": placement " + order + " must name each label bit once, from 0");
        }
        return new Constellation(name, labels, i, q, probability, List.copyOf(order));
    }

    public Constellation withName(String newName) {
        return new Constellation(newName, labels, i, q, probability, placement);
    }

    /** The same shape, rescaled for a source of independent bits that are zero with probability {@code p0}. */
    public Constellation withBitBias(double p0) {
        if (!(p0 > 0 && p0 < 1)) {
            throw new InvalidInputException("the probability of a zero must lie between 0 and 1, not " + p0);
        }
        double[] prior = Arrays.stream(labels)
                .mapToDouble(label -> label.chars()
                        .mapToDouble(bit -> bit == '0' ? p0 : 1 - p0)
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        return new Constellation(name, labels, i, q, prior, placement);
    }

    /** The same set turned anticlockwise. */
    public Constellation rotated(double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        double[] turnedI = IntStream.range(0, size())
                .mapToDouble(n -> i[n] * cos - q[n] * sin)
                .toArray();
        double[] turnedQ = IntStream.range(0, size())
                .mapToDouble(n -> i[n] * sin + q[n] * cos)
                .toArray();
        return new Constellation(name, labels, turnedI, turnedQ, probability, placement);
    }

    /** Whether both have the same labels, probabilities and placement on the same points, but for rounding. */
    public boolean sameAs(Constellation other) {
        return Arrays.equals(labels, other.labels)
                && placement.equals(other.placement)
                && IntStream.range(0, size())
                        .allMatch(n -> Math.hypot(i[n] - other.i[n], q[n] - other.q[n]) < 1e-9
                                && Math.abs(probability[n] - other.probability[n]) < 1e-12);
    }

    @Override
    public String toString() {
        return name;
    }
}
