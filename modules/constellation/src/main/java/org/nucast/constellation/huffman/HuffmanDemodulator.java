package org.nucast.constellation.huffman;

import java.util.Arrays;
import org.nucast.constellation.Cells;
import org.nucast.constellation.Detection;
import org.nucast.constellation.SymbolDetector;

/**
 * Turns cells back into messages (Ozaydin 2022, chapter 4). A wrong point whose label has another length inserts or
 * deletes bits; the known length of the message shows this, and a guess mends it. Not thread-safe.
 */
public final class HuffmanDemodulator {
    /** What became of a message. The length is the only check, so any of them may hold wrong bits. */
    public enum Verdict {
        /** It had the right length at once. */
        ACCEPTED,
        /** A guess gave it the right length. */
        MENDED,
        /** It lost cells, or no guess was found; it was cut or filled with zeros to its length. */
        UNMENDED
    }

    private final ShapingTree tree;
    private final SymbolDetector detector;
    private final Guesser guesser;

    public HuffmanDemodulator(ShapingTree tree, Guessing guessing) {
        this.tree = tree;
        detector = new SymbolDetector(tree.constellation(), Detection.MAP);
        guesser = switch (guessing.correction()) {
            case NONE -> (cells, points, message) -> false;
            case GRAND -> new RingGuesser(tree, detector);
            case FULL -> new RankedGuesser(tree, detector, guessing.queries());
        };
    }

    /** Decides the first {@code count} cells one by one, by the MAP rule. */
    public void detect(Cells cells, int count, int[] points) {
        detector.detect(cells, count, points);
    }

    /**
     * Mends a message's detected points in place, and writes its bits, one to a byte. No other message's points or
     * bits are touched.
     */
    public Verdict demodulate(Cells cells, int[] points, Message message, byte[] bits) {
        Verdict verdict = mend(cells, points, message);
        int at = message.firstBit();
        int end = at + message.bits();
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            int count = Math.min(tree.carried(points[n], n == message.lastCell()), end - at);
            System.arraycopy(tree.label(points[n]), 0, bits, at, count);
            at += count;
        }
        Arrays.fill(bits, at, end, (byte) 0);
        return verdict;
    }

    private Verdict mend(Cells cells, int[] points, Message message) {
        if (hasErasure(cells, message)) {
            return Verdict.UNMENDED;
        }
        if (tree.canEnd(points[message.lastCell()]) && Guesser.missingBits(tree, points, message) == 0) {
            return Verdict.ACCEPTED;
        }
        return guesser.mend(cells, points, message) ? Verdict.MENDED : Verdict.UNMENDED;
    }

    private static boolean hasErasure(Cells cells, Message message) {
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            float weight = cells.weight()[n];
            if (!(weight > 0) || !Float.isFinite(weight + cells.i()[n] + cells.q()[n])) {
                return true;
            }
        }
        return false;
    }
}
