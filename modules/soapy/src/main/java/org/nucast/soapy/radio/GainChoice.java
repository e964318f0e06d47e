package org.nucast.soapy.radio;

import java.util.Map;
import org.nucast.dsp.InvalidInputException;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SoapyException;

/** Sets one chain's amplifiers as a {@link Gain} says. */
final class GainChoice {
    private static final Range HACKRF_TRANSMIT = new Range(0, 47, 1);
    private static final Range HACKRF_LNA = new Range(0, 40, 8);
    private static final Range HACKRF_VGA = new Range(0, 62, 2);

    private final RadioChannel channel;
    private final Direction direction;
    private final Model model;

    GainChoice(RadioChannel channel, Model model) {
        this.channel = channel;
        this.model = model;
        direction = channel.direction();
    }

    void setLowest() throws SoapyException {
        setOverall(range().minimum());
    }

    void set(Gain gain) throws SoapyException {
        boolean automatic = gain instanceof Gain.Automatic;
        if (direction == Direction.RX && channel.hasAutomaticGain()) {
            channel.setAutomaticGain(automatic);
        } else if (automatic) {
            throw new InvalidInputException("the radio has no automatic " + direction + " gain; give it in dB");
        }
        Range range = range();
        if (gain instanceof Gain.Overall(double decibels)) {
            String hint =
                    model == Model.HACKRF ? ". Its RF amplifier is switched on only by name, like AMP=14,VGA=40" : "";
            setOverall(within(direction + " gain", decibels, range, hint));
        } else if (direction == Direction.RX && !automatic) {
            setOverall(
                    Math.clamp(Math.rint((range.minimum() + range.maximum()) / 2), range.minimum(), range.maximum()));
        }
        if (gain instanceof Gain.Elements(Map<String, Double> elements)) {
            for (Map.Entry<String, Double> element : elements.entrySet()) {
                String name = Tuner.choose(direction + " gain element", element.getKey(), channel.gainElements());
                channel.setGain(name, within(name + " gain", element.getValue(), channel.gainRange(name), ""));
            }
        }
    }

    private Range range() throws SoapyException {
        if (model != Model.HACKRF) {
            return channel.gainRange();
        }
        return direction == Direction.TX
                ? HACKRF_TRANSMIT
                : new Range(0, HACKRF_LNA.maximum() + HACKRF_VGA.maximum(), 0);
    }

    /** A HackRF's driver would switch on the RF amplifier from 24 dB to transmit, and from 52 to receive. */
    private void setOverall(double decibels) throws SoapyException {
        if (model != Model.HACKRF) {
            channel.setGain(decibels);
            return;
        }
        channel.setGain("AMP", 0);
        if (direction == Direction.TX) {
            channel.setGain("VGA", Math.floor(decibels));
            return;
        }
        double first = stepBelow(decibels / 2, HACKRF_LNA);
        channel.setGain("LNA", first);
        channel.setGain("VGA", stepBelow(decibels - first, HACKRF_VGA));
    }

    private static double stepBelow(double decibels, Range range) {
        return Math.min(range.step() * Math.floor(decibels / range.step()), range.maximum());
    }

    private static double within(String what, double decibels, Range range, String hint) {
        boolean known = range.minimum() != 0 || range.maximum() != 0;
        if (known && !range.contains(decibels)) {
            throw new InvalidInputException("the radio's " + what + " runs from " + Units.decibels(range) + ", not to "
                    + Units.plain(decibels) + hint);
        }
        return decibels;
    }
}
