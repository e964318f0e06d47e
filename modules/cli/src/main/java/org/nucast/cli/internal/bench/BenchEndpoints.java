package org.nucast.cli.internal.bench;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.dsp.RateConversion;
import org.nucast.dsp.SampleSink;
import org.nucast.dsp.SampleSource;
import org.nucast.io.SampleInput;
import org.nucast.lab.bench.Wiring;
import org.nucast.lab.bench.Wiring.Noise;
import org.nucast.lab.internal.bench.BenchPorts;
import org.nucast.modem.Link;
import org.nucast.soapy.internal.RadioEndpoints;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Opens the transmitter, noise and receiver of a bench's description. */
final class BenchEndpoints {
    private final Port transmitter;
    private final Port receiver;
    private final @Nullable Port generator;
    private final boolean externalNoise;

    /** One endpoint, with the options that {@code tx} or {@code rx} would take for it. */
    static final class Port implements BenchPorts.Port {
        @Option(names = "--endpoint")
        private String name = "";

        @Mixin
        private EndpointOptions options;

        @Override
        public String name() {
            return name;
        }

        @Override
        public double nativeRate() {
            return options.nativeRate();
        }

        boolean lacksFrequency() {
            return RadioEndpoints.isRadio(name) && options.frequency().isEmpty();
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

    BenchEndpoints(BenchPorts<Port> ports) {
        transmitter = ports.transmitter();
        receiver = ports.receiver();
        generator = ports.generator();
        externalNoise = ports.externalNoise();
    }

    EndpointOptions receiverOptions() {
        return receiver.options;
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
