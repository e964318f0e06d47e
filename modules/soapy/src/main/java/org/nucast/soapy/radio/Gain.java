package org.nucast.soapy.radio;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.nucast.dsp.InvalidInputException;

/** How a radio's amplifiers are set. */
public sealed interface Gain {
    /** The lowest for a transmitter; the middle of the range for a receiver. */
    record Default() implements Gain {}

    /** The receiver's own gain control. */
    record Automatic() implements Gain {}

    /** Decibels in all, shared out by the driver. */
    record Overall(double decibels) implements Gain {}

    /** Decibels by element. Those left out stay as {@link Default} sets them. */
    record Elements(Map<String, Double> decibels) implements Gain {}

    /** Reads {@code 40}, {@code auto} or {@code LNA=20,PGA=3}. */
    static Gain parse(String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return new Automatic();
        }
        if (!text.contains("=")) {
            return new Overall(decibels(text, text));
        }
        Map<String, Double> elements = new LinkedHashMap<>();
        for (String part : text.split(",", -1)) {
            String[] pair = part.split("=", 2);
            elements.put(pair[0].strip(), decibels(pair.length == 2 ? pair[1] : "", text));
        }
        return new Elements(Collections.unmodifiableMap(elements));
    }

    private static double decibels(String number, String text) {
        String digits = number.strip().toLowerCase(Locale.ROOT).replaceFirst("\\s*db$", "");
        if (!digits.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)")) {
            throw new InvalidInputException("'" + text + "' is no gain; write it like 40, LNA=20,PGA=3 or auto");
        }
        return Double.parseDouble(digits);
    }
}
