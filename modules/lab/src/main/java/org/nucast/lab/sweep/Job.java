package org.nucast.lab.sweep;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.nucast.lab.sim.Simulation;
import org.nucast.lab.sim.Tally;

/**
 * One point of a curve, as an endless row of numbered work units. A unit's data and noise follow from the seed, the SNR
 * and its number alone.
 */
public record Job(Scenario scenario, double snrDb, long seed) implements Serializable {
    private static final double STEPS_PER_DECIBEL = 1e9;

    /** Rounds the SNR, so that it is the same point however it was worked out. */
    public Job {
        snrDb = Math.round(snrDb * STEPS_PER_DECIBEL) / STEPS_PER_DECIBEL;
    }

    /** Makes what {@link #run} needs. It can serve all units of all jobs of this scenario, on one thread. */
    public Simulation newSimulation() {
        return scenario.scheme().newSimulation();
    }

    public Tally run(Simulation simulation, long unit) {
        SplittableRandom random = new SplittableRandom(mix(mix(mix(seed) + Double.doubleToLongBits(snrDb)) + unit));
        Tally tally = new Tally();
        simulation.run(scenario.channel(snrDb, random.nextLong()), random.split(), tally);
        return tally;
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
