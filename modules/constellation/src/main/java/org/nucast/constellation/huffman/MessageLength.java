package org.nucast.constellation.huffman;

import org.nucast.constellation.Constellation;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;

/**
 * Chooses how many bits a message holds. Long messages waste less on padding, but more often suffer two errors of
 * length, which may cancel. Equation 4.6 of Ozaydin 2022 takes the most cells n for which P(more than one such error)
 * stays below {@code a} times the probability p of one in a given cell.
 */
public final class MessageLength {
    public static final int MIN_BITS = 8;
    public static final int MAX_BITS = 16384;

    /** The a that gave the lowest bit error rates near 1e-4. */
    public static final double DEFAULT_MARGIN = 0.1;

    /** Beyond this many cells, padding costs less than 0.02 dB. */
    private static final int MAX_CELLS = 256;

    private static final int MIN_CELLS = 2;

    /** Part of the waveform: a frame that states no length has this one. */
    private static final int USUAL_CELLS = 64;

    private MessageLength() {}

    /** The length for an Es/N0, with the default margin. */
    public static int forSnr(Constellation table, double snrDb) {
        return forSnr(new ShapingTree(table), snrDb, DEFAULT_MARGIN);
    }

    /** The length for an Es/N0; {@code margin} is the a of equation 4.6. */
    public static int forSnr(ShapingTree tree, double snrDb, double margin) {
        if (!Double.isFinite(snrDb)) {
            throw new InvalidInputException("the operating SNR must be a number of decibels, not " + snrDb);
        }
        requireMargin(margin);
        return bits(tree, cells(indelProbability(tree, snrDb), margin));
    }

    /** The length where the SNR is unknown: what equation 4.6 gives a decibel or two above the usual threshold. */
    public static int forUnknownSnr(ShapingTree tree) {
        return bits(tree, USUAL_CELLS);
    }

    private static int bits(ShapingTree tree, int cells) {
        return Math.clamp(Math.round(cells * tree.bitsPerCell()), MIN_BITS, MAX_BITS);
    }

    /** Returns {@code bits} if a message can have so many. */
    public static int require(int bits) {
        if (bits < MIN_BITS || bits > MAX_BITS) {
            throw new InvalidInputException("a message has " + MIN_BITS + " to " + MAX_BITS + " bits, not " + bits);
        }
        return bits;
    }

    /** Refuses an a that equation 4.6 cannot use. */
    public static void requireMargin(double margin) {
        if (!(margin > 0 && margin <= 1)) {
            throw new InvalidInputException("the margin of equation 4.6 lies above 0 and up to 1, not " + margin);
        }
    }

    /** The union bound on the probability that MAP detection gives a cell a label of another length. */
    public static double indelProbability(ShapingTree tree, double snrDb) {
        Constellation points = tree.constellation();
        double sigma = Math.sqrt(Decibels.toPower(-snrDb) / 2);
        double sum = 0;
        for (int sent = 0; sent < points.size(); sent++) {
            for (int taken = 0; taken < points.size(); taken++) {
                int longer = tree.length(taken) - tree.length(sent);
                if (longer != 0) {
                    double di = points.i(sent) - points.i(taken);
                    double dq = points.q(sent) - points.q(taken);
                    double distance = Math.sqrt(di * di + dq * dq) / sigma;
                    sum += points.probability(sent) * gaussianTail(distance / 2 + longer * Math.log(2) / distance);
                }
            }
        }
        return Math.min(sum, 1);
    }

    static int cells(double p, double margin) {
        // The chances of no error and of one among n cells; summing what leaves them keeps a tiny p exact.
        double none = 1 - p;
        double one = p;
        double more = 0;
        for (int n = 1; n < MAX_CELLS; n++) {
            more += one * p;
            one = one * (1 - p) + none * p;
            none *= 1 - p;
            if (more > margin * p) {
                return Math.max(n, MIN_CELLS);
            }
        }
        return MAX_CELLS;
    }

    /** Q(x) to 0.3 %, in the form of Börjesson and Sundberg. */
    private static double gaussianTail(double x) {
        if (x < 0) {
            return 1 - gaussianTail(-x);
        }
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI) / (0.661 * x + 0.339 * Math.sqrt(x * x + 5.51));
    }
}
