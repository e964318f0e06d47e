package org.nucast.soapy.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.RadioStream;
import org.nucast.soapy.Range;
import org.nucast.soapy.SampleFormat;
import org.nucast.soapy.SettingInfo;
import org.nucast.soapy.SoapyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings one side of a newly opened radio to its settings, checks that they were taken, and sets up its stream. */
final class Tuner {
    private static final Logger LOG = LoggerFactory.getLogger(Tuner.class);

    /** The share of a sample rate that resampling keeps: a little more than the carriers of an OFDM signal fill. */
    private static final double KEPT_FRACTION = 0.84;

    private static final Range LIME_CALIBRATION_WIDTH = new Range(2.5e6, 120e6, 0);

    private final Device device;
    private final Direction direction;
    private final RadioSettings settings;
    private final Hardware hardware;
    private final Model model;

    Tuner(Device device, Direction direction, RadioSettings settings) throws SoapyException {
        this.device = device;
        this.direction = direction;
        this.settings = settings;
        hardware = Hardware.of(device, settings.argument("driver").orElse(""));
        model = hardware.model();
    }

    Setup open() throws SoapyException {
        refuseWhatItCannotDo();
        List<RadioChannel> chains = channels(settings.channel, settings.chains);
        RadioChannel first = chains.getFirst();
        quietenTransmitters(chains);
        if (settings.clockSource != null) {
            device.setClockSource(choose("clock source", settings.clockSource, device.clockSources()));
        }
        FrequencyChoice frequency = new FrequencyChoice(first, model, settings);
        double shift = frequency.offsetInSamples();
        double rate = setRate(chains, shift);

        frequency.tune(tunedChains(), rate);
        for (RadioChannel chain : chains) {
            setAntenna(chain, settings.frequency != null ? settings.frequency : chain.frequency());
            double filter = setFilter(chain, frequency.offset());
            new GainChoice(chain, model).set(settings.gain);
            correct(chain, filter);
        }
        writeDriverSettings(chains);
        Buffering buffering = Buffering.of(hardware.driver(), direction, settings, rate);
        RadioStream stream = first.openStream(format(first), chains.size(), buffering.streamArguments());

        // A filter, a setting or the stream may have moved the clock.
        Tuning tuning = readBack(first, frequency);
        RateConversion conversion = new RateConversion(
                settings.sampleRate, KEPT_FRACTION * settings.sampleRate, tuning.sampleRate(), -shift);
        Setup.Dials dials = (hertz, gain) -> adjust(chains, frequency, rate, hertz, gain);
        return new Setup(device, hardware, stream, chains.size(), tuning, conversion, buffering, dials);
    }

    /** A LimeSDR's oscillator goes midway between its chains' frequencies, and chain 0 starts at 1200 MHz. */
    private List<RadioChannel> tunedChains() throws SoapyException {
        return model.isLime()
                ? channels(0, settings.channel + settings.chains)
                : channels(settings.channel, settings.chains);
    }

    private Tuning readBack(RadioChannel first, FrequencyChoice frequency) throws SoapyException {
        double centre = frequency.check(KEPT_FRACTION * settings.sampleRate);
        return new Tuning(hardware.name(), centre, first.sampleRate(), first.gain(), first.antenna());
    }

    private Tuning adjust(
            List<RadioChannel> chains,
            FrequencyChoice frequency,
            double rate,
            @Nullable Double hertz,
            @Nullable Gain gain)
            throws SoapyException {
        if (hertz != null) {
            frequency.retune(tunedChains(), rate, hertz);
        }
        for (RadioChannel chain : chains) {
            if (hertz != null) {
                setAntenna(chain, hertz);
            }
            if (gain != null) {
                new GainChoice(chain, model).set(gain);
            }
        }
        return readBack(chains.getFirst(), frequency);
    }

    private void refuseWhatItCannotDo() throws SoapyException {
        String radio = settings.name() + " (" + hardware.name() + ")";
        int present = device.channels(direction);
        if (present == 0) {
            throw new InvalidInputException(radio + " cannot " + direction);
        } else if (settings.chains > present) {
            throw new InvalidInputException(radio + " has one " + direction
                    + " chain, and two antennas need two, as a USRP B210 or a LimeSDR-USB has");
        } else if (settings.chains > 1 && settings.channel != 0) {
            throw new InvalidInputException("two antennas use chains 0 and 1; leave out --radio-channel");
        } else if (device.isShared()
                && !device.channel(direction, settings.channel).isFullDuplex()) {
            // A HackRF would turn round at every transfer, and report nothing.
            throw new InvalidInputException(radio + " is half duplex and already in use, so it cannot " + direction
                    + " as well. Name a second radio by its serial=");
        }
    }

