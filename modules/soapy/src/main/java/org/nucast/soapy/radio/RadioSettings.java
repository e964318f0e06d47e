package org.nucast.soapy.radio;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;

/** Which radio to open and how to set it. Setters chain; whatever is left out gets a default that suits the radio. */
public final class RadioSettings {
    private static final double MAX_SAMPLE_RATE = 1e9;
    private static final double MAX_BUFFER_SECONDS = 10;

    final String arguments;
    final double sampleRate;
    final Map<String, String> driverSettings = new LinkedHashMap<>();

    @Nullable
    Double frequency;

    @Nullable
    Double loOffset;

    @Nullable
    Double filter;

    @Nullable
    String antenna;

    @Nullable
    String clockSource;

    @Nullable
    Double bufferSeconds;

    Gain gain = new Gain.Default();
    int channel;
    int chains = 1;
    double timeoutSeconds = 3;

    /**
     * @param arguments SoapySDR's, like {@code driver=lime,serial=1D3A}
     * @param sampleRate the rate of the caller's samples, whatever the radio grants
     */
    public RadioSettings(String arguments, double sampleRate) {
        require(sampleRate > 0 && sampleRate <= MAX_SAMPLE_RATE, "a radio's sample rate lies between 0 and 1G");
        this.arguments = arguments.strip();
        this.sampleRate = sampleRate;
    }

    /** The centre of the channel. A transmitter must be given one. */
    public RadioSettings frequency(double hertz) {
        requireFrequency(hertz);
        frequency = hertz;
        return this;
    }

    static void requireFrequency(double hertz) {
        require(hertz > 0 && Double.isFinite(hertz), "a frequency must be above 0");
    }

    /** How far from the centre the local oscillator sits. */
    public RadioSettings loOffset(double hertz) {
        require(Double.isFinite(hertz), "an oscillator offset must be a number");
        loOffset = hertz;
        return this;
    }

    /** The width of the analogue filter. */
    public RadioSettings filter(double hertz) {
        require(hertz > 0 && Double.isFinite(hertz), "a filter's width must be above 0");
        filter = hertz;
        return this;
    }

    public RadioSettings gain(Gain gain) {
        this.gain = gain;
        return this;
    }

    public RadioSettings antenna(String name) {
        antenna = name;
        return this;
    }

    public RadioSettings clockSource(String name) {
        clockSource = name;
        return this;
    }

    /** Which of the radio's chains to use, from 0. */
    public RadioSettings channel(int index) {
        channel = index;
        return this;
    }

    /**
     * How many chains to stream at once: 1, or 2 for chains 0 and 1, set alike. The samples of two alternate, chain 0
     * first, and are counted singly; the sample rate is that of one chain.
     */
    public RadioSettings chains(int count) {
        require(count == 1 || count == 2, "a radio streams one chain or two");
        chains = count;
        return this;
    }

    /** One of the driver's own settings, written once everything else is set. */
    public RadioSettings driverSetting(String key, String value) {
        driverSettings.put(key, value);
        return this;
    }

    /** The length of the queue between the caller and the radio. On transmit it adds to the delay. */
    public RadioSettings bufferSeconds(double seconds) {
        require(seconds > 0 && seconds <= MAX_BUFFER_SECONDS, "a radio's buffer lasts more than 0 and at most 10 s");
        bufferSeconds = seconds;
        return this;
    }

    /** How long the radio may move no samples before it counts as stalled. */
    public RadioSettings timeoutSeconds(double seconds) {
        require(seconds > 0 && Double.isFinite(seconds), "a radio's timeout must be above 0");
        timeoutSeconds = seconds;
        return this;
    }

    /** The value of one of SoapySDR's arguments, if it is given. */
    Optional<String> argument(String key) {
        Matcher value = Pattern.compile("(?:^|,)\\s*" + key + "\\s*=([^,]*)").matcher(arguments);
        return value.find() ? Optional.of(value.group(1).strip()) : Optional.empty();
    }

    String name() {
        return "soapy:" + arguments;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InvalidInputException(otherwise);
        }
    }
}
