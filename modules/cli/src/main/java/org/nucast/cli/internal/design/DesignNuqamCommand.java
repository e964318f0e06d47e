package org.nucast.cli.internal.design;

import static org.nucast.cli.internal.output.Units.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.constellation.ScoreReport;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.help.Topic;
import org.nucast.cli.internal.help.Under;
import org.nucast.cli.internal.options.DesignerOptions;
import org.nucast.cli.internal.options.FadingOption;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.Progress;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.dsp.InvalidInputException;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.fec.CodeRate;
import org.nucast.io.OutputFile;
import org.nucast.lab.design.ConstellationPlots;
import org.nucast.lab.design.TurboTuner;
import org.nucast.lab.design.TurboTuner.Tuned;
import org.nucast.lab.plot.Plot;
import org.nucast.lab.sweep.SnrGrid;
import org.nucast.lab.sweep.SnrUnit;
import org.nucast.modem.Link;
import org.nucast.shaping.Score;
import org.nucast.shaping.nuqam.Design;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.Symmetry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "nuqam",
        description = "Design non-uniform QAM for the greatest BICM capacity, or for the turbo decoder.",
        footer = {
            "%nExamples:",
            "  nucast design nuqam --points 256 --dimensions 2 --snr 15 -o mine.csv",
            "  nucast design nuqam --points 64 --snr 8:1:20 --channel rayleigh -o family.csv",
            "  nucast design nuqam --points 128 --tune 2/3 --block 1632 -o tuned.csv"
        })
