package org.nucast.io;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * What is known about a stream of samples.
 *
 * @param sampleRate samples a second
 * @param frequency of the stream's centre, in hertz
 * @param link the link's parameters, as strings, numbers and booleans, which SigMF keeps under {@code nucast:}
 */
public record StreamInfo(OptionalDouble sampleRate, OptionalDouble frequency, Map<String, Object> link) {
    public static final StreamInfo UNKNOWN = new StreamInfo(OptionalDouble.empty(), OptionalDouble.empty(), Map.of());

    public static StreamInfo at(double sampleRate) {
        return new StreamInfo(OptionalDouble.of(sampleRate), OptionalDouble.empty(), Map.of());
    }

    /** The link's parameter of that name, if it is a number. */
    public OptionalDouble number(String name) {
        return link.get(name) instanceof Number number && Double.isFinite(number.doubleValue())
                ? OptionalDouble.of(number.doubleValue())
                : OptionalDouble.empty();
    }
}
