package org.nucast.shaping.biased;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.nucast.constellation.Constellation;
import org.nucast.dsp.InvalidInputException;

/**
 * Maps the labels of a biased source to the points of QAM or PSK, after Takahara, Alajaji, Beaulieu and Kuai,
 * "Constellation mappings for two-dimensional signaling of nonuniform sources" (2003).
 *
 * @param objective the rate that the searches minimise
 * @param zeroMean whether the points are shifted so that their mean is zero, which saves the power of a carrier
 */
public record MapDesign(Shape shape, Method method, Objective objective, boolean zeroMean) {
    /** A first descent in more noise moves likely labels apart, which no single exchange pays for in less. */
    private static final double[] NOISE_FACTORS = {1, 1.25, 1.6};

    /** How the map is found. */
    public enum Method {
        /** Exhaustive search where that is possible; otherwise repeated descent, and relabelling for the BER. */
        BEST,
        /** The Gray map of least power. */
        GRAY,
        /** The paper's heuristic. */
        M1,
        /** Exchanges of pairs, starting from M1. */
        DESCENT,
        /** Every map of up to eight points. */
        EXHAUSTIVE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same seed always gives the same map. */
    public Constellation design(DesignTarget target, long seed) {
        boolean small = target.points() <= MapSearch.MAX_EXHAUSTIVE_POINTS;
        if (method == Method.EXHAUSTIVE && !small) {
            throw new InvalidInputException("exhaustive search takes at most " + MapSearch.MAX_EXHAUSTIVE_POINTS
                    + " points, not " + target.points() + "; choose the method best or descent");
        }
        Layout gray = shape.gray(target);
        Layout m1 = M1Maps.of(shape, target);
        double sigma = target.sigma(gray);
        MapSearch search = search(target, sigma, objective);
        RandomGenerator random = new SplittableRandom(seed);
        Layout map =
                switch (method) {
                    case GRAY -> gray;
                    case M1 -> m1;
                    case DESCENT -> search.descend(m1);
                    case EXHAUSTIVE, BEST -> {
                        Layout found = small ? search.exhaustive(gray) : roam(target, sigma, List.of(gray, m1), random);
                        yield Relabeller.forBer(found, search.sigma(found))
                                .anneal(random)
                                .result();
                    }
                };
        if (zeroMean) {
            map.normalise();
        }
        return target.constellation(method + "-" + shape, map);
    }

    /** The SER is much quicker to evaluate, so its optimum is one more start for the BER. */
    private Layout roam(DesignTarget target, double sigma, List<Layout> starts, RandomGenerator random) {
        List<Layout> optima = new ArrayList<>();
        for (Layout start : starts) {
            for (double harsher : NOISE_FACTORS) {
                Layout spread = search(target, harsher * sigma, Objective.SER).descend(start);
                optima.add(search(target, sigma, Objective.SER).descend(spread));
            }
        }
        MapSearch forSer = search(target, sigma, Objective.SER);
        Layout found = forSer.wander(forSer.best(optima), random);
        if (objective == Objective.SER) {
            return found;
        }
        MapSearch forBer = search(target, sigma, Objective.BER);
        List<Layout> relabelled = Stream.concat(starts.stream(), Stream.of(found))
                .map(map ->
                        Relabeller.forBer(map, forBer.sigma(map)).anneal(random).result())
                .toList();
        return forBer.wander(forBer.descend(forBer.best(relabelled)), random);
    }

    private MapSearch search(DesignTarget target, double sigma, Objective rate) {
        long points = target.points();
        long evaluations = rate == Objective.SER ? 640_000 / points : 3_200_000 / (points * points) + 100;
        return new MapSearch(sigma, zeroMean, rate, evaluations);
    }
}
