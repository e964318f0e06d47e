package org.nucast.shaping;

import java.util.OptionalDouble;
import org.nucast.constellation.Constellation;

/**
 * A constellation's capacity at one Es/N0, and how it compares. A comparison is NaN where no one Es/N0 goes with
 * the capacity, as when it has saturated.
 *
 * @param shortfallDb how much less Es/N0 a Gaussian input needs for the same {@link Capacity#usable} capacity
 * @param uniform the uniform QAM compared with: the smallest square one with at least as many points
 * @param gainDb how much more Es/N0 that QAM needs for the same capacity, as its BICM capacity
 */
public record Score(Capacity capacity, double shortfallDb, Constellation uniform, double gainDb) {
    public static Score of(Constellation set, double snrDb, Fading fading) {
        Capacity capacity = Capacity.of(set, snrDb, fading);
        int points = 4;
        while (points < set.size()) {
            points *= 4;
        }
        Constellation uniform = Constellation.qam(points);
        OptionalDouble shannonDb = Capacity.shannonSnrDbFor(capacity.usable(), fading);
        OptionalDouble uniformDb = Capacity.snrDbFor(uniform, capacity.usable(), fading);
        return new Score(capacity, snrDb - shannonDb.orElse(Double.NaN), uniform, uniformDb.orElse(Double.NaN) - snrDb);
    }
}
