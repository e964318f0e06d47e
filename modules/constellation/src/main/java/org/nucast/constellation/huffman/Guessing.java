package org.nucast.constellation.huffman;

import org.nucast.dsp.InvalidInputException;

/**
 * How hard the receiver tries to mend a message.
 *
 * @param queries the most pairs of swaps that {@link Correction#FULL} tests for one message
 */
public record Guessing(Correction correction, int queries) {
    public static final int DEFAULT_QUERIES = 1000;
    public static final Guessing DEFAULT = new Guessing(Correction.FULL, DEFAULT_QUERIES);

    public Guessing {
        if (queries < 0) {
            throw new InvalidInputException("the query budget cannot be negative, as " + queries + " is");
        }
    }
}
