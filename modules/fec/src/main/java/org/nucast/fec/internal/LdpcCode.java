package org.nucast.fec.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nucast.fec.CodeRate;

/**
 * A systematic quasi-cyclic repeat-accumulate code of 63 360 bits, as docs/reference/waveform.md defines it. Immutable.
 *
 * <p>Its parity-check matrix is made of circulants: check z of a row takes bit (z + shift) mod {@link #CIRCULANT} of
 * each column that the row has an edge to. The information columns come first.
 */
public final class LdpcCode {
    /** A multiple of the widest vector's 32 shorts. */
    public static final int CIRCULANT = 352;

    /** Every rate, and the bits of an axis of every square QAM, divide this. */
    public static final int COLUMNS = 180;

    public static final int BITS = COLUMNS * CIRCULANT;

    private static final Map<CodeRate, LdpcCode> BUILT = new ConcurrentHashMap<>();

    /** A circulant of the parity-check matrix. */
    public record Edge(int row, int column, int shift) {}

    private final int informationColumns;
    private final List<List<Edge>> rows;

    /** For each row, the parity column that it shares with the next. */
    private final int[] onward;

    private LdpcCode(CodeRate rate) {
        informationColumns = informationBits(rate) / CIRCULANT;
        rows = new LdpcConstruction(rate).rows();
        onward = new int[rows.size()];
        for (int n = 0; n < onward.length; n++) {
            onward[Math.floorMod(LdpcConstruction.rowAfter(n, onward.length) - 1, onward.length)] =
                    informationColumns + n;
        }
    }

    public static LdpcCode of(CodeRate rate) {
        return BUILT.computeIfAbsent(rate, LdpcCode::new);
    }

    /** Lowest first. */
    public static List<CodeRate> rates() {
        return LdpcConstruction.RATES;
    }

    public static int informationBits(CodeRate rate) {
        return BITS / rate.denominator() * rate.numerator();
    }

    public int informationBits() {
        return informationColumns * CIRCULANT;
    }

    /** The edges of each row. */
    public List<List<Edge>> rows() {
        return rows;
    }

    /** Fills in the parity of a word of {@link #BITS} bits, one to a byte, that starts with the information. */
    public void encode(byte[] word) {
        int parity = informationBits();
        Arrays.fill(word, parity, BITS, (byte) 0);
        byte[] twice = new byte[2 * CIRCULANT];
        // Each row's sum goes to the parity column that joins it to the next, and the last row's to the closing one.
        for (List<Edge> row : rows) {
            for (Edge edge : row) {
                if (edge.column < informationColumns) {
                    addToRow(edge, word, twice);
                }
            }
        }
        // In the sum of all rows, every parity column but the first cancels.
        for (int at = parity + CIRCULANT; at < BITS; at += CIRCULANT) {
            BitBytes.add(word, at, word, parity, CIRCULANT);
        }
        for (int row = 0; row < rows.size() - 1; row++) {
            for (Edge edge : rows.get(row)) {
                if (edge.column >= informationColumns && edge.column != onward[row]) {
                    addToRow(edge, word, twice);
                }
            }
        }
    }

    private void addToRow(Edge edge, byte[] word, byte[] twice) {
        System.arraycopy(word, edge.column * CIRCULANT, twice, 0, CIRCULANT);
        System.arraycopy(word, edge.column * CIRCULANT, twice, CIRCULANT, edge.shift);
        BitBytes.add(twice, edge.shift, word, onward[edge.row] * CIRCULANT, CIRCULANT);
    }
}
