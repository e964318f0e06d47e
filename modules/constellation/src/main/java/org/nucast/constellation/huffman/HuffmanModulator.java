package org.nucast.constellation.huffman;

import org.nucast.constellation.Cells;
import org.nucast.constellation.Constellation;

/**
 * Turns messages into points by walking the shaping tree (Ozaydin 2022, sections 1.2.3 and 3.3). Each message is padded
 * with a one, then with zeros until a leaf is reached. Bits lie one to a byte. Immutable.
 */
public final class HuffmanModulator {
    private final ShapingTree tree;

    public HuffmanModulator(ShapingTree tree) {
        this.tree = tree;
    }

    /** Writes the points of one message from {@code firstCell} on. It takes {@code count + 1} cells at most. */
    public Message modulate(byte[] bits, int firstBit, int count, int[] points, int firstCell) {
        int cell = firstCell;
        int node = 0;
        for (int b = firstBit; b < firstBit + count; b++) {
            node = tree.child(node, bits[b]);
            if (node < 0) {
                points[cell++] = ~node;
                node = 0;
            }
        }
        node = tree.child(node, 1);
        while (node >= 0) {
            node = tree.child(node, 0);
        }
        points[cell++] = ~node;
        return new Message(firstCell, cell - firstCell, firstBit, count);
    }

    /** Puts the first {@code count} points into cells. */
    public void map(int[] points, int count, Cells out) {
        Constellation constellation = tree.constellation();
        for (int n = 0; n < count; n++) {
            out.i()[n] = (float) constellation.i(points[n]);
            out.q()[n] = (float) constellation.q(points[n]);
        }
    }
}
