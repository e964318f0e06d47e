package org.nucast.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.channel.ChannelSettings;
import org.nucast.modem.Mimo;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The whole channel model: noise, the other impairments and their seed. */
@Under(Topic.CHANNEL)
public final class ChannelOptions {
    private static final String DRIFT = "DB:PERIOD";

    @Option(names = "--cn", paramLabel = "DB", description = "Signal power over the noise within its carriers.")
    private double cn = Double.POSITIVE_INFINITY;

    @Option(
            names = "--cn-drift",
            paramLabel = DRIFT,
            description = "C/N moves by DB and back, once a period: -10:20s dips by 10 dB.")
    private @Nullable String drift;

    @Mixin
    private ImpairmentOptions impairments = new ImpairmentOptions();

    @Mixin
    private AntennaOptions antennas = new AntennaOptions();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all that is random (default: 1).")
    private long seed = 1;

    /** Whether neither noise nor any other impairment was asked for. */
    public boolean isEmpty() {
        return cn == Double.POSITIVE_INFINITY && drift == null && impairments.isEmpty() && antennas.isEmpty();
    }

    long seed() {
        return seed;
    }

    /** For a signal at its native rate. */
    public ChannelSettings settings(double sampleRate, Mimo mimo) {
        return builder(sampleRate)
                .antennas(antennas.antennas(mimo, impairments.scatters()))
                .build();
    }

    public ChannelSettings.Builder builder(double sampleRate, int transmitting) {
        return builder(sampleRate).antennas(antennas.antennas(transmitting, 1, impairments.scatters()));
    }

    private ChannelSettings.Builder builder(double sampleRate) {
        ChannelSettings.Builder builder = impairments.builder(sampleRate).cn(cn).seed(seed);
        if (drift != null) {
            if (cn == Double.POSITIVE_INFINITY) {
                throw new InvalidInputException("--cn-drift needs a --cn to start from");
            }
            Fields fields = new Fields("--cn-drift", DRIFT, drift);
            builder.cnDrift(fields.number(0), fields.samples(1, sampleRate));
        }
        return builder;
    }
}
