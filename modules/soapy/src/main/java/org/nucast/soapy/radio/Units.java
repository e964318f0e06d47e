package org.nucast.soapy.radio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.nucast.soapy.Range;

/** Numbers as a radio's user reads them. */
final class Units {
    private static final MathContext DIGITS = new MathContext(8);

    private Units() {}

    static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    /** The value with the prefix of a unit that is still to follow. */
    static String scaled(double value) {
        return Math.abs(value) >= 1e6 ? plain(value / 1e6) + " M" : plain(value / 1e3) + " k";
    }

    static String hertz(double value) {
        return scaled(value) + "Hz";
    }

    static String hertz(List<Range> ranges) {
        return ranges.stream()
                .map(range -> range.minimum() == range.maximum()
                        ? hertz(range.minimum())
                        : hertz(range.minimum()) + " to " + hertz(range.maximum()))
                .collect(Collectors.joining(", "));
    }

    static String decibels(Range range) {
        return plain(range.minimum()) + " to " + plain(range.maximum()) + " dB";
    }
}
