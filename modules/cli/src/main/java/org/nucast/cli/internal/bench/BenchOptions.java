package org.nucast.cli.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.options.DecoderOptions;
import org.nucast.cli.internal.options.LinkOptions;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.internal.bench.BenchDescription;
import org.nucast.lab.internal.bench.JsonSection;
import org.nucast.modem.DecoderSettings;
import org.nucast.modem.Link;
import org.nucast.soapy.radio.Gain;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Reads the sections of a bench's description with the very code that reads the command line. */
final class BenchOptions implements BenchDescription.Options<BenchEndpoints.Port> {
    private static final class Counting {
        @Option(names = "--packets")
        private int packets = 100_000;

        @Option(names = "--interval-packets")
        private int intervalPackets = 10_000;

        @Option(names = "--settle-seconds")
        private double settleSeconds = 1.5;
    }

    @Override
    public Link link(JsonSection section, @Nullable String constellation, double bandwidthHz) throws IOException {
        return fill(section, new LinkOptions()).link(constellation, bandwidthHz);
    }

    @Override
    public DecoderSettings decoder(JsonSection section) {
        return fill(section, new DecoderOptions()).settings();
    }

    @Override
    public BenchDescription.Counting counting(JsonSection section) {
        Counting given = fill(section, new Counting());
        return new BenchDescription.Counting(given.packets, given.intervalPackets, given.settleSeconds);
    }

    @Override
    public BenchEndpoints.Port port(JsonSection section) {
        if (Gain.parse(section.fields().path("gain").asText("0")) instanceof Gain.Automatic) {
            throw new InvalidInputException("powers cannot be compared under automatic gain; give it in dB");
        }
        BenchEndpoints.Port port = fill(section, new BenchEndpoints.Port());
        if (port.lacksFrequency()) {
            throw new InvalidInputException(section.name() + " has no \"frequency\"");
        }
        return port;
    }

    /** Sets the options of a picocli-annotated object from the fields that are left. */
    private static <T> T fill(JsonSection section, T options) {
        CommandLine line = Converters.register(new CommandLine(options)).setExpandAtFiles(false);
        List<String> arguments = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : section.fields().properties()) {
            String option = "--" + field.getKey().replace('_', '-');
            OptionSpec known = line.getCommandSpec().optionsMap().get(option);
            if (known == null) {
                throw new InvalidInputException(section.name() + " has an unknown key \"" + field.getKey() + "\"");
            }
            values(section, field.getKey(), field.getValue(), known)
                    .forEach(value -> arguments.add(option + "=" + value));
        }
        try {
            line.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new InvalidInputException("in " + section.name() + ": " + e.getMessage(), e);
        }
        return options;
    }

    private static List<String> values(JsonSection section, String key, JsonNode value, OptionSpec option) {
        if (value.isObject() && option.isMultiValue()) {
            return value.propertyStream()
                    .map(pair -> pair.getKey() + "=" + section.text(key, pair.getValue()))
                    .toList();
        }
        return List.of(section.text(key, value));
    }
}
