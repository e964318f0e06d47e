package org.nucast.cli.internal.ber;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.Converters;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.cli.internal.output.Units;
import org.nucast.dsp.InvalidInputException;
import org.nucast.lab.internal.survey.ModeSurvey;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.run.Sender;
import org.nucast.modem.Link;
import org.nucast.modem.internal.mode.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "modes",
        description = "Measure the C/N, delay and processor load of each packet mode at some bit rates.",
        footerHeading = "%nExamples:%n",
        footer = {"  nucast modes --plot modes.png", "  nucast modes --bitrate 800k,1.2M --bandwidth 333k"})
public final class ModesCommand implements Callable<Integer> {
    private static final String COLUMNS = "%7s %7s %9s %8s  %s%n";

    @Option(
            names = "--bitrate",
            paramLabel = "BIT/S",
            split = ",",
            defaultValue = "2.9M,5.8M,11.7M,15.3M",
            converter = Converters.BitRate.class,
            description = "The streams to carry (${DEFAULT-VALUE}). A mode that cannot carry one is left out.")
    private List<Double> bitRates = List.of();

    @Option(
            names = "--bandwidth",
            paramLabel = "HZ",
            converter = Converters.Hertz.class,
            description = "The channel's width (4M).")
    private double bandwidth = Link.DEFAULT_BANDWIDTH_HZ;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "Frames that must pass without a loss (${DEFAULT-VALUE}).")
    private int frames = 100;

    @Writes(Content.PICTURE)
    @Under(Topic.RESULTS)
    @Option(names = "--plot", paramLabel = "FILE", description = "Draw C/N over bit rate, as .svg or .png.")
    private @Nullable String plot;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        ModeSurvey survey = new ModeSurvey(bandwidth, frames);
        List<Link> links = links();
        if (plot != null) {
            Plot.requireFormat(Path.of(plot));
        }
        PrintWriter out = json.tableWriter();
        out.printf(COLUMNS, "Mbit/s", "C/N dB", "delay ms", "rx load", "link");
        List<ModeSurvey.Row> rows = new ArrayList<>();
        for (Link link : links) {
            ModeSurvey.Row row = survey.measure(link);
            rows.add(row);
            out.printf(
                    COLUMNS,
                    Units.format("%.2f", row.bitRate() / 1e6),
                    Units.format("%.1f", row.cnDb()),
                    Units.format("%.0f", row.delayMs()),
                    Units.format("%.0f%%", 100 * row.receiverLoad()),
                    row.link());
            out.flush();
        }
        if (plot != null) {
            survey.plot(rows).write(Path.of(plot));
        }
        json.write(Map.of("links", rows));
        return ExitStatus.DONE;
    }

    private List<Link> links() {
        if (bandwidth < Link.MIN_BANDWIDTH_HZ) {
            throw new InvalidInputException("--bandwidth must be at least " + Units.hertz(Link.MIN_BANDWIDTH_HZ));
        }
        List<Link> links = new ArrayList<>();
        for (double bitRate : bitRates) {
            List<Link> able = ModeSurvey.modes().stream()
                    .map(mode -> Link.builder().mode(mode).build())
                    .filter(base -> Sender.bitRate(Setting.fastest(base), Link.sampleRate(bandwidth)) >= bitRate)
                    .toList();
            if (able.isEmpty()) {
                throw new InvalidInputException(
                        "no mode carries " + Units.bitRate(bitRate) + " in " + Units.hertz(bandwidth));
            }
            able.forEach(base -> links.add(base.carrying(bitRate, bandwidth)));
        }
        return links;
    }
}
