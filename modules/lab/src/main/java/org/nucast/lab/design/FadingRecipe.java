package org.nucast.lab.design;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nucast.constellation.Constellation;
import org.nucast.shaping.Fading;
import org.nucast.shaping.nuqam.Refinement;

/**
 * How to make a set for Rayleigh cells.
 *
 * @param start gives the labelling
 * @param logWeights the logarithm of what each label bit's capacity counts for, first bit first
 */
record FadingRecipe(Constellation start, List<Integer> placement, double designSnrDb, List<Double> logWeights) {
    /** Steps so wide that their effect stands out of the noise of a short count. */
    private static final double SNR_STEP_DB = 1.0;

    /** Label bits come in pairs of like strength, whose weights mostly move together. */
    private static final double PAIR_STEP = 0.18;

    private static final double BIT_STEP = 0.12;

    /** The capacity optimum, with the systematic bits on its strongest label bits. */
    static FadingRecipe plain(Constellation start, double designSnrDb) {
        int bits = start.bitsPerCell();
        Constellation optimum = Refinement.of(start, designSnrDb, Fading.RAYLEIGH, Collections.nCopies(bits, 1.0));
        List<Integer> placement = Placements.strongestFirst(optimum, designSnrDb, Fading.RAYLEIGH);
        return new FadingRecipe(start, placement, designSnrDb, Collections.nCopies(bits, 0.0));
    }

    /** Of recipes that share their start and placement. */
    static FadingRecipe mean(List<FadingRecipe> recipes) {
        FadingRecipe mean = recipes.getFirst();
        for (int n = 1; n < recipes.size(); n++) {
            mean = mean.towards(recipes.get(n), 1.0 / (n + 1));
        }
        return mean;
    }

    Constellation constellation() {
        return Refinement.of(start, designSnrDb, Fading.RAYLEIGH, weights()).withPlacement(placement);
    }

    /** In the terms of {@link TurboTuner.Tuned#summary}. */
    String summary() {
        return TurboTuner.choices(
                designSnrDb, placement, placement.stream().map(weights()::get).toList());
    }

    private List<Double> weights() {
        return logWeights.stream().map(StrictMath::exp).toList();
    }

    FadingRecipe placed(List<Integer> order) {
        return new FadingRecipe(start, order, designSnrDb, logWeights);
    }

    FadingRecipe at(double otherSnrDb) {
        return new FadingRecipe(start, placement, otherSnrDb, logWeights);
    }

    FadingRecipe withFlatterWeights() {
        return new FadingRecipe(
                start,
                placement,
                designSnrDb,
                logWeights.stream().map(weight -> weight / 2).toList());
    }

    /** A random step and its opposite, so that a generation as a whole does not drift. */
    List<FadingRecipe> variedBothWays(RandomGenerator random) {
        double[] shared = DoubleStream.generate(() -> PAIR_STEP * random.nextGaussian())
                .limit(placement.size() / 2)
                .toArray();
        List<Double> varied = IntStream.range(0, placement.size())
                .mapToObj(bit ->
                        logWeights.get(bit) + shared[placement.indexOf(bit) / 2] + BIT_STEP * random.nextGaussian())
                .toList();
        FadingRecipe forth =
                new FadingRecipe(start, placement, designSnrDb + SNR_STEP_DB * random.nextGaussian(), varied);
        return List.of(forth, towards(forth, -1));
    }

    private FadingRecipe towards(FadingRecipe other, double share) {
        List<Double> between = IntStream.range(0, logWeights.size())
                .mapToObj(bit -> logWeights.get(bit) + share * (other.logWeights.get(bit) - logWeights.get(bit)))
                .toList();
        return new FadingRecipe(start, placement, designSnrDb + share * (other.designSnrDb - designSnrDb), between);
    }
}
