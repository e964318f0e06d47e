package org.nucast.soapy.radio;

import java.util.List;
import java.util.Map;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SettingInfo;
import org.nucast.soapy.SoapyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings one channel of a newly opened radio to its settings, and checks that they were taken. */
final class Tuner {
    private static final Logger LOG = LoggerFactory.getLogger(Tuner.class);

    /** Radio Regulations, footnote 5.340: kept silent for radio astronomy. */
    private static final Range CLOSED_BAND = new Range(1400e6, 1427e6, 0);

    private static final Range LIME_CALIBRATION_WIDTH = new Range(2.5e6, 120e6, 0);
    private static final double TUNING_TOLERANCE_HZ = 1e3;

    private final Device device;
    private final RadioChannel channel;
    private final Direction direction;
    private final RadioSettings settings;
    private final Model model;

    Tuner(Device device, RadioChannel channel, RadioSettings settings) throws SoapyException {
        this.device = device;
        this.channel = channel;
        this.settings = settings;
        direction = channel.direction();
        Map<String, String> info = device.hardwareInfo();
        model = Model.of(
                device.driverKey(), device.hardwareKey(), info.getOrDefault("deviceName", ""), settings.driver());
    }

    Tuning tune() throws SoapyException {
        quietenTransmitters();
        if (settings.clockSource != null) {
            device.setClockSource(choose("clock source", settings.clockSource, device.clockSources()));
        }
        double rate = RateChoice.negotiate(channel, settings.sampleRate);
        double loOffset = setFrequency(rate);
        double frequency = channel.frequency();
        setAntenna(settings.frequency != null ? settings.frequency : frequency);
        double filter = setFilter(loOffset);
        setGain();
        correct(filter);
        writeDriverSettings();
        // A filter or a setting may have moved the clock.
        return new Tuning(device.hardwareKey(), frequency, channel.sampleRate(), channel.gain(), channel.antenna());
    }

    /** Tuning can leak a carrier, and opening a LimeSDR switches on even the transmitters that nobody asked for. */
    private void quietenTransmitters() throws SoapyException {
        if (direction == Direction.TX) {
            channel.setGain(channel.gainRange().minimum());
        }
        if (model.isLime() && !device.isShared()) {
            for (int index = 0; index < device.channels(Direction.TX); index++) {
                RadioChannel transmitter = device.channel(Direction.TX, index);
                transmitter.setGain(transmitter.gainRange().minimum());
            }
        }
    }

    /** Returns the oscillator's offset. */
    private double setFrequency(double rate) throws SoapyException {
        if (settings.frequency == null) {
            LOG.warn("No frequency was given, so the radio stays at {}", Units.hertz(channel.frequency()));
            return 0;
        }
        double wanted = settings.frequency;
        List<Range> ranges = channel.frequencyRanges();
        if (!ranges.isEmpty() && ranges.stream().noneMatch(range -> range.contains(wanted))) {
            throw new InvalidInputException(
                    "the radio tunes from " + Units.hertz(ranges) + ", not to " + Units.hertz(wanted));
        }
        double offset = settings.loOffset != null ? settings.loOffset : defaultLoOffset(rate, wanted, ranges);
        channel.setFrequency(wanted, offset);
        if (settings.loOffset == null && offset != 0 && Math.abs(channel.frequency() - wanted) > TUNING_TOLERANCE_HZ) {
            offset = 0;
            channel.setFrequency(wanted, 0);
        }
        // A driver that cannot read its frequency back answers 0.
        double tuned = channel.frequency();
        checkFrequency(wanted, tuned == 0 ? wanted : tuned);
        return offset;
    }

    /** Without a second, digital stage to take the offset out again, the signal would move with the oscillator. */
    private double defaultLoOffset(double rate, double frequency, List<Range> ranges) throws SoapyException {
        double offset = model.loOffset(rate);
        boolean reachable = ranges.stream().anyMatch(range -> range.contains(frequency + offset));
        return reachable && channel.frequencyStages().size() > 1 ? offset : 0;
    }

    private void checkFrequency(double wanted, double tuned) {
        double error = Math.abs(tuned - wanted);
        String outcome = "the radio tuned to " + Units.hertz(tuned) + " instead of " + Units.hertz(wanted);
        if (error > settings.sampleRate / 10) {
            throw new InvalidInputException(outcome + "; choose another frequency or a smaller oscillator offset");
        } else if (error > TUNING_TOLERANCE_HZ) {
            LOG.warn("{}", outcome);
        }
        double halfWidth = settings.sampleRate / 2;
        if (direction == Direction.TX
                && tuned + halfWidth > CLOSED_BAND.minimum()
                && tuned - halfWidth < CLOSED_BAND.maximum()) {
            LOG.warn("1400 to 1427 MHz is closed to all emissions: transmit there into cables only");
        }
    }

