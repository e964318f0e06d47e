package org.nucast.cli.internal.options;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Function;
import org.nucast.constellation.Demapping;
import org.nucast.dsp.InvalidInputException;
import org.nucast.fec.CodeRate;
import org.nucast.modem.FftSize;
import org.nucast.modem.Guard;
import org.nucast.modem.Mode;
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
                .registerConverter(Demapping.class, reporting(Demapping::parse));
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
            String number = text.strip().toLowerCase(Locale.ROOT).replaceFirst("\\s*hz$", "");
            int prefix = number.isEmpty() ? 0 : "kmg".indexOf(number.charAt(number.length() - 1)) + 1;
            try {
                double value = new BigDecimal(number.substring(0, number.length() - Math.min(prefix, 1))
                                .strip())
                        .scaleByPowerOfTen(3 * prefix)
                        .doubleValue();
                if (Double.isFinite(value)) {
                    return value;
                }
            } catch (NumberFormatException | ArithmeticException e) {
                // Reported below.
            }
            throw new TypeConversionException("'" + text + "' is no frequency; write it like 4M, 333k or 1.2e9");
        }
    }
}
