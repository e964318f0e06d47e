package org.nucast.modem;

/** Collects the labels of a run of cells from code bits that are held one to a byte. */
final class LabelGatherer {
    private final int bits;
    private final char[] source;
    private final char[] register;

    /** @param source the code bit of each label bit, cell after cell */
    LabelGatherer(int bits, int[] source) {
        this.bits = bits;
        this.source = new char[source.length];
        for (int n = 0; n < source.length; n++) {
            this.source[n] = (char) source[n];
        }
        register = new char[source.length];
    }

    /** Shifts all bits through one register and then picks its states, since two flat loops beat a nested one. */
    void gather(byte[] codeBits, int from, int[] labels, int to) {
        int shifted = 0;
        for (int n = 0; n < source.length; n++) {
            shifted += shifted + codeBits[from + source[n]];
            register[n] = (char) shifted;
        }
        int mask = (1 << bits) - 1;
        for (int cell = 0; cell < source.length / bits; cell++) {
            labels[to + cell] = register[cell * bits + bits - 1] & mask;
        }
    }
}
