package org.nucast.cli.internal.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.monitor.MonitorOptions;
import org.nucast.cli.internal.monitor.Monitoring;
import org.nucast.cli.internal.options.EndpointOptions;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Interruption;
import org.nucast.cli.internal.output.Progress;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.lab.bench.Bench;
import org.nucast.lab.bench.BenchListener;
import org.nucast.lab.bench.BenchPlan;
import org.nucast.lab.bench.BenchPoint;
import org.nucast.lab.bench.Calibration;
import org.nucast.lab.internal.bench.BenchDescription;
import org.nucast.modem.Receiver;
import org.nucast.modem.ReceiverListener;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = "Measure error rates against C/N through radios or other endpoints, from a description file.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  nucast bench hardware/thesis-bench.json --check",
            "  nucast bench hardware/thesis-bench.json -o results --monitor 8080",
            "  . hardware/simulator/env.sh && nucast bench hardware/simulated-bench.json"
        })
public final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Reads
    @Parameters(paramLabel = "FILE", description = "The description; docs/reference/bench.md gives its keys.")
    private Path file;

    @Writes(Content.FOLDER)
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where CSV, JSON and plots go (default: bench-results).")
    private Path folder = Path.of("bench-results");

    @Option(names = "--check", description = "Read the description and say what would be measured; open nothing.")
    private boolean checkOnly;

    @Mixin
    private MonitorOptions monitor;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        BenchDescription<BenchEndpoints.Port> description = BenchDescription.read(file, new BenchOptions());
        BenchEndpoints endpoints = new BenchEndpoints(description.ports());
        json.requireApartFrom(description.ports().usesStandardOutput() ? "-" : null);
        PrintWriter out =
                description.ports().usesStandardOutput() ? spec.commandLine().getErr() : json.tableWriter();
        announce(description.plan(), out);
        if (checkOnly) {
            return ExitStatus.DONE;
        }
        EndpointOptions receiver = endpoints.receiverOptions();
        try (Monitoring monitoring = monitor.start(receiver::bandwidth, receiver::radioLosses)) {
            monitoring.describe("bench", file.toString());
            monitoring.describe("now", "measuring the levels");
            BenchReport.prepare(folder);
            Bench.warmUp(description.plan());
            return Interruption.guard(endpoints::stop, false, () -> run(description, endpoints, monitoring, out));
        }
    }

    private int run(BenchDescription<?> description, BenchEndpoints endpoints, Monitoring monitoring, PrintWriter out)
            throws IOException {
        try (Progress progress = Progress.start("bench", description.plan().points())) {
            Follower follower = new Follower(description, monitoring, progress, out);
            try {
                Bench.run(description.plan(), endpoints.open(monitoring), follower);
            } catch (IOException e) {
                if (endpoints.isStopped()) {
                    return ExitStatus.FAILED;
                }
                throw e;
            }
            BenchReport report = Objects.requireNonNull(follower.report);
            report.summarise();
            json.write(report.results().fields());
            if (report.results().points().stream().noneMatch(BenchPoint::locked)) {
                throw new IOException("the receiver never found the sequence: try higher levels of C/N");
            }
            return ExitStatus.DONE;
        }
    }

    private static void announce(BenchPlan plan, PrintWriter out) {
        plan.entries().forEach(entry -> out.println(entry.name() + ": " + entry.link()));
        out.println(plan.cnDb().stream().map(String::valueOf).collect(Collectors.joining(" ", "C/N in dB: ", "")));
        out.println(Units.format(
                "%d points of %d packets, counted over %.0f s of signal",
                plan.points(), plan.packets(), plan.countingSeconds()));
        out.flush();
    }

    private final class Follower implements BenchListener {
        private final BenchDescription<?> description;
        private final Monitoring monitoring;
        private final Progress progress;
        private final PrintWriter out;
        private @Nullable BenchReport report;
        private int pointsBegun;

        Follower(BenchDescription<?> description, Monitoring monitoring, Progress progress, PrintWriter out) {
            this.description = description;
            this.monitoring = monitoring;
            this.progress = progress;
            this.out = out;
        }

        @Override
        public Receiver receiver(Receiver.Builder builder, ReceiverListener counter) {
            pointsBegun++;
            monitoring.describe(
                    "now", "point " + pointsBegun + " of " + description.plan().points());
            return monitoring.build(builder.decoder(description.decoder()), counter, OutputStream.nullOutputStream());
        }

        @Override
        public void calibrated(Calibration calibration) {
            report = new BenchReport(description.plan(), calibration, folder, progress, out);
        }

        @Override
        public void measured(BenchPoint point) throws IOException {
            Objects.requireNonNull(report).add(point);
        }
    }
}
