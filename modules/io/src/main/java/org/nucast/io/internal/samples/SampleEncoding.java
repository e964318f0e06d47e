package org.nucast.io.internal.samples;

import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How one component of a sample is stored. I comes before Q.
 *
 * @param zero the stored value that stands for 0
 * @param fullScale how far from that the value lies that stands for 1, if they are integers
 */
public record SampleEncoding(Kind kind, int bits, ByteOrder order, double zero, double fullScale) {
    public enum Kind {
        FLOAT,
        SIGNED,
        UNSIGNED
    }

    static final SampleEncoding CF32 = of(Kind.FLOAT, 32);
    public static final SampleEncoding CS16 = of(Kind.SIGNED, 16);
    static final SampleEncoding CS8 = of(Kind.SIGNED, 8);
    static final SampleEncoding CU8 = of(Kind.UNSIGNED, 8);

    /** WAV puts silence at 128, where rtl_sdr puts it between 127 and 128. */
    public static final SampleEncoding WAV8 = new SampleEncoding(Kind.UNSIGNED, 8, ByteOrder.LITTLE_ENDIAN, 128, 128);

    public static SampleEncoding of(Kind kind, int bits) {
        return of(kind, bits, ByteOrder.LITTLE_ENDIAN);
    }

    private static SampleEncoding of(Kind kind, int bits, ByteOrder order) {
        double fullScale = Math.scalb(1.0, bits - 1);
        return new SampleEncoding(kind, bits, order, kind == Kind.UNSIGNED ? fullScale - 0.5 : 0, fullScale);
    }

    /** Reads a name such as {@code cs16}, or a complex SigMF datatype such as {@code ci16_be}. */
    public static Optional<SampleEncoding> named(String name) {
        return switch (name) {
            case "cf32", "cfile", "fc32" -> Optional.of(CF32);
            case "cs16", "sc16" -> Optional.of(CS16);
            case "cs8", "sc8" -> Optional.of(CS8);
            case "cu8" -> Optional.of(CU8);
            default -> datatype(name);
        };
    }

    private static Optional<SampleEncoding> datatype(String name) {
        if (!name.matches("c(f32|f64|[iu](8|16|32))(_[lb]e)?")) {
            return Optional.empty();
        }
        Kind kind =
                switch (name.charAt(1)) {
                    case 'f' -> Kind.FLOAT;
                    case 'i' -> Kind.SIGNED;
                    default -> Kind.UNSIGNED;
                };
        int bits = Integer.parseInt(name.replaceAll("\\D", ""));
        return Optional.of(of(kind, bits, name.endsWith("_be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    public int bytesPerSample() {
        return bits / 4;
    }

    /** This encoding, which a header gives, unless the user's format names another. */
    public SampleEncoding unlessStated(@Nullable String format, String name, Consumer<String> warnings) {
        SampleEncoding stated =
                format == null ? this : SampleFormat.encodingStatedBy(format).orElse(this);
        if (stated.datatype().equals(datatype())) {
            return this;
        }
        warnings.accept(
                name + " says its samples are " + format() + "; taking --format " + stated.format() + " instead");
        return stated;
    }

    /** The shortest name that {@code --format} takes for it. */
    public String format() {
        return switch (datatype()) {
            case "cf32_le" -> "cf32";
            case "ci16_le" -> "cs16";
            case "ci8" -> "cs8";
            default -> datatype();
        };
    }

    /** The name that SigMF gives it. */
    public String datatype() {
        String suffix = order.equals(ByteOrder.BIG_ENDIAN) ? "_be" : "_le";
        return "c" + "fiu".charAt(kind.ordinal()) + bits + (bits == 8 ? "" : suffix);
    }
}
