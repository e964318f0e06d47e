package org.nucast.soapy.radio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nucast.soapy.Device;
import org.nucast.soapy.Direction;
import org.nucast.soapy.RadioChannel;
import org.nucast.soapy.Range;
import org.nucast.soapy.SettingInfo;
import org.nucast.soapy.SoapyException;

/** The values that a radio's {@link RadioSettings} may take. */
public record Capabilities(List<String> clockSources, List<String> settings, List<Chain> channels) {
    /** One channel in one direction, {@code transmit} or {@code receive}. */
    public record Chain(
            String direction,
            int channel,
            List<String> antennas,
            List<Range> frequencyHz,
            List<Range> sampleRateHz,
            List<Range> filterHz,
            Range gainDb,
            Map<String, Range> gainElementsDb) {}

    public static Capabilities of(Device device) throws SoapyException {
        Model model = Hardware.of(device, "").model();
        List<Chain> chains = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            for (int index = 0; index < device.channels(direction); index++) {
                chains.add(chain(device.channel(direction, index), index, model));
            }
        }
        List<String> settings = device.settings().stream().map(SettingInfo::key).toList();
        return new Capabilities(device.clockSources(), settings, chains);
    }

    /**
     * Sets chain 0 to the rate that a {@link RadioSource} or {@link RadioSink} would run it at, and returns that.
     *
     * @throws org.nucast.dsp.InvalidInputException if the radio grants none that is high enough
     */
    public static double grantedRate(Device device, Direction direction, double wanted) throws SoapyException {
        return RateChoice.negotiate(
                device.channel(direction, 0), Hardware.of(device, "").model(), 1, wanted);
    }

    private static Chain chain(RadioChannel channel, int index, Model model) throws SoapyException {
        Map<String, Range> elements = new LinkedHashMap<>();
        for (String name : channel.gainElements()) {
            elements.put(name, channel.gainRange(name));
        }
        return new Chain(
                channel.direction().toString(),
                index,
                channel.antennas(),
                channel.frequencyRanges(),
                model.rates(1).map(List::of).orElse(channel.sampleRateRanges()),
                channel.bandwidthRanges(),
                channel.gainRange(),
                elements);
    }

    /** As text for people. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("clock sources  " + String.join(", ", clockSources));
        lines.add("settings       " + String.join(", ", settings));
        for (Chain chain : channels) {
            String elements = chain.gainElementsDb().entrySet().stream()
                    .map(element -> "; " + element.getKey() + " " + Units.decibels(element.getValue()))
                    .collect(Collectors.joining());
            lines.add(chain.direction() + " channel " + chain.channel());
            lines.add("  antennas     " + String.join(", ", chain.antennas()));
            lines.add("  frequency    " + Units.hertz(chain.frequencyHz()));
            lines.add("  sample rate  " + Units.hertz(chain.sampleRateHz()));
            lines.add("  filter       " + Units.hertz(chain.filterHz()));
            lines.add("  gain         " + Units.decibels(chain.gainDb()) + elements);
        }
        return lines;
    }
}
