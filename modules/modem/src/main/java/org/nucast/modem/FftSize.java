package org.nucast.modem;

import org.nucast.dsp.internal.Spelling;

/** The transmission modes of EN 300 744 clause 4.4. */
public enum FftSize {
    K2(2048),
    K8(8192);

    private final int points;

    FftSize(int points) {
        this.points = points;
    }

    /** Reads {@code 2k} or {@code 8k}. */
    public static FftSize parse(String text) {
        return Spelling.parse(FftSize.class, "FFT size", text);
    }

    public int points() {
        return points;
    }

    /** Carriers in use, pilots included: 1705 or 6817. */
    public int carriers() {
        return points / 2048 * 1704 + 1;
    }

    /** Data cells in each symbol: 1512 or 6048. */
    public int dataCells() {
        return points / 2048 * 1512;
    }

    @Override
    public String toString() {
        return points / 1024 + "k";
    }
}
