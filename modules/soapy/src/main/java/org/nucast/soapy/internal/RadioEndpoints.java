package org.nucast.soapy.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.SampleProvider;
import org.nucast.soapy.radio.Radio;
import org.nucast.soapy.radio.RadioCounts;
import org.nucast.soapy.radio.RadioSettings;
import org.nucast.soapy.radio.RadioSink;
import org.nucast.soapy.radio.RadioSource;

/** Opens the endpoints that are named {@code soapy:ARGS}. */
public final class RadioEndpoints implements SampleProvider {
    private static final String SCHEME = "soapy:";

    /** The keys by which drivers tell their radios apart; the rest of what they report only describes. */
    private static final List<String> NAMING_KEYS = List.of("driver", "remote", "type", "model", "serial");

    private final DoubleSupplier sourceRate;
    private final Consumer<RadioSettings> adjust;
    private @Nullable Radio opened;

    /** Neither is asked before a radio is opened. {@code adjust} sets all but its arguments and rate. */
    public RadioEndpoints(DoubleSupplier sourceRate, Consumer<RadioSettings> adjust) {
        this.sourceRate = sourceRate;
        this.adjust = adjust;
    }

    public static boolean isRadio(String endpoint) {
        return endpoint.startsWith(SCHEME);
    }

    /** SoapySDR's arguments, from an endpoint's name or as they are. */
    public static String arguments(String endpoint) {
        return isRadio(endpoint) ? endpoint.substring(SCHEME.length()) : endpoint;
    }

    /** The shortest name that singles the radio out: with no serial number, that takes all that is known of it. */
    public static String nameOf(Map<String, String> radio) {
        List<String> keys = radio.getOrDefault("serial", "").isEmpty()
                ? radio.keySet().stream().filter(key -> !key.equals("label")).toList()
                : NAMING_KEYS.stream().filter(radio::containsKey).toList();
        return keys.stream().map(key -> key + "=" + radio.get(key)).collect(Collectors.joining(",", SCHEME, ""));
    }

    @Override
    public boolean handles(String name) {
        return isRadio(name);
    }

    @Override
    public SampleSource openSource(String name) throws IOException {
        RadioSource source = RadioSource.open(settings(name, sourceRate.getAsDouble()));
        opened = source;
        return source;
    }

    @Override
    public SampleSink openSink(String name, double sampleRate) throws IOException {
        RadioSink sink = RadioSink.open(settings(name, sampleRate));
        opened = sink;
        return sink;
    }

    /** The counts of the radio that was opened last, if any was. */
    public Optional<RadioCounts> counts() {
        return Optional.ofNullable(opened).map(Radio::counts);
    }

    private RadioSettings settings(String name, double sampleRate) {
        RadioSettings settings = new RadioSettings(arguments(name), sampleRate);
        adjust.accept(settings);
        return settings;
    }
}
