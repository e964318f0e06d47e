package org.nucast.constellation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.fec.CodeRate;

/**
 * The stored form of the catalogue's designs: for each name a file, and in it a row {@code RATE | PLACEMENT | VALUES}
 * for each code rate.
 *
 * <p>The values are whole numbers, at an RMS of 10000. For a 1D set they are the levels that {@link
 * Constellation#ofLevels} takes; for a 2D set, I and Q of the first quadrant's points in the order of their labels. So
 * an entry's symmetry is exact, and reading it needs no CSV library on the receiver's way to its first packet.
 */
public final class CatalogueTable {
    /** The first line of each of the catalogue's files. */
    public static final String HEADER = "# format_version: 1\n";

    private static final double RMS = 10_000;

    private CatalogueTable() {}

    /** The rest of the table's line that starts with {@code key} and a space. */
    public static String find(String table, String key) {
        if (!table.startsWith(HEADER)) {
            throw new IllegalStateException("the catalogue has a format version that this nucast cannot read");
        }
        int start = table.indexOf("\n" + key + " ");
        if (start < 0) {
            throw new IllegalStateException("the catalogue has no row for " + key);
        }
        return table.substring(start + key.length() + 2, table.indexOf('\n', start + 1));
    }

    public static Constellation read(String table, String name, CodeRate rate) {
        String[] fields = find(table, rate.toString()).split("\\|", -1);
        List<Integer> placement = new ArrayList<>();
        for (double position : numbers(fields[1])) {
            placement.add((int) position);
        }
        double[] values = numbers(fields[2]);
        return (name.endsWith("1d") ? Constellation.ofLevels(name, values) : mirrored(name, values))
                .withPlacement(placement);
    }

    /** The row for a set that has the symmetry which its name implies, and a placement. */
    public static String row(Constellation set, CodeRate rate) {
        StringJoiner row = new StringJoiner(" ", rate + " | ", "\n");
        set.placement().forEach(position -> row.add(position.toString()));
        row.add("|");
        for (double value : set.name().endsWith("1d") ? levels(set) : firstQuadrant(set)) {
            row.add(Long.toString(Math.max(1, Math.round(value * RMS)))); // Off the axes, so that signs are definite.
        }
        return row.toString();
    }

    private static double[] numbers(String field) {
        String[] words = field.strip().split(" ", -1);
        double[] numbers = new double[words.length];
        for (int n = 0; n < words.length; n++) {
            numbers[n] = Integer.parseInt(words[n]);
        }
        return numbers;
    }

    private static Constellation mirrored(String name, double[] quadrant) {
        int quarter = quadrant.length / 2;
        double[] i = new double[4 * quarter];
        double[] q = new double[4 * quarter];
        for (int n = 0; n < i.length; n++) {
            i[n] = quadrant[n % quarter * 2] * ((n & 2 * quarter) == 0 ? 1 : -1);
            q[n] = quadrant[n % quarter * 2 + 1] * ((n & quarter) == 0 ? 1 : -1);
        }
        return Constellation.of(name, i, q);
    }

    private static double[] firstQuadrant(Constellation set) {
        return IntStream.range(0, set.size() / 2)
                .mapToDouble(n -> n % 2 == 0 ? set.i(n / 2) : set.q(n / 2))
                .toArray();
    }

    /** The set's I at the labels where uniform QAM has its positive levels, innermost first. */
    private static double[] levels(Constellation set) {
        Constellation uniform = Constellation.qam(set.size());
        double[] levels = new double[(int) Math.sqrt(set.size()) / 2];
        double outermost = uniform.i(0);
        for (int n = 0; n < set.size() / 2; n++) {
            levels[(int) (uniform.i(n) / outermost * (levels.length - 0.5))] = set.i(n);
        }
        return levels;
    }
}
