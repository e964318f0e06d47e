package org.nucast.cli.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.output.Units;
import org.nucast.cli.internal.radio.RadioStatus;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.SampleSink;
import org.nucast.io.Endpoints;
import org.nucast.io.SampleInput;
import org.nucast.io.StreamInfo;
import org.nucast.io.internal.samples.RecordingSigns;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.modem.Link;
import org.nucast.soapy.internal.RadioEndpoints;
import org.nucast.soapy.radio.RadioCounts;
import org.nucast.soapy.radio.RadioSettings;
import org.nucast.soapy.radio.RadioSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how samples are stored or sent, and the opening of endpoints by them. */
@Under(Topic.SAMPLES)
public final class EndpointOptions {
    private static final double MAX_HERTZ = 1e10;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private StreamOptions stream = new StreamOptions();

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The endpoint's sample rate, where it is not the native one and the endpoint does not say.")
    private @Nullable Double sampleRate;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "cf32, cs16, cs8, cu8, wav, sigmf, or a SigMF datatype such as ci16_be. Default: by the"
                    + " extension, else cf32.")
    private @Nullable String format;

    @Mixin
    private RadioOptions radio = new RadioOptions();

    private final RadioEndpoints radios = new RadioEndpoints(this::rateToOpenAt, this::setRadio);
    private final RadioStatus radioStatus = new RadioStatus(radios);

    private final Endpoints endpoints = new Endpoints().warnings(this::warn).provider(radios);

    private StreamInfo recorded = StreamInfo.UNKNOWN;
    private boolean readsSamples;
    private boolean formatIsForOutput;
    private @Nullable Double anotherRate;

    /** The option, else what the opened recording says, else the default. */
    public double bandwidth() {
        return stream.bandwidth(recorded.number("bandwidth").orElse(Link.DEFAULT_BANDWIDTH_HZ));
    }

    /** Empty unless the option or the opened recording says it. */
    public OptionalDouble statedBandwidth() {
        boolean stated = stream.hasBandwidth() || recorded.number("bandwidth").isPresent();
        return stated ? OptionalDouble.of(bandwidth()) : OptionalDouble.empty();
    }

    /** Whether the opened source's rate is more than assumed. */
    public boolean knowsSampleRate() {
        return sampleRate != null || recorded.sampleRate().isPresent();
    }

    /** Sets what the options leave open, before a radio is opened. */
    public void openRadioAt(double rate, OptionalDouble hertz) {
        sampleRate = sampleRate == null ? rate : sampleRate;
        hertz.ifPresent(radio::tuneTo);
    }

    /** As the option gives it. */
    public OptionalDouble wantedFrequency() {
        return radio.frequency();
    }

    /** The receiving radios that were opened. */
    public List<RadioSource> receivers() {
        return radios.opened().stream()
                .filter(RadioSource.class::isInstance)
                .map(RadioSource.class::cast)
                .toList();
    }

    public double nativeRate() {
        return Link.sampleRate(bandwidth());
    }

    /** The option, else the native rate. */
    public double sampleRate() {
        return sampleRate != null ? checked("--sample-rate", sampleRate) : nativeRate();
    }

    private static double checked(String option, double rate) {
        if (rate <= 0 || rate > MAX_HERTZ) {
            throw new InvalidInputException(option + " must be positive and at most 10G; write it like 10M");
        }
        return rate;
    }

    private double rateToOpenAt() {
        return anotherRate != null ? anotherRate : sampleRate();
    }

    /** The run's endpoints, for payload. */
    public Endpoints endpoints() {
        stream.idle().ifPresent(endpoints::idle);
        return endpoints;
    }

    /** Between an input with a header and an output whose name tells nothing, {@code --format} is the output's alone. */
    public void copies(String input, String output) {
        formatIsForOutput = !Endpoints.tellsFormat(output) && RecordingSigns.isNamedAsHeaded(input);
    }

    public SampleInput openSource(String name) throws IOException {
        return openSource(name, false);
    }

    public SampleInput openSource(String name, boolean loop) throws IOException {
        return openSource(name, loop, 1);
    }

    /**
     * The samples as they are, not resampled. The source always knows its rate.
     *
     * @param channels 1 or 2; 0 for as many as a recording says it has
     */
    public SampleInput openSource(String name, boolean loop, int channels) throws IOException {
        double assumed = sampleRate();
        SampleInput input = endpoints().openSource(name, formatIsForOutput ? null : format, loop, channels);
        readsSamples = true;
        recorded = input.info();
        OptionalDouble own = recorded.sampleRate();
        if (sampleRate != null && Math.abs(own.orElse(assumed) - assumed) > 1) {
            warn(name + " says it is sampled at " + Units.hertz(own.getAsDouble()) + "; taking --sample-rate instead");
            return input.at(assumed);
        }
        return input.at(own.orElse(sampleRate()));
    }

    /** A second source, of one channel. What its name or its header says goes before the options of the first. */
    public SampleInput openAnother(String name, boolean loop, @Nullable Double rate) throws IOException {
        anotherRate = rate == null ? null : checked("--also-sample-rate", rate);
        SampleInput input = endpoints().openSource(name, Endpoints.tellsFormat(name) ? null : format, loop, 1);
        return input.at(
                rate != null && !input.isLive() ? rate : input.sampleRate().orElse(rateToOpenAt()));
    }

    public SampleSink openSink(String name, double rate) throws IOException {
        return openSink(name, rate, null, 1);
    }

    public SampleSink openSink(String name, double rate, @Nullable String ownFormat, int channels) throws IOException {
        StreamInfo info = new StreamInfo(OptionalDouble.of(rate), frequency(), recorded.link());
        return ownFormat != null
                ? endpoints().openSink(name, ownFormat, info, channels)
                : openSink(name, info, channels);
    }

    public SampleSink openSink(String name, StreamInfo info) throws IOException {
        return openSink(name, info, 1);
    }

    /** Where samples come in too, {@code --format} describes the output only if its name does not. */
    public SampleSink openSink(String name, StreamInfo info, int channels) throws IOException {
        if (!RadioEndpoints.isRadio(name)) {
            radio.doubt(bandwidth()).ifPresent(this::warn);
        }
        return endpoints().openSink(name, readsSamples && Endpoints.tellsFormat(name) ? null : format, info, channels);
    }

    /** The centre frequency: the option, else what the opened recording says. */
    public OptionalDouble frequency() {
        return radio.frequency().isPresent() ? radio.frequency() : recorded.frequency();
    }

    /** The counts of the radios that were opened, if any was. */
    public Optional<RadioCounts> radioCounts() {
        return radios.counts();
    }

    public Optional<RunFields.Losses> radioLosses() {
        return radioStatus.losses();
    }

    public RadioStatus radios() {
        return radioStatus;
    }

    public long clipped() {
        return endpoints.clipped();
    }

    public void stop() {
        endpoints.stop();
    }

    private void setRadio(RadioSettings settings) {
        radio.doubt(bandwidth()).ifPresent(doubt -> {
            throw new InvalidInputException(doubt);
        });
        radio.applyTo(settings);
    }

    private void warn(String message) {
        command.commandLine().getErr().println("nucast: warning: " + message);
    }
}
