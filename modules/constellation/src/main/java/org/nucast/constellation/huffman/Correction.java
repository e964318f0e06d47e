package org.nucast.constellation.huffman;

import java.util.Locale;
import org.nucast.dsp.internal.Spelling;

/** What the receiver does about a message that comes out with the wrong number of bits. */
public enum Correction {
    /** Nothing: the message is cut or filled to its length. */
    NONE,
    /** Ozaydin's algorithm 4: the least reliable cell is swapped within its own and the neighbouring rings. */
    GRAND,
    /** The likeliest swap of one cell, or of two cells if a likelier pair is found within the query budget. */
    FULL;

    public static Correction parse(String text) {
        return Spelling.parse(Correction.class, "correction", text);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
