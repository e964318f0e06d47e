package org.nucast.lab.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;
import org.nucast.modem.Link;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Design;
import org.nucast.shaping.nuqam.Goal;
import org.nucast.shaping.nuqam.NuqamDesigner;
import org.nucast.shaping.nuqam.Symmetry;

/**
 * Designs for the real turbo decoder on Rayleigh cells, with an eye on AWGN.
 *
 * <p>A race picks the labelling. The design SNR and the bits' weights then evolve together: each generation scatters
 * variants around a recipe, and the mean of those with the fewest errors is the next. Unlike a race's winner, such a
 * mean owes little to luck, which matters where all that is left to gain is hundredths of a decibel.
 * Further races pick the placement, half way, and the final design SNR.
 */
final class FadingTuner {
    private static final int GENERATIONS = 4;
    private static final int PAIRS = 8;
    private static final int PARENTS = 5;

    private static final int BATCHES_PER_VARIANT = 16;
    private static final int BATCHES_PER_PROBE = 8;

    /** The batches in a round of a race. */
    private static final int SHORT_ROUND = 240;

    private static final int LONG_ROUND = 640;

    /** Between the BICM limit of uniform QAM and the decoder's threshold, roughly. */
    private static final double TYPICAL_GAP_DB = 1.5;

    /** A set that was designed for less noise has condensed less, and may have a labelling that suits better. */
    private static final List<Double> START_OFFSETS_DB = List.of(0.0, 4.0);

    private static final List<Double> RIDGE_OFFSETS_DB = List.of(0.0, -0.8, -1.6, 1.0);

    private final NuqamDesigner designer;
    private final Link link;
    private final SplittableRandom random;

    /** Tunes for the link's rate and block size, with the designer's seed and effort. */
    FadingTuner(NuqamDesigner designer, Link link) {
        this.designer = designer;
        this.link = link;
        random = new SplittableRandom(designer.seed());
    }

    /** The recipe for a set that takes the place of this square QAM. */
    FadingRecipe tune(Constellation uniform) {
        Goal goal = new Goal(uniform.size(), Symmetry.QUADRANT, expectedDb(uniform, Fading.RAYLEIGH), Fading.RAYLEIGH);
        List<FadingRecipe> starts = starts(uniform, goal);
        TwoChannels channels = new TwoChannels(link, goal.snrDb(), expectedDb(uniform, Fading.NONE));
        channels = follow(follow(channels, starts.getFirst()), starts.getFirst());
        FadingRecipe labelled = race(starts, channels, SHORT_ROUND).at(channels.rayleighDb());
        FadingRecipe rough = evolve(labelled, channels).getLast();
        channels = follow(channels, rough);
        FadingRecipe placed = race(withOtherPlacements(rough), channels, SHORT_ROUND);
        // By now the generations only wander about the optimum, so their mean lies nearer to it than any one.
        FadingRecipe evolved = FadingRecipe.mean(evolve(placed, channels));
        return race(alongTheRidge(evolved), follow(channels, evolved), LONG_ROUND);
    }

    private List<FadingRecipe> starts(Constellation uniform, Goal goal) {
        Stream<Constellation> searched = START_OFFSETS_DB.stream()
                .map(offset -> TurboTuner.quick(designer).design(goal.at(goal.snrDb() + offset)))
                .map(Design::constellation);
        return Stream.concat(searched, Stream.of(uniform))
                .map(start -> FadingRecipe.plain(start, goal.snrDb()))
                .toList();
    }

    private List<FadingRecipe> evolve(FadingRecipe ancestor, TwoChannels channels) {
        return Stream.iterate(ancestor, parent -> offspring(parent, channels))
                .skip(1)
                .limit(GENERATIONS)
                .toList();
    }

    private double expectedDb(Constellation uniform, Fading fading) {
        double carried = link.rate().value() * uniform.bitsPerCell();
        return Capacity.snrDbFor(uniform, carried, fading).orElseThrow() + TYPICAL_GAP_DB;
    }

    private TwoChannels follow(TwoChannels channels, FadingRecipe recipe) {
        return channels.following(recipe.constellation(), random.nextLong(), scaled(BATCHES_PER_PROBE));
    }

    private List<FadingRecipe> withOtherPlacements(FadingRecipe recipe) {
        return Stream.concat(Stream.of(recipe.placement()), Placements.near(recipe.placement()).stream())
                .map(recipe::placed)
                .toList();
    }

    /**
     * A lower design SNR does nearly what steeper weights do. Scattered variants cannot resolve so flat a ridge, and
     * shy from its low end, where some of them condense too far.
     */
    private static List<FadingRecipe> alongTheRidge(FadingRecipe recipe) {
        return Stream.of(recipe, recipe.withFlatterWeights())
                .flatMap(each -> RIDGE_OFFSETS_DB.stream().map(offset -> each.at(each.designSnrDb() + offset)))
                .toList();
    }

    private FadingRecipe race(List<FadingRecipe> field, TwoChannels channels, int batchesPerRound) {
        return Race.winner(
                field, recipe -> channels.counter(recipe.constellation()), random.nextLong(), scaled(batchesPerRound));
    }

    private FadingRecipe offspring(FadingRecipe parent, TwoChannels channels) {
        record Counted(FadingRecipe recipe, long errors) {}
        List<FadingRecipe> variants = new ArrayList<>();
        for (int pair = 0; pair < PAIRS; pair++) {
            variants.addAll(parent.variedBothWays(random));
        }
        long firstBatch = random.nextLong();
        return FadingRecipe.mean(variants.parallelStream()
                .map(variant -> new Counted(
                        variant,
                        channels.counter(variant.constellation()).bitErrors(firstBatch, scaled(BATCHES_PER_VARIANT))))
                .sorted(Comparator.comparingLong(Counted::errors))
                .limit(PARENTS)
                .map(Counted::recipe)
                .toList());
    }

    private int scaled(int amount) {
        return (int) Math.ceil(amount * designer.effort());
    }
}
