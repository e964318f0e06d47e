package org.nucast.cli.internal.design;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.nucast.cli.internal.constellation.ErrorRateReport;
import org.nucast.cli.internal.files.Content;
import org.nucast.cli.internal.files.Reads;
import org.nucast.cli.internal.files.Writes;
import org.nucast.cli.internal.output.ExitStatus;
import org.nucast.cli.internal.output.ResultJson;
import org.nucast.constellation.BitBias;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.ConstellationCsv;
import org.nucast.constellation.Detection;
import org.nucast.dsp.internal.run.FileLedger;
import org.nucast.io.OutputFile;
import org.nucast.lab.internal.design.FamilyFolder;
import org.nucast.shaping.biased.DesignTarget;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code design map} and {@code design pairwise} share: the source, the channel and the files written. */
final class BiasedDesignOptions {
    @Option(names = "--points", required = true, paramLabel = "M", description = "A power of two from 2 to 256.")
    private int points;

    @Reads
    @Option(
            names = "--p0",
            required = true,
            paramLabel = "P|FILE",
            description = "The probability that a source bit is zero, or a file to measure it on. A list with commas"
                    + " makes a family for tx --family.")
    private String p0;

    @Option(names = "--ebn0", required = true, paramLabel = "DB", description = "The Eb/N0 to design for.")
    private double ebn0Db;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same design. Default: 1.")
    private long seed = 1;

    @Writes(Content.CONSTELLATION)
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The CSV file to write; for a family, a folder.")
    private Path output;

    @Mixin
    private ResultJson json;

    long seed() {
        return seed;
    }

    /** Designs, stores and reports one set for each P(0). {@code recipe} is the part of the command that is its own. */
    int run(String recipe, Function<DesignTarget, Constellation> designer) throws IOException {
        List<DesignTarget> targets = targets();
        boolean family = targets.size() > 1;
        if (family) {
            targets.stream()
                    .map(target -> FamilyFolder.member(output, target.p0()))
                    .distinct()
                    .forEach(FileLedger::writes);
            FamilyFolder.create(output);
        } else {
            OutputFile.requireWritable(output);
        }
        List<Map<String, Object>> designs = new ArrayList<>();
        for (DesignTarget target : targets) {
            Path file = family ? FamilyFolder.member(output, target.p0()) : output;
            Constellation set = designer.apply(target).withName(file.toString());
            String command = "nucast design %s --points %s --p0 %s --ebn0 %s --seed %s"
                    .formatted(recipe, points, target.p0(), ebn0Db, seed);
            ConstellationCsv.write(set, file, List.of(command));
            Map<String, Object> design = new LinkedHashMap<>(Map.of("file", file.toString()));
            design.putAll(new ErrorRateReport(set, Detection.MAP).print(target.snrDb(), json.tableWriter()));
            designs.add(design);
        }
        json.write(family ? Map.of("designs", designs) : designs.getFirst());
        return ExitStatus.DONE;
    }

    private List<DesignTarget> targets() throws IOException {
        List<DesignTarget> targets = new ArrayList<>();
        for (String item : Files.exists(Path.of(p0)) ? new String[] {p0} : p0.split(",", -1)) {
            targets.add(new DesignTarget(points, BitBias.parse(item), ebn0Db));
        }
        return targets;
    }
}
