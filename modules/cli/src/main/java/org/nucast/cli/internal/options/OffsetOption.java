package org.nucast.cli.internal.options;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.io.StreamInfo;
import org.nucast.lab.internal.tuner.Wish;
import org.nucast.modem.Link;
import picocli.CommandLine.Option;

/** Where the signal lies in the band of an endpoint. */
@Under(Topic.SAMPLES)
public final class OffsetOption {
    @Option(
            names = "--offset",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "How far above the endpoint's centre frequency the signal lies. Default: 0, or where a"
                    + " receiver finds it.")
    private @Nullable Double offset;

    /** A transmitter's. */
    public RateConversion conversion(double nativeRate, double endpointRate) {
        return conversion(nativeRate, endpointRate, Objects.requireNonNullElse(offset, 0.0));
    }

    /** What the options and the opened source say of the channel. A recording of nucast's own knows its offset. */
    public Wish wish(EndpointOptions endpoints, StreamInfo source) {
        OptionalDouble stated = offset != null ? OptionalDouble.of(offset) : source.number("offset");
        OptionalDouble wanted = endpoints.wantedFrequency();
        if (wanted.isEmpty() || source.frequency().isEmpty() || wanted.equals(source.frequency())) {
            boolean picksCentre =
                    stated.isEmpty() && wanted.isPresent() && source.frequency().isPresent();
            return new Wish(picksCentre ? OptionalDouble.of(0) : stated, endpoints.statedBandwidth());
        }
        double centre = source.frequency().getAsDouble();
        double half = source.sampleRate().orElseThrow() / 2;
        double apart = wanted.getAsDouble() - centre + Objects.requireNonNullElse(offset, 0.0);
        if (Math.abs(apart) >= half) {
            throw new InvalidInputException("the recording covers " + Units.hertz(centre - half) + " to "
                    + Units.hertz(centre + half) + ", not " + Units.hertz(centre + apart));
        }
        return new Wish(OptionalDouble.of(apart), endpoints.statedBandwidth());
    }

    /** Refuses an endpoint whose band does not hold the signal. */
    public static RateConversion conversion(double nativeRate, double endpointRate, double hertz) {
        try {
            return new RateConversion(nativeRate, nativeRate * Link.OCCUPIED_FRACTION, endpointRate, hertz);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(e.getMessage() + ", or a narrower --bandwidth", e);
        }
    }
}
