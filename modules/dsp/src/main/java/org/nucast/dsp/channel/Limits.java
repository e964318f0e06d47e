package org.nucast.dsp.channel;

import java.math.BigDecimal;
import java.math.MathContext;
import org.nucast.dsp.InvalidInputException;

/** Range checks for settings, which also keep NaN out. */
final class Limits {
    static final double MAX_DB = 200;

    /** More than a day at the highest rate. */
    static final double MAX_SAMPLES = 1e12;

    private Limits() {}

    static double within(String what, double value, double low, double high, String unit) {
        if (!(value >= low && value <= high)) {
            throw new InvalidInputException(what + " must lie between " + plain(low) + " and " + plain(high) + " "
                    + unit + ", not " + plain(value));
        }
        return value;
    }

    static double decibels(String what, double value) {
        return within(what, value, -MAX_DB, MAX_DB, "dB");
    }

    static double samples(String what, double value) {
        return within(what, value, 0, MAX_SAMPLES, "samples");
    }

    static void period(String what, long samples) {
        within(what, (double) samples, 2, MAX_SAMPLES, "samples");
    }

    static void halfPeriod(String what, long samples, long least, long period) {
        within(what, (double) samples, (double) least, Math.floor(period / 2.0), "samples (half the period)");
    }

    /** Accepts infinity, which stands for no noise. */
    static double carrierToNoise(double decibels) {
        return decibels == Double.POSITIVE_INFINITY ? decibels : decibels("C/N", decibels);
    }

    private static String plain(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(7))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
