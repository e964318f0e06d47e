package org.nucast.lab.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nucast.dsp.InvalidInputException;
import org.nucast.io.Names;

/**
 * The transmitter, receiver and noise of a bench's description.
 *
 * @param generator null where the noise is added to the signal, or is external
 */
public record BenchPorts<P extends BenchPorts.Port>(
        P transmitter, P receiver, @Nullable P generator, boolean externalNoise) {
    /** An endpoint that is yet to be opened. */
    public interface Port {
        String name();

        double nativeRate();
    }

    /** Takes its fields out of the top of the file. */
    static <P extends Port> BenchPorts<P> of(JsonSection top, Function<JsonSection, P> reader) {
        JsonNode bandwidth = top.take("bandwidth");
        JsonNode noise = top.take("noise");
        boolean external = noise.asText().strip().equalsIgnoreCase("external");
        boolean added = noise.isMissingNode() || noise.asText().strip().equalsIgnoreCase("added");
        return new BenchPorts<>(
                port("transmitter", top.takeRequired("transmitter"), bandwidth, reader),
                port("receiver", top.takeRequired("receiver"), bandwidth, reader),
                external || added ? null : port("noise", noise, bandwidth, reader),
                external);
    }

    private static <P extends Port> P port(
            String role, JsonNode node, JsonNode bandwidth, Function<JsonSection, P> reader) {
        JsonSection section = JsonSection.of(role, node.isTextual() ? node.path(0) : node);
        if (section.fields().has("bandwidth")) {
            throw new InvalidInputException("\"bandwidth\" belongs at the top of the file; a radio's is \"filter\"");
        }
        section.fields().set("endpoint", node.isTextual() ? node : section.takeRequired("endpoint"));
        if (!bandwidth.isMissingNode()) {
            section.fields().set("bandwidth", bandwidth);
        }
        P port = reader.apply(section);
        if (!port.name().equals(Names.STANDARD) && !Names.isStream(port.name())) {
            throw new InvalidInputException("the " + role + " must be a radio, a socket or a named pipe, which "
                    + port.name() + " is not: the bench has to hear what it sends");
        }
        return port;
    }

    public boolean usesStandardOutput() {
        return transmitter.name().equals(Names.STANDARD)
                || (generator != null && generator.name().equals(Names.STANDARD));
    }
}
