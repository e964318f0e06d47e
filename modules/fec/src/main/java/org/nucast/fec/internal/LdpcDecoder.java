package org.nucast.fec.internal;

import static org.nucast.fec.internal.LayerKernel.STRIDE;
import static org.nucast.fec.internal.LdpcCode.CIRCULANT;
import static org.nucast.fec.internal.LdpcCode.COLUMNS;

import java.util.Arrays;
import java.util.List;
import org.nucast.dsp.internal.Simd;
import org.nucast.fec.Llr;
import org.nucast.fec.internal.LdpcCode.Edge;

/** Layered belief propagation on one word at a time. It allocates nothing once made, and is not thread-safe. */
public final class LdpcDecoder {
    /** A word is given up after so many iterations without progress: they would only hold up the next. */
    private static final int PATIENCE = 8;

    private static final int SOFT_SHIFT = LayerKernel.SCALE_BITS - Integer.numberOfTrailingZeros(Llr.SCALE);

    private final int informationColumns;
    private final int[] rowEnds;

    /** How each column is turned between iterations. */
    private final int[] restingShift = new int[COLUMNS];

    private final LayerKernel kernel;
    private final short[] turnedSoft = new short[STRIDE];
    private final byte[] turnedBits = new byte[CIRCULANT];
    private int iterations;
    private int fewestFailed;
    private int lastProgress;

    public LdpcDecoder(LdpcCode code) {
        this(code, Simd.ENABLED);
    }

    LdpcDecoder(LdpcCode code, boolean vectors) {
        informationColumns = code.informationBits() / CIRCULANT;
        List<Edge> edges = code.rows().stream().flatMap(List::stream).toList();
        rowEnds = new int[code.rows().size()];
        for (int n = 0; n < edges.size(); n++) {
            rowEnds[edges.get(n).row()] = n + 1;
            restingShift[edges.get(n).column()] = edges.get(n).shift();
        }
        int[] columnAt = new int[edges.size()];
        int[] turn = new int[edges.size()];
        int[] shift = restingShift.clone();
        for (int n = 0; n < edges.size(); n++) {
            Edge edge = edges.get(n);
            columnAt[n] = LayerKernel.START + edge.column() * STRIDE;
            turn[n] = Math.floorMod(edge.shift() - shift[edge.column()], CIRCULANT);
            shift[edge.column()] = edge.shift();
        }
        kernel = vectors ? new VectorLayerKernel(columnAt, turn) : new LayerKernel(columnAt, turn);
    }

    /** Starts on a word of {@link LdpcCode#BITS} {@link Llr} values. */
    public void load(short[] soft) {
        for (int column = 0; column < COLUMNS; column++) {
            int shift = restingShift[column];
            System.arraycopy(soft, column * CIRCULANT + shift, turnedSoft, 0, CIRCULANT - shift);
            System.arraycopy(soft, column * CIRCULANT, turnedSoft, CIRCULANT - shift, shift);
            System.arraycopy(turnedSoft, 0, turnedSoft, CIRCULANT, STRIDE - CIRCULANT);
            kernel.load(turnedSoft, LayerKernel.START + column * STRIDE, SOFT_SHIFT);
        }
        Arrays.fill(kernel.messages, (short) 0);
        iterations = 0;
        fewestFailed = Integer.MAX_VALUE;
    }

    /** Passes once through all checks; returns how many of them failed as it came to them. */
    public int iterate() {
        int failed = 0;
        int firstEdge = 0;
        for (int endEdge : rowEnds) {
            failed += kernel.gather(firstEdge, endEdge);
            kernel.scatter(firstEdge, endEdge);
            firstEdge = endEdge;
        }
        iterations++;
        if (failed < fewestFailed - fewestFailed / 64) {
            fewestFailed = failed;
            lastProgress = iterations;
        }
        return failed;
    }

    /** Those spent on this word. */
    public int iterations() {
        return iterations;
    }

    /** Whether the number of failed checks has stopped falling. */
    public boolean isStuck() {
        return iterations - lastProgress >= PATIENCE;
    }

    /** Writes the information bits as they now stand, one to a byte. */
    public void decide(byte[] bits) {
        for (int column = 0; column < informationColumns; column++) {
            int shift = restingShift[column];
            kernel.decide(LayerKernel.START + column * STRIDE, turnedBits);
            System.arraycopy(turnedBits, 0, bits, column * CIRCULANT + shift, CIRCULANT - shift);
            System.arraycopy(turnedBits, CIRCULANT - shift, bits, column * CIRCULANT, shift);
        }
    }

    /** For tests: a column's beliefs, in the bits' own order. */
    short[] beliefs(int column) {
        short[] beliefs = new short[CIRCULANT];
        for (int n = 0; n < CIRCULANT; n++) {
            beliefs[(n + restingShift[column]) % CIRCULANT] = kernel.beliefs[LayerKernel.START + column * STRIDE + n];
        }
        return beliefs;
    }
}