    private List<RadioChannel> channels(int first, int count) throws SoapyException {
        List<RadioChannel> channels = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            channels.add(device.channel(direction, first + n));
        }
        return channels;
    }

    /** Tuning can leak a carrier, and opening a LimeSDR switches on even the transmitters that nobody asked for. */
    private void quietenTransmitters(List<RadioChannel> chains) throws SoapyException {
        if (model.isLime() && !device.isShared()) {
            for (int index = 0; index < device.channels(Direction.TX); index++) {
                new GainChoice(device.channel(Direction.TX, index), model).setLowest();
            }
        } else if (direction == Direction.TX) {
            for (RadioChannel chain : chains) {
                new GainChoice(chain, model).setLowest();
            }
        }
    }

    /** @param shift how far off centre the signal lies in the radio's samples, which must have room for that */
    private double setRate(List<RadioChannel> chains, double shift) throws SoapyException {
        double rate = 0;
        for (RadioChannel chain : chains) {
            try {
                rate = RateChoice.negotiate(chain, model, chains.size(), settings.sampleRate + 2 * Math.abs(shift));
            } catch (InvalidInputException e) {
                throw shift == 0 ? e : new InvalidInputException(e.getMessage() + " or a smaller oscillator offset", e);
            }
        }
        return rate;
    }

    /** LimeSuite's {@code BAND1} is LimeSuiteNG's {@code Band1}. */
    private void setAntenna(RadioChannel chain, double frequency) throws SoapyException {
        List<String> antennas = chain.antennas();
        String name = settings.antenna != null
                ? choose(direction + " antenna", settings.antenna, antennas)
                : model.antenna(direction, frequency)
                        .flatMap(usual -> antennas.stream()
                                .filter(usual::equalsIgnoreCase)
                                .findFirst())
                        .orElse(null);
        if (name != null) {
            chain.setAntenna(name);
        }
    }

    /** The filter is centred on the oscillator, so it must reach over the offset to the far edge of the signal. */
    private double setFilter(RadioChannel chain, double loOffset) throws SoapyException {
        List<Range> ranges = chain.bandwidthRanges();
        double wanted = settings.filter != null ? settings.filter : settings.sampleRate + 2 * Math.abs(loOffset);
        double width = RateChoice.atLeast(Math.max(wanted, model.narrowestFilter(direction)), ranges);
        if (settings.filter != null) {
            chain.setBandwidth(width);
        } else if (model != Model.OTHER || !ranges.isEmpty()) {
            attempt("keeps its own filter", () -> chain.setBandwidth(width));
        }
        return width;
    }

    /** Comes last, since a calibration holds only for the frequency, filter and gain at which it was made. */
    private void correct(RadioChannel chain, double filter) throws SoapyException {
        if (direction == Direction.RX && chain.hasAutomaticDcRemoval()) {
            attempt("does not remove DC", () -> chain.setAutomaticDcRemoval(true));
        }
        if (model.isLime()) {
            // Activation would calibrate too, but would hide a failure.
            double width = Math.clamp(filter, LIME_CALIBRATION_WIDTH.minimum(), LIME_CALIBRATION_WIDTH.maximum());
            attempt(
                    "is not calibrated; a higher gain often helps",
                    () -> chain.writeSetting("CALIBRATE", Units.plain(width)));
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

    private void writeDriverSettings(List<RadioChannel> chains) throws SoapyException {
        for (Map.Entry<String, String> setting : settings.driverSettings.entrySet()) {
            if (chains.getFirst().settings().stream().map(SettingInfo::key).anyMatch(setting.getKey()::equals)) {
                for (RadioChannel chain : chains) {
                    chain.writeSetting(setting.getKey(), setting.getValue());
                }
            } else {
                device.writeSetting(setting.getKey(), setting.getValue());
            }
        }
    }

    private static SampleFormat format(RadioChannel chain) throws SoapyException {
        List<String> formats = chain.streamFormats();
        return formats.contains("CS16") && !formats.contains("CF32") ? SampleFormat.CS16 : SampleFormat.CF32;
    }

    static String choose(String what, String name, List<String> offered) {
        return offered.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("the radio has no " + what + " '" + name + "'; it has " + offered));
    }
}
