package org.nucast.cli.internal.monitor;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.internal.run.RunFields;
import org.nucast.monitor.ListenAddress;
import org.nucast.monitor.Monitor;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --monitor} option. */
@Under(Topic.RESULTS)
public final class MonitorOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--monitor",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page, /api/status and /stream.ts, on 127.0.0.1 unless a host is given. Files"
                    + " then run in real time.")
    private @Nullable String address;

    @Option(
            names = "--monitor-name",
            paramLabel = "NAME",
            description = "A further host name by which browsers may ask for the page. May be repeated.")
    private List<String> names = new ArrayList<>();

    public boolean isWanted() {
        return address != null;
    }

    /** Call it before opening any output, so that a port in use costs no file. */
    public Monitoring start(DoubleSupplier bandwidth, Supplier<Optional<RunFields.Losses>> radio) throws IOException {
        StatusJson status = new StatusJson(bandwidth, radio);
        if (address == null) {
            if (!names.isEmpty()) {
                throw new InvalidInputException("--monitor-name needs --monitor");
            }
            return new Monitoring(null, status);
        }
        Monitor monitor = new Monitor(ListenAddress.parse(address, names), status::of);
        monitor.onReset(status::reset);
        PrintWriter err = command.commandLine().getErr();
        err.println("monitor: " + monitor.url());
        err.flush();
        return new Monitoring(monitor, status);
    }
}
