package org.nucast.constellation.huffman;

/** Where one message lies among the cells of a stream, and among its bits. */
public record Message(int firstCell, int cells, int firstBit, int bits) {
    /** One past the last cell. */
    public int endCell() {
        return firstCell + cells;
    }

    /** The cell that holds the padding. */
    public int lastCell() {
        return endCell() - 1;
    }
}
