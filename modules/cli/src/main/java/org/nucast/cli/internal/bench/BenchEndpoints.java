package org.nucast.cli.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.options.RadioOptions;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.Names;
import org.nucast.io.SampleInput;
import org.nucast.lab.bench.Wiring;
import org.nucast.lab.bench.Wiring.Noise;
import org.nucast.modem.Link;
import org.nucast.soapy.radio.Gain;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The transmitter, noise and receiver of a bench's description, and the opening of them. */
final class BenchEndpoints {
    private final Port transmitter;
    private final Port receiver;
    private final @Nullable Port generator;
    private final boolean externalNoise;

    /** One endpoint, with the options that {@code tx} or {@code rx} would take for it. */
    private static final class Port {
        @Option(names = "--endpoint")
        private String name = "";

        @Mixin
        private EndpointOptions options;

        static Port of(String role, JsonNode node, JsonNode bandwidth) {
            JsonSection section = JsonSection.of(role, node.isTextual() ? node.path(0) : node);
            if (section.fields().has("bandwidth")) {
                throw new InvalidInputException(
                        "\"bandwidth\" belongs at the top of the file; a radio's is \"filter\"");
            }
            section.fields().set("endpoint", node.isTextual() ? node : section.takeRequired("endpoint"));
            if (!bandwidth.isMissingNode()) {
                section.fields().set("bandwidth", bandwidth);
            }
            if (Gain.parse(section.fields().path("gain").asText("0")) instanceof Gain.Automatic) {
                throw new InvalidInputException("powers cannot be compared under automatic gain; give it in dB");
            }
            Port port = section.fill(new Port());
            if (!port.name.equals(Names.STANDARD) && !Names.isStream(port.name)) {
                throw new InvalidInputException("the " + role + " must be a radio, a socket or a named pipe, which "
                        + port.name + " is not: the bench has to hear what it sends");
            }
            if (RadioOptions.isRadio(port.name) && port.options.frequency().isEmpty()) {
                throw new InvalidInputException(role + " has no \"frequency\"");
            }
            return port;
        }

        long faults() {
            return options.radioCounts()
                    .map(counts -> counts.overflows() + counts.underflows())
                    .orElse(0L);
        }

        RateConversion conversion(double endpointRate) {
            double nativeRate = options.nativeRate();
            return new RateConversion(nativeRate, Link.OCCUPIED_FRACTION * nativeRate, endpointRate, 0);
        }
    }

    private BenchEndpoints(Port transmitter, Port receiver, @Nullable Port generator, boolean externalNoise) {
        this.transmitter = transmitter;
        this.receiver = receiver;
        this.generator = generator;
        this.externalNoise = externalNoise;
    }

    /** Takes its fields out of the top of the file. */
    static BenchEndpoints of(JsonSection top) {
        JsonNode bandwidth = top.take("bandwidth");
        JsonNode noise = top.take("noise");
        boolean external = noise.asText().strip().equalsIgnoreCase("external");
        boolean added = noise.isMissingNode() || noise.asText().strip().equalsIgnoreCase("added");
        return new BenchEndpoints(
                Port.of("transmitter", top.takeRequired("transmitter"), bandwidth),
                Port.of("receiver", top.takeRequired("receiver"), bandwidth),
                external || added ? null : Port.of("noise", noise, bandwidth),
                external);
    }

    EndpointOptions receiverOptions() {
        return receiver.options;
    }

    double nativeRate() {
        return receiver.options.nativeRate();
    }

    boolean usesStandardOutput() {
        return transmitter.name.equals(Names.STANDARD) || (generator != null && generator.name.equals(Names.STANDARD));
    }

    /** Opens all of the endpoints, or leaves none open. */
    Wiring open(Monitoring monitoring) throws IOException {
        List<Closeable> opened = new ArrayList<>();
        try {
            SampleInput input = receiver.options.openSource(receiver.name);
            opened.add(input);
            RateConversion conversion = receiver.conversion(input.sampleRate().orElseThrow());
            SampleSource source = conversion.from(monitoring.tap(input, conversion));
            SampleSink signal = openSink(transmitter, opened);
            Noise own = externalNoise ? new Noise.External() : new Noise.Added();
            Noise noise = generator == null ? own : new Noise.Separate(openSink(generator, opened));
            return new Wiring(signal, noise, source, this::faults);
        } catch (IOException | RuntimeException e) {
            for (Closeable endpoint : opened.reversed()) {
                try {
                    endpoint.close();
                } catch (IOException second) {
                    e.addSuppressed(second);
                }
            }
            throw e;
        }
    }

    /** Ends the receiver's samples, and with them the bench. Any thread may call it. */
    void stop() {
        receiver.options.stop();
    }

    boolean isStopped() {
        return receiver.options.endpoints().isStopped();
    }

    private SampleSink openSink(Port port, List<Closeable> opened) throws IOException {
        RateConversion conversion = port.conversion(port.options.sampleRate());
        SampleSink sink = port.options.openSink(port.name, conversion.endpointRate());
        opened.add(sink);
        return conversion.to(sink);
    }

    private long faults() {
        return transmitter.faults() + receiver.faults() + (generator == null ? 0 : generator.faults());
    }
}
