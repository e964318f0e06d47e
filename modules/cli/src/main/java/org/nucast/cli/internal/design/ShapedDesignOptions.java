package org.nucast.cli.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nucast.cli.internal.output.Progress;
import org.nucast.constellation.Constellation;
import org.nucast.constellation.huffman.ShapingTree;
import org.nucast.dsp.Decibels;
import org.nucast.dsp.InvalidInputException;
import org.nucast.shaping.packing.PackingSearch;
import org.nucast.shaping.rings.RingDesign;
import org.nucast.shaping.rings.RingDistribution;
import org.nucast.shaping.rings.RingLimits;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which method {@code design shaped} uses, and with what limits. */
final class ShapedDesignOptions {
    enum Method {
        BEST,
        PAPER,
        CUTTING_PLANE,
        STEEPEST_ASCENT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A design, described in lines that begin with the command that makes it, and as JSON fields. */
    record Result(Constellation constellation, List<String> lines, Map<String, Object> fields) {}

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "best (default): points and labels searched for the lowest BER. cutting-plane: evenly spaced"
                            + " rings. steepest-ascent: rings of chosen radii. paper: Ozaydin's rings for 64, 128 or 256 points.")
    private Method method = Method.BEST;

    @Option(names = "--peak", paramLabel = "DB", description = "The limit on peak power, over the mean (default 9.54).")
    private double peakDb = RingLimits.DEFAULT_PEAK_DB;

    @Option(
            names = "--bits",
            paramLabel = "BITS",
            description = "For best: the least that a cell carries on average (default log2 M - 0.67).")
    private @Nullable Double bits;

    @Option(names = "--seed", paramLabel = "N", description = "For best: the same seed gives the same design (1).")
    private long seed = PackingSearch.DEFAULT_SEED;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "For rings: the Es/N0 whose capacity they achieve (default 3 log2 M - 3).")
    private @Nullable Double snrDb;

    @Option(
            names = "--rings",
            paramLabel = "N",
            description = "For rings: how many, with the origin; 2 to 32 (default: the square root of M).")
    private @Nullable Integer rings;

    Result design(int points) {
        RingDesign.requirePoints(points);
        List<String> allowed = new ArrayList<>(List.of("--points", "--method", "--output", "--json"));
        allowed.addAll(
                switch (method) {
                    case BEST -> List.of("--peak", "--bits", "--seed");
                    case PAPER -> List.<String>of();
                    case CUTTING_PLANE, STEEPEST_ASCENT -> List.of("--peak", "--snr", "--rings");
                });
        allowOnly(command, "--method " + method, allowed.toArray(String[]::new));
        return method == Method.BEST ? describe(search(points)) : onRings(distribution(points), points);
    }

    /** Refuses any option that would have no effect beside {@code choice}. */
    static void allowOnly(CommandSpec command, String choice, String... names) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!List.of(names).contains(option.longestName())) {
                throw new InvalidInputException(option.longestName() + " does not go with " + choice);
            }
        }
    }

    private Constellation search(int points) {
        PackingSearch search =
                new PackingSearch(points, bits == null ? PackingSearch.defaultBits(points) : bits, peakDb, seed);
        try (Progress bar = Progress.start("designing", PackingSearch.STEPS)) {
            return search.run(bar::step);
        }
    }

    private RingDistribution distribution(int points) {
        if (method == Method.PAPER) {
            return RingDistribution.ofPaper(points);
        }
        RingLimits limits = new RingLimits(snrDb == null ? Decibels.of(points / 2.0) : snrDb, peakDb);
        int count = rings == null ? (int) Math.round(Math.sqrt(points)) : rings;
        return method == Method.CUTTING_PLANE
                ? RingDistribution.byCuttingPlane(limits, count)
                : RingDistribution.bySteepestAscent(limits, count);
    }

    private Result onRings(RingDistribution distribution, int points) {
        RingDesign design = RingDesign.of(distribution, points);
        double check = distribution.bitsByBlahutArimoto();
        Result result = describe(design.constellation());
        result.lines.add(String.format(
                Locale.ROOT,
                "the rings' capacity at %.2f dB is %.5f bit; Blahut-Arimoto gives %.5f",
                distribution.limits().snrDb(),
                distribution.bits(),
                check));
        result.lines.add(String.format(
                Locale.ROOT,
                "points by ring %s, at %.3f of the mean power limit",
                Arrays.toString(design.pointsPerRing()),
                design.power()));
        result.fields.put("snr_db", distribution.limits().snrDb());
        result.fields.put("capacity", distribution.bits());
        result.fields.put("capacity_blahut_arimoto", check);
        result.fields.put("radii", distribution.radii());
        result.fields.put("ring_probabilities", distribution.probability());
        result.fields.put("ring_points", design.pointsPerRing());
        result.fields.put("power", design.power());
        return result;
    }

    private Result describe(Constellation set) {
        ShapingTree tree = new ShapingTree(set);
        double peak = IntStream.range(0, set.size())
                .mapToDouble(n -> set.i(n) * set.i(n) + set.q(n) * set.q(n))
                .max()
                .orElseThrow();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("points", set.size());
        fields.put("method", method.toString());
        fields.put("bits_per_cell", tree.bitsPerCell());
        fields.put("peak_db", Decibels.of(peak));
        String summary = String.format(
                Locale.ROOT,
                "%d points carry %.3f bit a cell in labels of up to %d bits; peak %.2f dB over the mean",
                set.size(),
                tree.bitsPerCell(),
                tree.depth(),
                Decibels.of(peak));
        return new Result(set, new ArrayList<>(List.of(recipe(), summary)), fields);
    }

    private String recipe() {
        return command.commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> !List.of("--output", "--json").contains(option.longestName()))
                .map(option -> " " + option.longestName() + " " + option.getValue())
                .collect(Collectors.joining("", "nucast design shaped", ""));
    }
}
