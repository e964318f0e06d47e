package org.nucast.dsp;

/** Power ratios to and from decibels. */
public final class Decibels {
    private Decibels() {}

    public static double of(double powerRatio) {
        return 10 * Math.log10(powerRatio);
    }

    public static double toPower(double decibels) {
        return Math.pow(10, decibels / 10);
    }
}
