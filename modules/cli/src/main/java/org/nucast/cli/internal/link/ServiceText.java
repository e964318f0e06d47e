package org.nucast.cli.internal.link;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nucast.cli.internal.output.Units;
import org.nucast.io.internal.psi.Service;
import org.nucast.io.internal.psi.StreamErrors;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.lab.internal.tuner.ServiceWatch;

/** The services of a stream and its errors, in words. */
final class ServiceText {
    private ServiceText() {}

    static void report(ServiceWatch watch, Report report) {
        List<Service> services = watch.services();
        report.add(RunFields.stream(services, watch.errors()));
        services.forEach(service -> report.line("service", describe(service)));
        // Test packets have no tables, and nobody needs telling.
        if (!services.isEmpty()) {
            report.line("stream", describe(watch.errors()));
        }
    }

    static String describe(Service service) {
        String name = service.name() == null ? "number " + service.id() : "\"" + service.name() + "\"";
        return service.streams().stream()
                .map(part -> part.codec() + " " + Units.bitRate(rounded(part.bitRate())))
                .collect(Collectors.joining(", ", name + (service.streams().isEmpty() ? "" : ": "), ""));
    }

    private static double rounded(double bitRate) {
        return 1e3 * Math.round(bitRate / 1e3);
    }

    private static String describe(StreamErrors errors) {
        String counts = Stream.of(
                        Map.entry("sync loss", errors.syncLoss()),
                        Map.entry("sync byte", errors.syncByte()),
                        Map.entry("PAT", errors.pat()),
                        Map.entry("continuity", errors.continuity()),
                        Map.entry("PMT", errors.pmt()),
                        Map.entry("PID", errors.pid()))
                .filter(kind -> kind.getValue() > 0)
                .map(kind -> kind.getKey() + " " + kind.getValue())
                .collect(Collectors.joining(", "));
        return counts.isEmpty() ? "no errors of the first priority" : "errors of the first priority: " + counts;
    }
}
