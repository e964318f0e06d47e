package org.nucast.soapy;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * One receive or transmit chain of a {@link Device}. Frequencies are in hertz and gains in decibels. Drivers round
 * and clamp in silence, so read back what matters.
 */
public final class RadioChannel {
    private final Device device;
    private final Direction direction;
    private final long index;
    private final Calls calls;

    RadioChannel(Device device, Direction direction, long index) {
        this.device = device;
        this.direction = direction;
        this.index = index;
        calls = device.calls().with(direction, index);
    }

    public Direction direction() {
        return direction;
    }

    public boolean isFullDuplex() throws SoapyException {
        return calls.bool("getFullDuplex");
    }

    public List<Range> sampleRateRanges() throws SoapyException {
        return calls.ranges("getSampleRateRange");
    }

    public double sampleRate() throws SoapyException {
        return calls.real("getSampleRate");
    }

    public void setSampleRate(double hertz) throws SoapyException {
        calls.set("setSampleRate", hertz);
    }

    public List<Range> frequencyRanges() throws SoapyException {
        return calls.ranges("getFrequencyRange");
    }

    public List<Range> frequencyRanges(String stage) throws SoapyException {
        return calls.ranges("getFrequencyRangeComponent", stage);
    }

    /** The stages that tune, from the antenna inwards: usually {@code RF} and {@code BB}. */
    public List<String> frequencyStages() throws SoapyException {
        return calls.strings("listFrequencies");
    }

    public double frequency() throws SoapyException {
        return calls.real("getFrequency");
    }

    public double frequency(String stage) throws SoapyException {
        return calls.real("getFrequencyComponent", stage);
    }

    /** Tunes to {@code hertz}, with the local oscillator, and so its leakage, {@code loOffset} away from there. */
    public void setFrequency(double hertz, double loOffset) throws SoapyException {
        Map<String, String> arguments = loOffset == 0
                ? Map.of()
                : Map.of("OFFSET", BigDecimal.valueOf(loOffset).toPlainString());
        calls.set("setFrequency", hertz, arguments);
    }

    /** Tunes one of the {@link #frequencyStages}, and leaves the others. */
    public void setFrequency(String stage, double hertz) throws SoapyException {
        calls.set("setFrequencyComponent", stage, hertz, Map.of());
    }

    public List<Range> bandwidthRanges() throws SoapyException {
        return calls.ranges("getBandwidthRange");
    }

    /** The width of the analogue filter. */
    public double bandwidth() throws SoapyException {
        return calls.real("getBandwidth");
    }

    public void setBandwidth(double hertz) throws SoapyException {
        calls.set("setBandwidth", hertz);
    }

    public Range gainRange() throws SoapyException {
        return calls.range("getGainRange");
    }

    public double gain() throws SoapyException {
        return calls.real("getGain");
    }

    /** Sets the overall gain, which the driver shares out among its elements. */
    public void setGain(double decibels) throws SoapyException {
        calls.set("setGain", decibels);
    }

    public List<String> gainElements() throws SoapyException {
        return calls.strings("listGains");
    }

    public Range gainRange(String element) throws SoapyException {
        return calls.range("getGainElementRange", element);
    }

    public double gain(String element) throws SoapyException {
        return calls.real("getGainElement", element);
    }

    public void setGain(String element, double decibels) throws SoapyException {
        calls.set("setGainElement", element, decibels);
    }

    public boolean hasAutomaticGain() throws SoapyException {
        return calls.bool("hasGainMode");
    }

    public void setAutomaticGain(boolean automatic) throws SoapyException {
        calls.set("setGainMode", automatic);
    }

    public List<String> antennas() throws SoapyException {
        return calls.strings("listAntennas");
    }

    public String antenna() throws SoapyException {
        return calls.string("getAntenna");
    }

    public void setAntenna(String name) throws SoapyException {
        calls.set("setAntenna", name);
    }

    public boolean hasAutomaticDcRemoval() throws SoapyException {
        return calls.bool("hasDCOffsetMode");
    }

    public void setAutomaticDcRemoval(boolean automatic) throws SoapyException {
        calls.set("setDCOffsetMode", automatic);
    }

    public boolean hasDcOffset() throws SoapyException {
        return calls.bool("hasDCOffset");
    }

    public Correction dcOffset() throws SoapyException {
        return calls.correction("getDCOffset");
    }

    public void setDcOffset(Correction offset) throws SoapyException {
        calls.set("setDCOffset", offset.i(), offset.q());
    }

    public boolean hasAutomaticIqBalance() throws SoapyException {
        return calls.bool("hasIQBalanceMode");
    }

    /**
     * There is no setter: in SoapySDR 0.8.1 the C function {@code setIQBalanceMode} calls {@code setIQBalance}, and so
     * writes a wild manual correction. Drivers that have the automatic mode start in it.
     */
    public boolean isIqBalanceAutomatic() throws SoapyException {
        return calls.bool("getIQBalanceMode");
    }

    public boolean hasIqBalance() throws SoapyException {
        return calls.bool("hasIQBalance");
    }

    public Correction iqBalance() throws SoapyException {
        return calls.correction("getIQBalance");
    }

    public void setIqBalance(Correction balance) throws SoapyException {
        calls.set("setIQBalance", balance.i(), balance.q());
    }

    public List<SettingInfo> settings() throws SoapyException {
        return calls.settings("getChannelSettingInfo");
    }

    public String readSetting(String key) throws SoapyException {
        return calls.string("readChannelSetting", key);
    }

    public void writeSetting(String key, String value) throws SoapyException {
        calls.set("writeChannelSetting", key, value);
    }

    /** SoapySDR's names for the formats on offer, such as {@code CF32}. */
    public List<String> streamFormats() throws SoapyException {
        return calls.strings("getStreamFormats");
    }

    /** Sets up a stream of this channel alone, not yet active. Set the sample rate first. */
    public RadioStream openStream(SampleFormat format, Map<String, String> arguments) throws SoapyException {
        return openStream(format, 1, arguments);
    }

    /** Sets up one stream of {@code count} channels, from this one on. */
    public RadioStream openStream(SampleFormat format, int count, Map<String, String> arguments) throws SoapyException {
        if (count < 1 || index + count > device.channels(direction)) {
            throw new SoapyException("the radio has no " + count + " " + direction + " channels from " + index + " on");
        }
        float fullScale = format == SampleFormat.CS16 ? shortFullScale() : 1;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment channels = arena.allocateFrom(
                    JAVA_LONG, LongStream.range(index, index + count).toArray());
            MemorySegment stream =
                    device.calls().pointer("setupStream", direction, format.name(), channels, (long) count, arguments);
            if (stream.address() == 0) {
                throw new SoapyException("the driver gave no " + direction + " stream");
            }
            return new RadioStream(device, stream, new TransferBuffer(format, fullScale, count));
        }
    }

    /** Twelve-bit converters whose own format is CS16 reach full scale at 2048 or so. */
    private float shortFullScale() throws SoapyException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment scale = arena.allocate(JAVA_DOUBLE);
            boolean own = calls.string("getNativeStreamFormat", scale).equals(SampleFormat.CS16.name());
            double fullScale = scale.get(JAVA_DOUBLE, 0);
            return own && fullScale > 1 ? (float) fullScale : -Short.MIN_VALUE;
        }
    }
}
