package org.nucast.modem.internal.file;

import java.util.function.IntUnaryOperator;
import org.nucast.constellation.Cells;
import org.nucast.modem.FileProgress;

/**
 * What turns the bytes of one frame of a file mode into cells and back. The framing around it carries the
 * constellation, the offsets and the code's side information under a strong code, and turns the cells' phases.
 */
interface FileCode {
    /** The first {@code length} of {@code bytes}, which lie at {@code offset} in the file. */
    record Stretch(byte[] bytes, int length, long offset) {}

    /** How many bytes went into how many cells, and what else the receiver must be told. */
    record Mapped(int bytes, int cells, byte[] side) {}

    /** The messages of a frame, of which some were damaged and mended, and some found damaged and left so. */
    record Outcome(int messages, int mended, int unmended) {
        static final Outcome NO_MESSAGES = new Outcome(0, 0, 0);

        FileProgress.Messages addTo(FileProgress.Messages sum) {
            return new FileProgress.Messages(sum.total() + messages, sum.mended() + mended, sum.unmended() + unmended);
        }
    }

    /** The most bytes that so many cells can ever hold. The transmitter gathers as many before it fills a frame. */
    int maxBytes(int cells);

    /**
     * Maps as much of the start of {@code source} as fits, and at least one byte, to the start of {@code out}.
     *
     * @param room the cells that are free, given the number of bytes of side information
     */
    Mapped encode(Stretch source, IntUnaryOperator room, Cells out);

    /**
     * Fills all of {@code target}, whatever the state of the cells. Cells that were lost have weight zero.
     *
     * @throws InvalidInputException if the side information does not fit the cells or the bytes
     */
    Outcome decode(Cells in, int cells, byte[] side, Stretch target);
}
