package org.nucast.modem.internal.signalling;

import java.util.Arrays;

/** The TPS bit of each of a run of symbols, as far as it is known. */
public final class TpsBits {
    private final int length;
    private final boolean[] known;
    private final boolean[] ones;

    public TpsBits(int length) {
        this.length = length;
        known = new boolean[length];
        ones = new boolean[length];
    }

    public int length() {
        return length;
    }

    public void clear() {
        Arrays.fill(known, false);
    }

    public boolean isKnown(int symbol) {
        return symbol >= 0 && symbol < length && known[symbol];
    }

    public boolean get(int symbol) {
        return symbol < length && ones[symbol];
    }

    /** Passes over a symbol that lies outside. */
    public void set(int symbol, boolean bit) {
        if (symbol >= 0 && symbol < length) {
            known[symbol] = true;
            ones[symbol] = bit;
        }
    }

    /** Takes in what another run knows, whose first symbol is our symbol {@code at}. */
    public void add(TpsBits other, int at) {
        for (int symbol = Math.max(0, -at); symbol < Math.min(other.length, length - at); symbol++) {
            known[at + symbol] |= other.known[symbol];
            ones[at + symbol] = other.known[symbol] ? other.ones[symbol] : ones[at + symbol];
        }
    }
}
