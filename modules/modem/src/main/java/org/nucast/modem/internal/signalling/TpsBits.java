package org.nucast.modem.internal.signalling;

import java.util.BitSet;

/** The TPS bit of each of a run of symbols, as far as it is known. */
public final class TpsBits {
    private final int length;
    private final BitSet known = new BitSet();
    private final BitSet ones = new BitSet();

    public TpsBits(int length) {
        this.length = length;
    }

    public int length() {
        return length;
    }

    public void clear() {
        known.clear();
    }

    public boolean isKnown(int symbol) {
        return symbol >= 0 && known.get(symbol);
    }

    public boolean get(int symbol) {
        return ones.get(symbol);
    }

    /** Passes over a symbol that lies outside. */
    public void set(int symbol, boolean bit) {
        if (symbol >= 0 && symbol < length) {
            known.set(symbol);
            ones.set(symbol, bit);
        }
    }

    /** Takes in what another run knows, whose first symbol is our symbol {@code at}. */
    public void add(TpsBits other, int at) {
        other.known.stream().forEach(symbol -> set(at + symbol, other.get(symbol)));
    }
}
