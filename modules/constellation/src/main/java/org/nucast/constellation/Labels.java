package org.nucast.constellation;

import org.nucast.dsp.InvalidInputException;

/** Labels as strings of bits. */
final class Labels {
    private Labels() {}

    static String text(long value, int bits) {
        return Long.toBinaryString(value | 1L << bits).substring(1);
    }

    /** Merges two words of {@code bits} bits each, starting with the first bit of {@code even}. */
    static int interleave(int even, int odd, int bits) {
        int label = 0;
        for (int b = bits - 1; b >= 0; b--) {
            label = label << 2 | (even >> b & 1) << 1 | odd >> b & 1;
        }
        return label;
    }

    /** Read as binary fractions, the sorted labels of a complete prefix code tile the interval from 0 to 1. */
    static void requireCompletePrefixCode(String name, String[] sorted) {
        int depth = Constellation.MAX_LABEL_BITS;
        long covered = 0;
        String previous = "";
        for (String label : sorted) {
            if (label.isEmpty() || label.length() > depth || !label.chars().allMatch(c -> c == '0' || c == '1')) {
                throw new InvalidInputException(
                        name + ": label '" + label + "' is not 1 to " + depth + " bits of 0 and 1");
            }
            if (label.equals(previous)) {
                throw new InvalidInputException(name + ": label " + label + " appears twice");
            }
            if (!previous.isEmpty() && label.startsWith(previous)) {
                throw new InvalidInputException(name + ": label " + previous + " is the start of label " + label);
            }
            previous = label;
        }
        for (String label : sorted) {
            int spare = depth - label.length();
            if (Long.parseLong(label, 2) << spare != covered) {
                throw missing(name, covered, label.length());
            }
            covered += 1L << spare;
        }
        if (covered != 1L << depth) {
            throw missing(name, covered, previous.length());
        }
    }

    private static InvalidInputException missing(String name, long position, int likelyLength) {
        int depth = Constellation.MAX_LABEL_BITS;
        int length = Math.max(likelyLength, depth - Long.numberOfTrailingZeros(position));
        return new InvalidInputException(name + ": label " + text(position >> depth - length, length) + " is missing");
    }
}
