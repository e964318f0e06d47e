package org.nucast.soapy.internal;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.nucast.dsp.InvalidInputException;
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
    private final List<Radio> opened = new CopyOnWriteArrayList<>();
    private final Set<String> sourceNames = new HashSet<>();

    /** Neither is asked before a radio is opened. {@code adjust} sets all but its arguments, rate and chains. */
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
        return openSource(name, 1);
    }

    @Override
    public synchronized SampleSource openSource(String name, int channels) throws IOException {
        if (sourceNames.contains(name)) {
            throw new InvalidInputException(name + " is named twice; tell two radios apart by their serial=");
        }
        RadioSource source = RadioSource.open(settings(name, sourceRate.getAsDouble(), channels));
        sourceNames.add(name);
        opened.add(source);
        return source;
    }

    @Override
    public SampleSink openSink(String name, double sampleRate) throws IOException {
        return openSink(name, sampleRate, 1);
    }

    @Override
    public SampleSink openSink(String name, double sampleRate, int channels) throws IOException {
        RadioSink sink = RadioSink.open(settings(name, sampleRate, channels));
        opened.add(sink);
        return sink;
    }

    /** The radios opened so far, in that order. */
    public List<Radio> opened() {
        return List.copyOf(opened);
    }

    /** Their counts, added up. */
    public Optional<RadioCounts> counts() {
        return opened.stream().map(Radio::counts).reduce(RadioEndpoints::sum);
    }

    /** Whether every one of them can tell of its losses. */
    public boolean tellOfLosses() {
        return opened.stream().allMatch(Radio::tellsOfLosses);
    }

    private static RadioCounts sum(RadioCounts one, RadioCounts other) {
        return new RadioCounts(
                one.samples() + other.samples(),
                one.overflows() + other.overflows(),
                one.underflows() + other.underflows(),
                one.lostSamples() + other.lostSamples(),
                one.limitedSamples() + other.limitedSamples());
    }

    private RadioSettings settings(String name, double sampleRate, int channels) {
        RadioSettings settings = new RadioSettings(arguments(name), sampleRate).chains(channels);
        adjust.accept(settings);
        return settings;
    }
}
