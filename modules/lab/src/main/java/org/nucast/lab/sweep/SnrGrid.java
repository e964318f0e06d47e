package org.nucast.lab.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.Warnings;

/** The SNRs of a sweep, in decibels, lowest first. */
public record SnrGrid(SnrUnit unit, List<Double> decibels) {
    private static final int MAX_POINTS = 1000;
    private static final int MAX_DECIBELS = 100;
    private static final int MAX_DECIMALS = 20;

    /** Reads values and ranges FROM:STEP:TO, separated by commas. */
    public static SnrGrid parse(SnrUnit unit, String text) {
        if (mayHaveDecimalComma(text)) {
            Warnings.warn("'" + text + "' is read as a list; if a comma in it marks decimals, write a point instead");
        }
        TreeSet<Double> values = new TreeSet<>();
        for (String item : text.split(",", -1)) {
            String[] parts = item.split(":", -1);
            if (parts.length == 1) {
                values.add(number(parts[0]).doubleValue());
            } else if (parts.length == 3) {
                addRange(values, item, number(parts[0]), number(parts[1]), number(parts[2]));
            } else {
                throw new InvalidInputException("'" + item + "' is no range; write FROM:STEP:TO, like 10:0.2:12");
            }
            if (values.size() > MAX_POINTS) {
                throw tooMany(text);
            }
        }
        return new SnrGrid(unit, List.copyOf(values));
    }

    /** Lists mostly rise, and seldom end at 5 after a single value; decimals do not care. */
    private static boolean mayHaveDecimalComma(String text) {
        Matcher comma = Pattern.compile("(-?\\d{1,3}),(?=(\\d{1,3})(?!\\d))").matcher(text);
        return !text.contains(".")
                && (text.matches("(?i)-?\\d+,(5|0\\d)\\s*(db)?")
                        || comma.results()
                                .anyMatch(at -> Integer.parseInt(at.group(2)) <= Integer.parseInt(at.group(1))));
    }

    private static void addRange(
            TreeSet<Double> values, String range, BigDecimal from, BigDecimal step, BigDecimal to) {
        if (step.signum() == 0 || to.subtract(from).signum() == -step.signum()) {
            throw new InvalidInputException("the range " + range + " never gets there; write FROM:STEP:TO");
        }
        BigDecimal steps = to.subtract(from).divide(step, 0, RoundingMode.DOWN);
        if (steps.doubleValue() >= MAX_POINTS) {
            throw tooMany(range);
        }
        for (int n = 0; n <= steps.intValue(); n++) {
            values.add(from.add(step.multiply(BigDecimal.valueOf(n))).doubleValue());
        }
    }

    private static InvalidInputException tooMany(String text) {
        return new InvalidInputException(text + " has more than " + MAX_POINTS + " points; take a larger step");
    }

    private static BigDecimal number(String text) {
        try {
            BigDecimal value = new BigDecimal(
                    text.replace('−', '-').replaceFirst("(?i)dB\\s*$", "").strip());
            if (Math.abs(value.scale()) <= MAX_DECIMALS && Math.abs(value.doubleValue()) <= MAX_DECIBELS) {
                return value;
            }
        } catch (NumberFormatException e) {
            // Reported below.
        }
        throw new InvalidInputException("'" + text + "' is no number of decibels between -100 and 100");
    }
}
