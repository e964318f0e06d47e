package org.nucast.constellation.huffman;

import org.nucast.constellation.Cells;

/** A search for points that give a message its length. */
interface Guesser {
    /** Changes the message's points so that it has the right length, and says whether that succeeded. */
    boolean mend(Cells cells, int[] points, Message message);

    /** How many bits the points carry too few; negative if too many. */
    static int missingBits(ShapingTree tree, int[] points, Message message) {
        int missing = message.bits();
        for (int n = message.firstCell(); n < message.endCell(); n++) {
            missing -= tree.carried(points[n], n == message.lastCell());
        }
        return missing;
    }

    /** A key that sorts by a cost of zero or more, and whose low 32 bits are {@code index}. */
    static long sortKey(float cost, int index) {
        return (long) Float.floatToIntBits(Math.max(cost, 0)) << Integer.SIZE | index;
    }
}