    private void setAntenna(double frequency) throws SoapyException {
        List<String> antennas = channel.antennas();
        String name = settings.antenna != null
                ? choose(direction + " antenna", settings.antenna, antennas)
                : model.antenna(direction, frequency).filter(antennas::contains).orElse(null);
        if (name != null) {
            channel.setAntenna(name);
        }
    }

    /** The filter is centred on the oscillator, so it must reach over the offset to the far edge of the signal. */
    private double setFilter(double loOffset) throws SoapyException {
        List<Range> ranges = channel.bandwidthRanges();
        double wanted = settings.filter != null ? settings.filter : settings.sampleRate + 2 * Math.abs(loOffset);
        double width = RateChoice.atLeast(Math.max(wanted, model.narrowestFilter(direction)), ranges);
        if (settings.filter != null) {
            channel.setBandwidth(width);
        } else if (model != Model.OTHER || !ranges.isEmpty()) {
            attempt("keeps its own filter", () -> channel.setBandwidth(width));
        }
        return width;
    }

    private void setGain() throws SoapyException {
        boolean automatic = settings.gain instanceof Gain.Automatic;
        if (direction == Direction.RX && channel.hasAutomaticGain()) {
            channel.setAutomaticGain(automatic);
        } else if (automatic) {
            throw new InvalidInputException("the radio has no automatic " + direction + " gain; give it in dB");
        }
        Range range = channel.gainRange();
        if (settings.gain instanceof Gain.Overall(double decibels)) {
            channel.setGain(within(direction + " gain", decibels, range));
        } else if (direction == Direction.RX && !automatic) {
            channel.setGain(
                    Math.clamp(Math.rint((range.minimum() + range.maximum()) / 2), range.minimum(), range.maximum()));
        }
        if (settings.gain instanceof Gain.Elements(Map<String, Double> elements)) {
            for (Map.Entry<String, Double> element : elements.entrySet()) {
                String name = choose(direction + " gain element", element.getKey(), channel.gainElements());
                channel.setGain(name, within(name + " gain", element.getValue(), channel.gainRange(name)));
            }
        }
    }

    /** Comes last, since a calibration holds only for the frequency, filter and gain at which it was made. */
    private void correct(double filter) throws SoapyException {
        if (direction == Direction.RX && channel.hasAutomaticDcRemoval()) {
            attempt("does not remove DC", () -> channel.setAutomaticDcRemoval(true));
        }
        if (model.isLime()) {
            // Activation would calibrate too, but would hide a failure.
            double width = Math.clamp(filter, LIME_CALIBRATION_WIDTH.minimum(), LIME_CALIBRATION_WIDTH.maximum());
            attempt(
                    "is not calibrated; a higher gain often helps",
                    () -> channel.writeSetting("CALIBRATE", Units.plain(width)));
        }
    }

    private interface Step {
        void take() throws SoapyException;
    }

    /** A default that the radio refuses is no reason to give up. */
    private void attempt(String otherwise, Step step) {
        try {
            step.take();
        } catch (SoapyException e) {
            LOG.warn("The radio's {} side {} ({})", direction, otherwise, e.getMessage());
        }
    }

    private void writeDriverSettings() throws SoapyException {
        for (Map.Entry<String, String> setting : settings.driverSettings.entrySet()) {
            if (channel.settings().stream().map(SettingInfo::key).anyMatch(setting.getKey()::equals)) {
                channel.writeSetting(setting.getKey(), setting.getValue());
            } else {
                device.writeSetting(setting.getKey(), setting.getValue());
            }
        }
    }

    private static double within(String what, double decibels, Range range) {
        boolean known = range.minimum() != 0 || range.maximum() != 0;
        if (known && !range.contains(decibels)) {
            throw new InvalidInputException("the radio's " + what + " runs from " + Units.decibels(range) + ", not to "
                    + Units.plain(decibels));
        }
        return decibels;
    }

    private static String choose(String what, String name, List<String> offered) {
        return offered.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("the radio has no " + what + " '" + name + "'; it has " + offered));
    }
}
