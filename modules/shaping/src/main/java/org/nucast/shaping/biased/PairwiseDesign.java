package org.nucast.shaping.biased;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;

/**
 * Places the points of a biased source freely in the plane, after Moore, "Pairwise optimization of modulation
 * constellations" (2009). The result has zero mean. The same seed always gives the same result, on any number of cores.
 */
public final class PairwiseDesign {
    /** The independent searches of {@link #best}. */
    public static final int SEARCHES = 6;

    private static final int FINAL_STEPS = 400;

    private record Candidate(Layout layout, double logSer) {}

    private PairwiseDesign() {}

    /** The thesis's algorithm: pairs turned until the union bound is stable, then labels by weighted Hamming score. */
    public static Constellation moore(DesignTarget target, Start start, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Layout layout = start.layout(target, random);
        new PairRotation(layout, sigma(target), random).untilStable();
        return target.constellation("po", HammingScoreMap.improve(layout, random));
    }

    /**
     * The best of several searches, each of which alternates Moore's pairs and other disturbances with gradient descent
     * and ends on the exact SER. The labels then minimise the exact BER.
     *
     * @param starts used in turn
     * @param searchDone called from any thread, {@link #SEARCHES} times
     */
    public static Constellation best(DesignTarget target, List<Start> starts, long seed, Runnable searchDone) {
        double sigma = sigma(target);
        SplittableRandom random = new SplittableRandom(seed);
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(SEARCHES).toList();
        Layout layout = IntStream.range(0, SEARCHES)
                .parallel()
                .mapToObj(n -> {
                    Candidate found = search(target, starts.get(n % starts.size()), sigma, randoms.get(n));
                    searchDone.run();
                    return found;
                })
                .toList()
                .stream()
                .min(Comparator.comparingDouble(Candidate::logSer))
                .orElseThrow()
                .layout();
        return target.constellation(
                "po",
                Relabeller.forBer(layout, sigma).anneal(random).anneal(random).result());
    }

    private static Candidate search(DesignTarget target, Start start, double sigma, RandomGenerator random) {
        Layout first = start.layout(target, random);
        new PairRotation(first, sigma, random).turnRandomPairs(16 * target.points());
        int hops = Math.min(8 * target.points(), 12_800 / target.points());
        Layout layout = new BasinHopping(sigma, random).improve(first, hops);
        return new Candidate(layout, Polisher.onExactSer(layout, sigma, FINAL_STEPS));
    }

    private static double sigma(DesignTarget target) {
        Layout typical = M1Maps.of(Shape.QAM, target);
        typical.normalise();
        return target.sigma(typical);
    }
}
