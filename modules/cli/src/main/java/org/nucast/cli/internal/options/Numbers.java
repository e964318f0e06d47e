package org.nucast.cli.internal.options;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.dsp.InvalidInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of plain numeric options, with or without their unit, and refuses others in a user's words. */
public final class Numbers {
    private static final Pattern QUANTITY =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\s*(dbfs|dbc|db|ppm|ms|s|)");

    private Numbers() {}

    static double real(String text) {
        Matcher quantity = quantity(text);
        if (quantity.matches()) {
            return Double.parseDouble(quantity.group(1)) / (quantity.group(2).equals("ms") ? 1000 : 1);
        }
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "inf", "infinity", "+inf", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "nan" -> Double.NaN; // Each option says what it takes instead.
            default ->
                throw new TypeConversionException("'" + text + "' is no number"
                        + (text.contains(",") ? "; give one value, with a decimal point, like 14.5" : ""));
        };
    }

    static int count(String text) {
        return (int) whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    static long whole(String text) {
        return whole(text, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static long whole(String text, long least, long most) {
        try {
            BigDecimal value = new BigDecimal(text.strip());
            if (value.compareTo(BigDecimal.valueOf(least)) < 0 || value.compareTo(BigDecimal.valueOf(most)) > 0) {
                throw new TypeConversionException("'" + text + "' is far too large");
            }
            return value.longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is no whole number");
        }
    }

    /** A converter is not told its option, so this holds each unit against the option's label afterwards. */
    public static void requireFittingUnits(CommandSpec command) {
        for (OptionSpec option : command.options()) {
            boolean isReal = option.type() == double.class || option.type() == Double.class;
            for (String text : isReal && option.converters().length == 0 ? option.stringValues() : List.<String>of()) {
                Matcher quantity = quantity(text);
                if (quantity.matches() && !fits(quantity.group(2), option.paramLabel())) {
                    throw new InvalidInputException(
                            option.longestName() + " takes " + option.paramLabel() + ", not '" + text + "'");
                }
            }
        }
    }

    private static boolean fits(String unit, String label) {
        return switch (unit) {
            case "" -> true;
            case "ppm" -> label.equals("PPM");
            case "s", "ms" -> label.equals("SECONDS");
            default -> label.startsWith("DB");
        };
    }

    private static Matcher quantity(String text) {
        return QUANTITY.matcher(text.strip().replace('\u2212', '-').toLowerCase(Locale.ROOT));
    }
}
