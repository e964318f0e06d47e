package org.nucast.fec.internal;

import static org.nucast.fec.internal.LdpcCode.CIRCULANT;
import static org.nucast.fec.internal.LdpcCode.COLUMNS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.nucast.fec.CodeRate;
import org.nucast.fec.internal.LdpcCode.Edge;

/**
 * Grows a code's matrix edge by edge from a seed: each edge goes to the emptiest row, with the shift that closes the
 * least harmful cycles. Recordings depend on every step.
 */
final class LdpcConstruction {
    static final List<CodeRate> RATES = List.of(
            CodeRate.R1_4,
            CodeRate.R1_3,
            CodeRate.R2_5,
            CodeRate.R1_2,
            CodeRate.R2_3,
            CodeRate.R3_4,
            CodeRate.R4_5,
            CodeRate.R5_6);

    private static final int LIGHT_DEGREE = 3;

    /** The longest path that counts. Cycles through columns of low degree make the floor, so those are short steps. */
    private static final int REACH = 7;

    /** More than all longer cycles together. */
    private static final long HARM_OF_FOUR_CYCLE = 1L << 40;

    /** Information columns with more than {@link #LIGHT_DEGREE} edges. */
    private record Heavy(int first, int count, int degree) {}

    private final SplitMix random;
    private final int[] degrees = new int[COLUMNS];
    private final Edge[][] byColumn = new Edge[COLUMNS][0];
    private final Edge[][] byRow;

    /** What each shift of the edge being placed would do. */
    private final long[] harm = new long[CIRCULANT];

    LdpcConstruction(CodeRate rate) {
        int informationColumns = LdpcCode.informationBits(rate) / CIRCULANT;
        random = new SplitMix((long) informationColumns << 32);
        byRow = new Edge[COLUMNS - informationColumns][0];
        Arrays.fill(degrees, 0, informationColumns + 1, LIGHT_DEGREE);
        Arrays.fill(degrees, informationColumns + 1, COLUMNS, 2);
        for (Heavy run : profile(rate)) {
            Arrays.fill(degrees, run.first, run.first + run.count, run.degree);
        }
        placeParity(informationColumns);
        for (int column = 0; column < informationColumns; column++) {
            while (byColumn[column].length < degrees[column]) {
                place(column);
            }
        }
    }

    /** Found by protograph EXIT analysis, each for the signals that the ladder of bit rates uses the code with. */
    private static List<Heavy> profile(CodeRate rate) {
        return switch (rate) {
            case R1_4 -> List.of(new Heavy(0, 17, 15));
            case R1_3 -> List.of(new Heavy(0, 18, 16));
            case R2_5 -> List.of(new Heavy(0, 20, 15));
            case R1_2 -> List.of(new Heavy(0, 20, 16));
            case R2_3 -> List.of(new Heavy(0, 18, 17), new Heavy(90, 9, 13));
            case R3_4 -> List.of(new Heavy(0, 16, 17));
            case R4_5 -> List.of(new Heavy(0, 13, 16));
            case R5_6 -> List.of(new Heavy(0, 9, 19), new Heavy(135, 4, 13));
            case R7_8 -> throw new IllegalArgumentException("there is no LDPC code of rate " + rate);
        };
    }

    List<List<Edge>> rows() {
        return Arrays.stream(byRow).map(List::of).toList();
    }

    /** A dual diagonal, closed by a column of three edges that add up to the identity. */
    private void placeParity(int first) {
        add(new Edge(0, first, 1));
        add(new Edge(byRow.length / 2, first, 0));
        add(new Edge(byRow.length - 1, first, 1));
        for (int column = first + 1; column < COLUMNS; column++) {
            int row = rowAfter(column - first, byRow.length);
            add(new Edge(row - 1, column, 0));
            add(new Edge(row, column, 0));
        }
    }

    /**
     * The later of the two rows that a parity column joins. The columns stride along the diagonal, so that a run of them
     * on a weak bit of the label weakens it evenly, and does not cut it.
     */
    static int rowAfter(int parityColumn, int rows) {
        int stride = rows * 382 / 1000;
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(rows)).equals(BigInteger.ONE)) {
            stride++;
        }
        return parityColumn * stride % rows;
    }

    private void place(int column) {
        int row = cheapest(byRow.length, r -> joins(r, column) ? Long.MAX_VALUE : byRow[r].length);
        Arrays.fill(harm, 0);
        for (Edge start : byColumn[column]) {
            walk(start, start.shift(), 0, start.column(), row);
        }
        add(new Edge(row, column, cheapest(CIRCULANT, shift -> harm[shift])));
    }

    private boolean joins(int row, int column) {
        for (Edge edge : byColumn[column]) {
            if (edge.row() == row) {
                return true;
            }
        }
        return false;
    }

    /** Follows every path on from the row that {@code last} leads to, and notes the shifts that would close one. */
    private void walk(Edge last, int shifts, int length, int ownColumn, int targetRow) {
        for (Edge in : byRow[last.row()]) {
            int longer = length + stepLength(in.column());
            if (longer > REACH || in.column() == last.column() || in.column() == ownColumn) {
                continue;
            }
            for (Edge out : byColumn[in.column()]) {
                if (out.row() == in.row()) {
                    continue;
                }
                int sum = shifts - in.shift() + out.shift();
                if (out.row() == targetRow) {
                    harm[Math.floorMod(sum, CIRCULANT)] +=
                            length == 0 ? HARM_OF_FOUR_CYCLE : 1L << 2 * (REACH - longer);
                }
                if (longer < REACH) {
                    walk(out, sum, longer, ownColumn, targetRow);
                }
            }
        }
    }

    private int stepLength(int column) {
        return degrees[column] < LIGHT_DEGREE ? 1 : degrees[column] == LIGHT_DEGREE ? 3 : REACH;
    }

    /** One of the choices of least cost, at random. */
    private int cheapest(int choices, IntToLongFunction cost) {
        List<Integer> best = new ArrayList<>();
        long least = Long.MAX_VALUE;
        for (int choice = 0; choice < choices; choice++) {
            long own = cost.applyAsLong(choice);
            if (own < least) {
                least = own;
                best.clear();
            }
            if (own == least) {
                best.add(choice);
            }
        }
        return best.get(random.next(best.size()));
    }

    private void add(Edge edge) {
        byRow[edge.row()] = with(byRow[edge.row()], edge);
        byColumn[edge.column()] = with(byColumn[edge.column()], edge);
    }

    private static Edge[] with(Edge[] edges, Edge another) {
        Edge[] longer = Arrays.copyOf(edges, edges.length + 1);
        longer[edges.length] = another;
        return longer;
    }
}
