package org.nucast.cli.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.radio.RadioStatus;
import org.nucast.soapy.radio.Gain;
import org.nucast.soapy.radio.RadioSettings;
import picocli.CommandLine.Option;

/** How the radio behind a {@code soapy:ARGS} endpoint is set. */
@Under(Topic.RADIO)
final class RadioOptions {

    @Option(
            names = "--frequency",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "A radio's centre frequency, like 1.28G. Needed to transmit. In a recording that"
                    + " knows its centre, the channel to receive.")
    private @Nullable Double frequency;

    @Option(
            names = "--gain",
            paramLabel = "DB",
            description = "A radio's gain: 40, LNA=20,PGA=3 or auto (default: lowest to transmit, middle to receive).")
    private @Nullable String gain;

    @Option(names = "--antenna", paramLabel = "NAME", description = "A radio's port (default: by frequency).")
    private @Nullable String antenna;

    @Option(
            names = "--lo-offset",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "How far off centre a radio's oscillator, and so its leakage, sits.")
    private @Nullable Double loOffset;

    @Option(
            names = "--filter",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The width of a radio's analogue filter (default: to fit the signal).")
    private @Nullable Double filter;

    @Option(names = "--clock-source", paramLabel = "NAME", description = "A radio's reference, like external.")
    private @Nullable String clockSource;

    @Option(names = "--radio-channel", paramLabel = "N", description = "Which of a radio's chains (default: 0).")
    private int channel;

    @Option(names = "--radio-setting", paramLabel = "KEY=VALUE", description = "A driver's own setting; repeatable.")
    private Map<String, String> driverSettings = new LinkedHashMap<>();

    @Option(
            names = "--radio-buffer",
            paramLabel = "SECONDS",
            description = "The queue to or from a radio (default: 0.25 to transmit, 1 to receive).")
    private @Nullable Double bufferSeconds;

    @Option(
            names = "--radio-timeout",
            paramLabel = "SECONDS",
            description = "How long a radio may stall before it counts as lost (default: 3).")
    private @Nullable Double timeoutSeconds;

    OptionalDouble frequency() {
        return frequency == null ? OptionalDouble.empty() : OptionalDouble.of(frequency);
    }

    void tuneTo(double hertz) {
        frequency = hertz;
    }

    Optional<String> doubt(double bandwidthHz) {
        return Optional.ofNullable(frequency).flatMap(hertz -> RadioStatus.doubt(hertz, bandwidthHz));
    }

    void applyTo(RadioSettings settings) {
        settings.channel(channel);
        Optional.ofNullable(frequency).ifPresent(settings::frequency);
        Optional.ofNullable(gain).map(Gain::parse).ifPresent(settings::gain);
        Optional.ofNullable(antenna).ifPresent(settings::antenna);
        Optional.ofNullable(loOffset).ifPresent(settings::loOffset);
        Optional.ofNullable(filter).ifPresent(settings::filter);
        Optional.ofNullable(clockSource).ifPresent(settings::clockSource);
        Optional.ofNullable(bufferSeconds).ifPresent(settings::bufferSeconds);
        Optional.ofNullable(timeoutSeconds).ifPresent(settings::timeoutSeconds);
        driverSettings.forEach(settings::driverSetting);
    }
}
