package org.nucast.dsp.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.dsp.InvalidInputException;

/** Reads enum constants as users spell them: as their {@code toString} gives them, or as other tools do. */
public final class Spelling {
    private static final Pattern FRACTION = Pattern.compile("(\\d+)/(\\d+)");
    private static final Pattern KILO = Pattern.compile("(\\d+)k");
    private static final Pattern DECIMAL = Pattern.compile("0?[.,](\\d{1,17})");

    private Spelling() {}

    /**
     * Returns the constant spelled {@code text}, in any letter case and with or without hyphens; 2/3 may be 0.67, and 2k
     * 2048. {@code what} names the kind in the error.
     */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
        List<E> constants = List.of(type.getEnumConstants());
        String bare = bare(text);
        for (E constant : constants) {
            String own = bare(constant.toString());
            if (own.equals(bare) || isDecimalOf(own, text.strip()) || isMultipleOf(own, bare)) {
                return constant;
            }
        }
        throw new InvalidInputException("'" + text + "' is no " + what + "; choose from " + constants);
    }

    /** In lower case, and without what only parts words. A leading minus sign stays. */
    public static String bare(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("(?<=.)[-_ ]", "");
    }

    /** Exact, or else rounded or cut off after two places or more. */
    private static boolean isDecimalOf(String own, String text) {
        Matcher fraction = FRACTION.matcher(own);
        Matcher decimal = DECIMAL.matcher(text);
        if (!fraction.matches() || !decimal.matches()) {
            return false;
        }
        double value = Double.parseDouble(fraction.group(1)) / Double.parseDouble(fraction.group(2));
        int places = decimal.group(1).length();
        double error = Math.abs(Double.parseDouble("0." + decimal.group(1)) - value);
        return error < 1e-12 || (places >= 2 && error < 0.7 * Math.pow(10, -places));
    }

    private static boolean isMultipleOf(String own, String text) {
        Matcher kilo = KILO.matcher(own);
        return kilo.matches() && text.equals(String.valueOf(1024 * Integer.parseInt(kilo.group(1))));
    }
}
