package org.nucast.shaping.biased;

import java.util.Locale;

/** One of the two error rates. */
public enum Objective {
    /** The share of symbols that are decided wrongly. */
    SER,
    /** The share of label bits that are wrong after those decisions. */
    BER;

    double of(DecisionRegions regions) {
        return this == SER ? regions.ser() : regions.ber();
    }

    /** What it costs to take one label for another. */
    double weight(int sent, int decided, int bits) {
        return this == SER ? 1 : (double) Integer.bitCount(sent ^ decided) / bits;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
