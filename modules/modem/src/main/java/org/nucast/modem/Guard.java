package org.nucast.modem;

import org.nucast.dsp.internal.Spelling;

/** The guard interval as a fraction of the useful symbol. */
public enum Guard {
    G1_32(32),
    G1_16(16),
    G1_8(8),
    G1_4(4);

    private final int divisor;

    Guard(int divisor) {
        this.divisor = divisor;
    }

    /** Reads a guard spelled like {@code 1/16}. */
    public static Guard parse(String text) {
        return Spelling.parse(Guard.class, "guard interval", text);
    }

    public int samples(FftSize fft) {
        return fft.points() / divisor;
    }

    @Override
    public String toString() {
        return "1/" + divisor;
    }
}
