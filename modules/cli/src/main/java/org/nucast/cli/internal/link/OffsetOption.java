package org.nucast.cli.internal.link;

import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.options.Converters;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.io.StreamInfo;
import org.nucast.modem.Link;
import picocli.CommandLine.Option;

/** Where the signal lies in the band of an endpoint. */
final class OffsetOption {
    @Option(
            names = "--offset",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "How far above the endpoint's centre frequency the signal lies.")
    private @Nullable Double offset;

    /** Refuses an endpoint whose band does not hold the signal. A recording of nucast's own knows its offset. */
    RateConversion conversion(double nativeRate, StreamInfo endpoint) {
        return conversion(
                nativeRate,
                endpoint,
                offset != null ? offset : endpoint.number("offset").orElse(0));
    }

    static RateConversion conversion(double nativeRate, StreamInfo endpoint, double hertz) {
        double endpointRate = endpoint.sampleRate().orElse(nativeRate);
        try {
            return new RateConversion(nativeRate, nativeRate * Link.OCCUPIED_FRACTION, endpointRate, hertz);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.getMessage() + ", or a narrower --bandwidth", e);
        }
    }
}
