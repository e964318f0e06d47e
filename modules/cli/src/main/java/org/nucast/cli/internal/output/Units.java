package org.nucast.cli.internal.output;

import java.util.List;
import java.util.Locale;

/** Quantities as people read them. */
public final class Units {
    private Units() {}

    public static String hertz(double value) {
        return scaled(value, "Hz");
    }

    public static String bitRate(double bitsPerSecond) {
        return scaled(bitsPerSecond, "bit/s");
    }

    /** Such as "1 packet" or "2 packets". */
    public static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    /** Three decimals at most, with the prefix that suits. */
    static String scaled(double value, String unit) {
        int thousands = Math.clamp((long) Math.floor(Math.log10(Math.abs(value)) / 3), 0, 3);
        String number = format("%.3f", value / Math.pow(1000, thousands)).replaceFirst("\\.?0+$", "");
        return number + " " + List.of("", "k", "M", "G").get(thousands) + unit;
    }

    /** Formats with a decimal point whatever the user's language. Even the root locale would take 5 ms to load. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String pattern, Object... values) {
        return String.format((Locale) null, pattern, values);
    }
}
