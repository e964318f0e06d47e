package org.nucast.cli.internal.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.Soapy;
import org.nucast.soapy.SoapyException;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.Capabilities;

/** Asks a radio what it is and which rates it grants, without streaming. */
final class Survey {
    private static final double[] USUAL_BANDWIDTHS_HZ = {1e6, 2e6, 4e6, 8e6};

    private Survey() {}

    /** Null if the radio lacks that direction. It is opened anew for each, since the two may share a clock. */
    static CheckReport.@Nullable Side of(Soapy soapy, String endpoint, Direction direction, double bandwidthHz) {
        try (Device device = soapy.open(RadioEndpoints.arguments(endpoint))) {
            if (device.channels(direction) == 0) {
                return null;
            }
            Capabilities capabilities = Capabilities.of(device);
            DoubleStream bandwidths =
                    DoubleStream.concat(DoubleStream.of(USUAL_BANDWIDTHS_HZ), DoubleStream.of(bandwidthHz));
            List<CheckReport.Rate> rates = new ArrayList<>();
            for (double bandwidth : bandwidths.distinct().sorted().toArray()) {
                double wanted = Link.sampleRate(bandwidth);
                rates.add(new CheckReport.Rate(bandwidth, wanted, granted(device, direction, wanted)));
            }
            return new CheckReport.Side(
                    endpoint,
                    device.driverKey(),
                    device.hardwareKey(),
                    device.hardwareInfo(),
                    device.channel(direction, 0).isFullDuplex(),
                    rates,
                    capabilities);
        } catch (SoapyException e) {
            throw new InvalidInputException(
                    "cannot open " + endpoint + ": " + e.getMessage() + ". See 'nucast devices'", e);
        }
    }

    private static @Nullable Double granted(Device device, Direction direction, double wanted) throws SoapyException {
        try {
            return Capabilities.grantedRate(device, direction, wanted);
        } catch (InvalidInputException tooHigh) {
            return null;
        }
    }
}
