package org.nucast.fec.internal;

import static org.nucast.fec.internal.LdpcCode.CIRCULANT;
import static org.nucast.fec.internal.LdpcCode.COLUMNS;

import org.nucast.dsp.internal.Simd;

/**
 * Belief propagation through one row of circulants, a check at a time; {@link VectorLayerKernel} is its twin.
 *
 * <p>A check sends its least reliable bit the box-plus of all the others, and every other bit the box-plus of all
 * (Jones, Vallés, Smith and Villasenor, 2003), which takes one box-plus an edge in place of three. For magnitudes,
 * a ⊞ b = min(a, b) − f(|a − b|) + f(a + b), and f(x) = ln(1 + e⁻ˣ) is taken as a parabola that ends at {@link #KNEE}.
 *
 * <p>A column's beliefs are kept turned as its latest row saw them, and followed by a copy of their start. So a turn is
 * only an offset in reading, and nothing is shuffled.
 */
class LayerKernel {
    /** Steps to one natural unit, as a power of two. */
    static final int SCALE_BITS = 5;

    /** The largest message. With the channel's, those of a column's 19 edges must add up within a short. */
    static final short CEILING = 1023;

    static final short KNEE = 104;
    static final int PARABOLA_SHIFT = 9;
    static final short HALF = 1 << PARABOLA_SHIFT - 1;

    /** From one column of beliefs to the next: room for the widest vector to run over the end. */
    static final int STRIDE = CIRCULANT + 32;

    /** Where the first column starts among the beliefs, and the first edge among the messages. */
    static final int START = Simd.PADDING / Short.BYTES;

    final short[] beliefs = new short[START + COLUMNS * STRIDE];

    /** From checks to bits, but between {@link #gather} and {@link #scatter} from bits to checks. */
    final short[] messages;

    /** For each edge: where its column starts, and how far that must be turned from the edge before. */
    final int[] columnAt;

    final int[] turn;

    // For each check of the row: its least magnitude, the box-plus of the others and of all, and the product of signs.
    final short[] least = new short[CIRCULANT];
    final short[] others = new short[CIRCULANT];
    final short[] all = new short[CIRCULANT];
    final short[] signs = new short[CIRCULANT];

    LayerKernel(int[] columnAt, int[] turn) {
        this.columnAt = columnAt;
        this.turn = turn;
        messages = new short[START + columnAt.length * CIRCULANT];
    }

    /** Takes in the bits of the row that has these edges; returns how many of its checks their beliefs fail. */
    int gather(int firstEdge, int endEdge) {
        int failed = 0;
        for (int check = 0, at = START + firstEdge * CIRCULANT; check < CIRCULANT; check++) {
            int smallest = CEILING;
            int rest = CEILING;
            int sign = 0;
            int parity = 0;
            for (int edge = firstEdge; edge < endEdge; edge++, at++) {
                int belief = beliefs[columnAt[edge] + wrap(check + turn[edge])];
                int message = belief - messages[at];
                messages[at] = (short) message;
                parity ^= belief;
                sign ^= message;
                rest = boxPlus(rest, Math.max(smallest, Math.abs(message)));
                smallest = Math.min(smallest, Math.abs(message));
            }
            least[check] = (short) smallest;
            others[check] = (short) rest;
            all[check] = (short) boxPlus(rest, smallest);
            signs[check] = (short) sign;
            failed += parity >>> 31;
        }
        return failed;
    }

    /** Sends the checks' answers, and leaves the row's columns turned its way. */
    void scatter(int firstEdge, int endEdge) {
        for (int check = 0, at = START + firstEdge * CIRCULANT; check < CIRCULANT; check++) {
            for (int edge = firstEdge; edge < endEdge; edge++, at++) {
                int message = messages[at];
                int magnitude = Math.abs(message) == least[check] ? others[check] : all[check];
                int negate = (message ^ signs[check]) >> 31;
                int answer = (magnitude ^ negate) - negate;
                messages[at] = (short) answer;
                beliefs[columnAt[edge] + check] = (short) (message + answer);
            }
        }
    }

    /** Sets a column's beliefs from soft bits that are {@code shift} binary places too small. */
    void load(short[] soft, int at, int shift) {
        for (int n = 0; n < STRIDE; n++) {
            beliefs[at + n] = (short) (soft[n] << shift);
        }
    }

    /** Writes the bits that a column's beliefs favour, one to a byte. */
    void decide(int at, byte[] bits) {
        for (int n = 0; n < CIRCULANT; n++) {
            bits[n] = (byte) (beliefs[at + n] >>> 31);
        }
    }

    static int wrap(int position) {
        return position - (CIRCULANT & CIRCULANT - 1 - position >> 31);
    }

    static int boxPlus(int a, int b) {
        int near = Math.max(KNEE - Math.abs(a - b), 0);
        int far = Math.max(KNEE - a - b, 0);
        return Math.min(a, b) - (near * near - far * far + HALF >> PARABOLA_SHIFT);
    }
}
