package org.nucast.lab.design;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;
import org.nucast.modem.Link;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Design;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;

/**
 * Designs for the real turbo decoder, whose best constellation is not quite the one of greatest capacity.
 *
 * <p>It chooses the design SNR, the placement and a weight for each bit's capacity in turn, each by a race: all
 * candidates decode the same noise near the threshold, the worse half drops out, and the rest go on for twice as long.
 * The thresholds that it reports are measured afresh, on noise that had no part in the choice.
 */
public final class TurboTuner {
    private enum Question {
        SHAPE,
        PLACEMENT,
        WEIGHTS,
        DESIGN_SNR,
        /** Short races can go astray by luck, so the winner has to beat the start once more. */
        REMATCH
    }

    private static final List<Question> RACES = List.of(
            Question.SHAPE,
            Question.PLACEMENT,
            Question.WEIGHTS,
            Question.DESIGN_SNR,
            Question.WEIGHTS,
            Question.REMATCH);

    /** How often {@link #tune} reports progress. */
    public static final int STEPS = RACES.size() + 2;

    /** Around the expected threshold. */
    private static final double[] DESIGN_OFFSETS_DB = {-2, -1, 0, 1, 2};

    /** Between Shannon's limit and the turbo code's threshold, roughly. */
    private static final double TYPICAL_GAP_DB = 2.5;

    /** Below the threshold, errors are some times more frequent and still rank the candidates alike. */
    private static final double RACE_BELOW_THRESHOLD_DB = 0.1;

    private static final double DESIGN_EFFORT = 0.03;
    private static final int BATCHES_PER_ROUND = 200;
    private static final int THRESHOLD_ERRORS = 3000;

    /**
     * The set with its placement, and how it came about.
     *
     * @param weights what the capacity of each bit of the placement counted for
     * @param thresholdDb the Es/N0 for BER 2e-4
     * @param untunedThresholdDb the same for the capacity optimum with its strongest bits systematic
     */
    public record Tuned(
            Constellation constellation,
            double designSnrDb,
            List<Double> weights,
            double thresholdDb,
            double untunedThresholdDb) {
        /** The result in a line. */
        public String summary() {
            return String.format(Locale.ROOT, "threshold %.2f dB, untuned %.2f dB; ", thresholdDb, untunedThresholdDb)
                    + choices(designSnrDb, constellation.placement(), weights);
        }
    }

    private final NuqamDesigner designer;
    private final Link link;
    private final Fading fading;

    /** Tunes for the link's rate and block size, with the designer's seed and effort. */
    public TurboTuner(NuqamDesigner designer, Link link, Fading fading) {
        this.designer = designer;
        this.link = link;
        this.fading = fading;
    }

    /** The design SNRs that are worth a try for a set of so many points. */
    public List<Double> designSnrsDb(int points) {
        double carried = link.rate().value() * Integer.numberOfTrailingZeros(points);
        double expectedDb = Capacity.shannonSnrDbFor(carried, fading).orElse(0) + TYPICAL_GAP_DB;
        return DoubleStream.of(DESIGN_OFFSETS_DB)
                .mapToObj(offset -> Math.round(2 * (expectedDb + offset)) / 2.0)
                .toList();
    }

    /** Chooses among designs for these goals, starting from the middle one. */
    public Tuned tune(List<Goal> goals, Runnable progress) {
        List<Design> designs = goals.stream().map(quick(designer)::design).toList();
        Candidate untuned = untuned(designs);
        double untunedDb = thresholdDb(untuned.constellation());
        progress.run();
        Candidate best = untuned;
        for (int race = 0; race < RACES.size(); race++) {
            best = race(best, challengers(RACES.get(race), best, designs), race);
            progress.run();
        }
        Constellation set = best.constellation();
        double thresholdDb = best.equals(untuned) ? untunedDb : thresholdDb(set);
        progress.run();
        return new Tuned(set, best.design().goal().snrDb(), best.weights(), thresholdDb, untunedDb);
    }

    /** The Es/N0 at which the link reaches BER 2e-4 with this set. */
    public double thresholdDb(Constellation set) {
        return thresholdDb(set, scaled(THRESHOLD_ERRORS), firstBatch(RACES.size()));
    }

    private double thresholdDb(Constellation set, int errors, long firstBatch) {
        double thresholdDb = trial(set).thresholdDb(errors, firstBatch);
        if (Double.isNaN(thresholdDb)) {
            throw new InvalidInputException(
                    set + " has condensed too far to carry rate " + link.rate() + "; design it for a higher Es/N0");
        }
        return thresholdDb;
    }

    static String choices(double designSnrDb, List<Integer> placement, List<Double> weights) {
        return String.format(
                Locale.ROOT,
                "designed at %.1f dB; placement %s, weights %s",
                designSnrDb,
                placement,
                weights.stream().map(weight -> Math.round(100 * weight) / 100.0).toList());
    }

    /** A designer for the starts, of which tuning needs several. */
    static NuqamDesigner quick(NuqamDesigner designer) {
        return new NuqamDesigner(designer.method(), designer.seed(), Math.max(0.01, DESIGN_EFFORT * designer.effort()));
    }

    private static Candidate untuned(List<Design> designs) {
        return Candidate.plain(designs.get(designs.size() / 2));
    }

    private List<Candidate> challengers(Question question, Candidate best, List<Design> designs) {
        return switch (question) {
            case SHAPE ->
                best.emphasised(link.rate()).stream()
                        .flatMap(candidate -> candidate.onEach(designs).stream())
                        .toList();
            case PLACEMENT -> best.traded(link.rate());
            case WEIGHTS -> best.nudged();
            case DESIGN_SNR -> best.onEach(designs);
            case REMATCH -> List.of(untuned(designs));
        };
    }

    private Candidate race(Candidate best, List<Candidate> challengers, int race) {
        Constellation holder = best.constellation();
        double snrDb = thresholdDb(holder, scaled(THRESHOLD_ERRORS / 10), firstBatch(race)) - RACE_BELOW_THRESHOLD_DB;
        List<Candidate> field =
                Stream.concat(Stream.of(best), challengers.stream()).distinct().toList();
        return Race.winner(
                field,
                candidate -> trial(candidate.constellation()).at(snrDb),
                firstBatch(race),
                scaled(BATCHES_PER_ROUND));
    }

    private TurboTrial trial(Constellation set) {
        return new TurboTrial(link.toBuilder().constellation(set).build(), fading);
    }

    private int scaled(int amount) {
        return (int) Math.ceil(amount * designer.effort());
    }

    /** Each seed and stage has batches of its own. */
    private long firstBatch(int stage) {
        return (designer.seed() * (RACES.size() + 1) + stage) << 32;
    }
}
