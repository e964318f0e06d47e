package org.nucast.cli.internal.options;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.Failures;
import org.nucast.dsp.internal.Spelling;
import org.nucast.fec.CodeRate;
import org.nucast.io.ts.Pace;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Mimo;
import org.nucast.modem.Mode;
import org.nucast.modem.Priority;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** How option values are spelled. */
public final class Converters {
    private Converters() {}

    public static CommandLine register(CommandLine line) {
        return line.registerConverter(Mode.class, reporting(Mode::parse))
                .registerConverter(CodeRate.class, reporting(CodeRate::parse))
                .registerConverter(FftSize.class, reporting(FftSize::parse))
                .registerConverter(Guard.class, reporting(Guard::parse))
                .registerConverter(Mimo.class, reporting(Mimo::parse))
                .registerConverter(Priority.class, reporting(Priority::parse))
                .registerConverter(Demapping.class, reporting(Demapping::parse))
                .registerConverter(Pace.class, reporting(text -> Spelling.parse(Pace.class, "pace", text)))
                .registerConverter(double.class, Numbers::real)
                .registerConverter(Double.class, Numbers::real)
                .registerConverter(int.class, Numbers::count)
                .registerConverter(Integer.class, Numbers::count)
                .registerConverter(long.class, Numbers::whole)
                .registerConverter(Long.class, Numbers::whole)
                .registerConverter(boolean.class, Converters::truth)
                .registerConverter(Boolean.class, Converters::truth)
                .registerConverter(Path.class, Converters::path);
    }

    private static boolean truth(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false") && !text.isEmpty()) {
            throw new TypeConversionException("'" + text + "' is neither true nor false");
        }
        return Boolean.parseBoolean(text);
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new TypeConversionException(Failures.reason(e));
        }
    }

    /** Makes picocli print a parser's own message rather than wrap it in class names. */
    static <T> ITypeConverter<T> reporting(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (InvalidInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    /** A number with an optional k, M or G, and an optional Hz: {@code 333k}, {@code 1.4GHz}, {@code 8e6}. */
    public static final class Hertz implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return scaled(text, "hz")
                    .orElseThrow(() -> new TypeConversionException(
                            "'" + text + "' is no frequency; write it like 4M, 333k or 1.2e9"));
        }
    }

    /** The same with an optional bit/s or bps: {@code 11.7M}, {@code 800kbit/s}. */
    public static final class BitRate implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return scaled(text, "bit/s|b/s|bps")
                    .filter(rate -> rate > 0)
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is no bit rate; write it like 11.7M or 800k"));
        }
    }

    /** A time that is not negative: {@code 500ms}, {@code 0.5s}, {@code 0.5}, or {@code none} for 0. */
    static final class Seconds implements ITypeConverter<Double> {
        private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)\\s*(ms|s|)");

        @Override
        public Double convert(String text) {
            Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT).replaceFirst("^none$", "0"));
            if (!time.matches()) {
                throw new TypeConversionException("'" + text + "' is no time; write it like 500ms or 1.5s");
            }
            return Double.parseDouble(time.group(1)) / (time.group(2).equals("ms") ? 1000 : 1);
        }
    }

    /** @param unit a pattern, in lower case */
    private static Optional<Double> scaled(String text, String unit) {
        String number = text.strip().toLowerCase(Locale.ROOT).replaceFirst("\\s*(" + unit + ")$", "");
        int prefix = number.isEmpty() ? 0 : "kmg".indexOf(number.charAt(number.length() - 1)) + 1;
        try {
            String digits =
                    number.substring(0, number.length() - Math.min(prefix, 1)).strip();
            return Optional.of(
                            new BigDecimal(digits).scaleByPowerOfTen(3 * prefix).doubleValue())
                    .filter(Double::isFinite);
        } catch (NumberFormatException | ArithmeticException e) {
            return Optional.empty();
        }
    }
}
