package org.nucast.soapy.radio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SoapyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts a radio's oscillator at its offset from the centre, and finds who takes that offset out again: the radio's
 * digital stage, or else we.
 */
final class FrequencyChoice {
    private static final Logger LOG = LoggerFactory.getLogger(FrequencyChoice.class);

    private static final String OSCILLATOR = "RF";
    private static final String DIGITAL = "BB";

    /** Radio Regulations, footnote 5.340: kept silent for radio astronomy. */
    private static final Range CLOSED_BAND = new Range(1400e6, 1427e6, 0);

    private static final double TOLERANCE_HZ = 1e3;

    private final RadioChannel channel;
    private final Model model;
    private final RadioSettings settings;
    private final List<String> stages;
    private double offset;
    private @Nullable Double centre;

    /** @param channel any of the chains, which share their oscillator */
    FrequencyChoice(RadioChannel channel, Model model, RadioSettings settings) throws SoapyException {
        this.channel = channel;
        this.model = model;
        this.settings = settings;
        stages = channel.frequencyStages();
        centre = settings.frequency;
        offset = centre != null && settings.loOffset != null ? settings.loOffset : 0;
    }

    /** How far above the centre the oscillator sits. */
    double offset() {
        return offset;
    }

    /** The part of it that is left in the samples. */
    double offsetInSamples() {
        return stages.contains(DIGITAL) ? 0 : offset;
    }

    void tune(List<RadioChannel> chains, double rate) throws SoapyException {
        if (centre == null) {
            LOG.warn("No frequency was given, so the radio stays at {}", Units.hertz(channel.frequency()));
            return;
        }
        double wanted = centre;
        List<Range> ranges = channel.frequencyRanges();
        if (!reaches(ranges, wanted)) {
            throw new InvalidInputException(
                    "the radio tunes from " + Units.hertz(ranges) + ", not to " + Units.hertz(wanted));
        }
        if (settings.loOffset == null && stages.contains(DIGITAL)) {
            double usual = model.loOffset(rate, settings.chains);
            offset = reaches(ranges, wanted + usual) ? usual : 0;
        } else if (offset != 0 && !reaches(channel.frequencyRanges(OSCILLATOR), wanted + offset)) {
            throw new InvalidInputException("the radio's oscillator cannot go to " + Units.hertz(wanted + offset)
                    + "; choose another oscillator offset");
        }
        set(chains, wanted);
        if (settings.loOffset == null && offset != 0 && Math.abs(readBack() - wanted) > TOLERANCE_HZ) {
            offset = 0;
            set(chains, wanted);
        }
    }

    /** Moves a radio that has been tuned. One that refuses stays where it was. */
    void retune(List<RadioChannel> chains, double rate, double hertz) throws SoapyException {
        Double before = centre;
        centre = hertz;
        try {
            tune(chains, rate);
        } catch (InvalidInputException e) {
            centre = before;
            throw e;
        }
    }

    private void set(List<RadioChannel> chains, double wanted) throws SoapyException {
        for (RadioChannel chain : chains) {
            if (lacksDigitalStage()) {
                // SoapySDR would hand the remainder to the next stage, which on an RTL-SDR is its ppm correction.
                chain.setFrequency(OSCILLATOR, wanted + offset);
            } else if (model.isLime()) {
                // It ignores the argument OFFSET, and LimeSuiteNG throws when the oscillator is tuned by name.
                chain.setFrequency(wanted + offset, 0);
            } else {
                chain.setFrequency(wanted + offsetInSamples(), offset - offsetInSamples());
            }
        }
        if (isShiftedByName()) {
            for (RadioChannel chain : chains) {
                chain.setFrequency(DIGITAL, -offset);
            }
        }
    }

    private boolean lacksDigitalStage() {
        return stages.size() > 1 && stages.contains(OSCILLATOR) && !stages.contains(DIGITAL);
    }

    private boolean isShiftedByName() {
        return model.isLime() && offset != offsetInSamples();
    }

    /** The centre as the radio has it; as wanted, if its driver cannot read it back. */
    private double readBack() throws SoapyException {
        double tuned = lacksDigitalStage() || isShiftedByName() ? channel.frequency(OSCILLATOR) : channel.frequency();
        if (tuned == 0 && centre != null) {
            return centre;
        }
        // LimeSuiteNG reads a receiver's digital stage back with the wrong sign.
        return tuned - (isShiftedByName() ? Math.copySign(channel.frequency(DIGITAL), offset) : offsetInSamples());
    }

    /** Returns the centre. Call it last, since setting up a stream may move the clock, and the digital stage with it. */
    double check(double occupiedHz) throws SoapyException {
        double tuned = readBack();
        if (centre == null) {
            return tuned;
        }
        double error = Math.abs(tuned - centre);
        String outcome = "the radio tuned to " + Units.hertz(tuned) + " instead of " + Units.hertz(centre);
        if (error > settings.sampleRate / 10) {
            throw new InvalidInputException(outcome + "; choose another frequency or a smaller oscillator offset");
        } else if (error > TOLERANCE_HZ) {
            LOG.warn("{}", outcome);
        }
        if (settings.loOffset != null && offset != offsetInSamples()) {
            checkOffset(tuned, occupiedHz);
        }
        double halfWidth = settings.sampleRate / 2;
        if (channel.direction() == Direction.TX
                && tuned + halfWidth > CLOSED_BAND.minimum()
                && tuned - halfWidth < CLOSED_BAND.maximum()) {
            LOG.warn("1400 to 1427 MHz is closed to all emissions: transmit there into cables only");
        }
        return tuned;
    }

    private void checkOffset(double tuned, double occupiedHz) throws SoapyException {
        List<Range> room = channel.frequencyRanges(DIGITAL);
        if (!reaches(room, Math.abs(offset) + occupiedHz / 2)) {
            throw new InvalidInputException("the radio's digital tuner covers " + Units.hertz(room)
                    + " at this rate; choose a smaller oscillator offset");
        }
        double oscillator = channel.frequency(OSCILLATOR);
        if (oscillator != 0 && Math.abs(oscillator - tuned - offset) > Math.abs(offset) / 2) {
            LOG.warn("The radio ignores the oscillator offset: its oscillator is at {}", Units.hertz(oscillator));
        }
    }

    /** A driver that gives no ranges is given the benefit of the doubt. */
    private static boolean reaches(List<Range> ranges, double hertz) {
        return ranges.isEmpty() || ranges.stream().anyMatch(range -> range.contains(hertz));
    }
}