final class DesignNuqamCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--points",
            required = true,
            paramLabel = "M",
            description = "2D: a power of two from 16 to 1024. 1D: 16, 64, 256, 1024 or 4096.")
    private int points;

    @Option(
            names = "--dimensions",
            paramLabel = "1|2",
            description = "1: I and Q take the same levels. 2 (default): the points move freely.")
    private int dimensions = 2;

    @Option(names = "--symmetry", paramLabel = "KIND", description = "Of a 2D set: quadrant (default), octant or none.")
    private @Nullable String symmetry;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "The Es/N0 to design for. FROM:STEP:TO or a list makes a family, or with --tune gives those"
                    + " to choose from.")
    private @Nullable String snr;

    @Mixin
    private FadingOption channel;

    @Option(
            names = "--tune",
            paramLabel = "RATE",
            description = "Choose design SNR, shape and bit placement by the turbo decoder's threshold at this rate.")
    private @Nullable CodeRate tune;

    @Option(names = "--block", paramLabel = "BITS", description = "With --tune: 576 (default), 1632 or 4800.")
    private @Nullable Integer blockBits;

    @Mixin
    private DesignerOptions search;

    @Writes(Content.CONSTELLATION)
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The CSV file to write. A family gets FILE-12dB.csv and so on.")
    private Path output;

    @Writes(Content.PICTURE)
    @Under(Topic.RESULTS)
    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description = "Plot the set, or how a family's points move (default: FILE-family.svg); .svg or .png.")
    private @Nullable Path plot;

    @Mixin
    private ResultJson json;

    @Override
    public Integer call() throws IOException {
        Goal goal = new Goal(points, symmetry(), 0, channel.fading());
        List<Double> snrsDb =
                snr == null ? List.of() : SnrGrid.parse(SnrUnit.ES_N0, snr).decibels();
        checkOutputs();
        if (tune != null) {
            tune(goal, snrsDb, tune);
        } else if (blockBits != null) {
            throw new InvalidInputException("--block needs --tune: capacity does not depend on the block size");
        } else if (snrsDb.isEmpty()) {
            throw new InvalidInputException("give the Es/N0 to design for with --snr, or a code rate with --tune");
        } else if (snrsDb.size() > 1) {
            family(goal, snrsDb);
        } else {
            single(goal.at(snrsDb.getFirst()));
        }
        return ExitStatus.DONE;
    }

    private Symmetry symmetry() {
        if (dimensions != 1 && dimensions != 2) {
            throw new InvalidInputException("--dimensions is 1 or 2, not " + dimensions);
        }
        if (dimensions == 1 && symmetry != null) {
            throw new InvalidInputException("--symmetry needs --dimensions 2: a 1D set has every symmetry");
        }
        if (symmetry == null) {
            return dimensions == 1 ? Symmetry.AXES : Symmetry.QUADRANT;
        }
        String spelled = symmetry;
        return List.of(Symmetry.QUADRANT, Symmetry.OCTANT, Symmetry.NONE).stream()
                .filter(kind -> kind.toString().equalsIgnoreCase(spelled))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("'" + spelled + "' is no symmetry; choose quadrant, octant or none"));
    }

    private void checkOutputs() {
        if (output.toString().equals("-")) {
            throw new InvalidInputException("-o needs a file's name; /dev/stdout is standard output");
        }
        OutputFile.requireWritable(output);
        if (plot != null) {
            Plot.requireFormat(plot);
        }
    }

    private void single(Goal goal) throws IOException {
        NuqamDesigner designer = search.designer();
        Design design;
        try (Progress bar = Progress.start("designing", NuqamDesigner.STEPS)) {
            design = designer.design(goal, bar::step);
        }
        json.write(store(design.constellation(), goal, output));
        draw(design.constellation(), goal);
    }

    private void family(Goal goal, List<Double> snrsDb) throws IOException {
        for (double snrDb : snrsDb) {
            FileLedger.writes(memberFile(snrDb));
            OutputFile.requireWritable(memberFile(snrDb));
        }
        NuqamDesigner designer = search.designer();
        List<Design> members;
        try (Progress bar = Progress.start("designing", (long) NuqamDesigner.STEPS * snrsDb.size())) {
            members = designer.family(goal, snrsDb, bar::step);
        }
        List<Map<String, Object>> results = new ArrayList<>();
        List<Score> scores = new ArrayList<>();
        for (Design member : members) {
            double snrDb = member.goal().snrDb();
            results.add(store(member.constellation(), member.goal(), memberFile(snrDb)));
            scores.add(Score.of(member.constellation(), snrDb, goal.fading()));
        }
        json.write(Map.of("designs", results));
        Path picture = plot == null ? beside("-family.svg") : plot;
        ConstellationPlots.family(members, scores).write(picture);
        say(picture + ": how the points move");
    }

    private void tune(Goal goal, List<Double> snrsDb, CodeRate rate) throws IOException {
        Link link = Link.builder()
                .constellation("qpsk")
                .rate(rate)
                .blockBits(blockBits == null ? 576 : blockBits)
                .build();
        TurboTuner tuner = new TurboTuner(search.designer(), link, goal.fading());
        List<Double> tried = snrsDb.isEmpty() ? tuner.designSnrsDb(points) : snrsDb;
        Tuned tuned;
        try (Progress bar = Progress.start("tuning", TurboTuner.STEPS)) {
            tuned = tuner.tune(tried.stream().map(goal::at).toList(), bar::step);
        }
        Map<String, Object> result = store(tuned.constellation(), goal.at(tuned.designSnrDb()), output);
        say("rate " + rate + ": " + tuned.summary());
        result.put("rate", rate.toString());
        result.put("threshold_db", tuned.thresholdDb());
        result.put("untuned_threshold_db", tuned.untunedThresholdDb());
        result.put("weights", tuned.weights());
        json.write(result);
        draw(tuned.constellation(), goal.at(tuned.designSnrDb()));
    }

    /** Writes a design, says how good it is, and returns that as JSON fields. */
    private Map<String, Object> store(Constellation set, Goal goal, Path file) throws IOException {
        ScoreReport report = new ScoreReport(set, goal.fading(), List.of(goal.snrDb()));
        ConstellationCsv.write(set, file, List.of(recipe(goal), report.summary()));
        say(file + ": " + report.summary());
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("file", file.toString()));
        fields.putAll(report.fields());
        return fields;
    }

    /** The command that makes the same design again. */
    private String recipe(Goal goal) {
        NuqamDesigner designer = search.designer();
        return "nucast design nuqam --points " + points + " --dimensions " + dimensions
                + (dimensions == 2 ? " --symmetry " + goal.symmetry() : "")
                + (snr == null ? "" : " --snr " + snr)
                + " --channel " + goal.fading()
                + (tune == null ? "" : " --tune " + tune)
                + (blockBits == null ? "" : " --block " + blockBits)
                + " --method " + designer.method() + " --seed " + designer.seed() + " --effort " + designer.effort();
    }

    private void draw(Constellation set, Goal goal) throws IOException {
        if (plot != null) {
            ConstellationPlots.points(set, format("%s for %.1f dB", set, goal.snrDb()), true)
                    .write(plot);
        }
    }

    private Path memberFile(double snrDb) {
        return beside("-" + BigDecimal.valueOf(snrDb).stripTrailingZeros().toPlainString() + "dB.csv");
    }

    private Path beside(String ending) {
        return Path.of(output.toString().replaceFirst("(?i)\\.csv$", "") + ending);
    }

    private void say(String line) {
        command.commandLine().getErr().println(line);
    }
}
