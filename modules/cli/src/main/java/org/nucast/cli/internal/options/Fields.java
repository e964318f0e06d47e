package org.nucast.cli.internal.options;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.nucast.dsp.InvalidInputException;
import picocli.CommandLine.TypeConversionException;

/** An option's value that is made of fields between colons, such as {@code --echo 12us:-6}. */
final class Fields {
    private final String option;
    private final String form;
    private final String text;
    private final List<String> fields;

    /** {@code form} is as the help shows it, with optional fields in brackets: {@code AT:LENGTH[:DB]}. */
    Fields(String option, String form, String text) {
        this.option = option;
        this.form = form;
        this.text = text;
        fields = List.of(text.toLowerCase(Locale.ROOT).split(":", -1));
        int most = form.split(":", -1).length;
        int least = form.replaceFirst("\\[.*", "").split(":", -1).length;
        if (fields.size() < least || fields.size() > most) {
            throw malformed("");
        }
    }

    double number(int index) {
        return decimal(fields.get(index).replaceFirst("db\\s*$", ""), "; '" + fields.get(index) + "' is no number");
    }

    double number(int index, double ifAbsent) {
        return index < fields.size() ? number(index) : ifAbsent;
    }

    int count(int index, int ifAbsent) {
        double number = number(index, ifAbsent);
        if (number != Math.rint(number)) {
            throw malformed("; '" + fields.get(index) + "' is no whole number");
        }
        return (int) number;
    }

    double hertz(int index) {
        try {
            return new Converters.Hertz().convert(fields.get(index));
        } catch (TypeConversionException e) {
            throw malformed("; " + e.getMessage());
        }
    }

    double hertz(int index, double ifAbsent) {
        return index < fields.size() ? hertz(index) : ifAbsent;
    }

    /** A time in samples, written as a bare number of samples or with s, ms, us or ns. */
    double samples(int index, double sampleRate) {
        String field = fields.get(index).strip().replace('\u00b5', 'u').replace('\u03bc', 'u');
        String hint = "; write a time in samples, or like 2s, 40ms or 12us";
        if (!field.endsWith("s") || field.length() < 2) {
            return decimal(field, hint);
        }
        int thousandths = "mun".indexOf(field.charAt(field.length() - 2)) + 1;
        String number = field.substring(0, field.length() - (thousandths == 0 ? 1 : 2));
        double samples = decimal(number, hint) * sampleRate / Math.pow(1000, thousandths);
        // Rounding errors must not turn a whole delay into one that needs interpolating.
        return Math.abs(samples - Math.rint(samples)) < 1e-6 ? Math.rint(samples) : samples;
    }

    double samples(int index, double sampleRate, double secondsIfAbsent) {
        return index < fields.size() ? samples(index, sampleRate) : secondsIfAbsent * sampleRate;
    }

    long wholeSamples(int index, double sampleRate) {
        return Math.round(samples(index, sampleRate));
    }

    private double decimal(String number, String hint) {
        try {
            return new BigDecimal(number.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw malformed(hint);
        }
    }

    private InvalidInputException malformed(String hint) {
        return new InvalidInputException(option + " takes " + form + ", not '" + text + "'" + hint);
    }
}
