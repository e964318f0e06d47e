package org.nucast.lab.sim;

import java.util.Map;
import java.util.random.RandomGenerator;

/** A transmitter and a receiver that count their own errors. An instance serves one thread, at any number of SNRs. */
public interface Simulation {
    /** What tables and legends call it. */
    String name();

    /**
     * Information bits in a cell, or in both where two layers share a carrier, so that Eb/N0 is Es/N0 over this. Few
     * simulations adapt it to the Es/N0.
     */
    double bitsPerCell(double snrDb);

    /**
     * Runs one work unit: a fixed number of whole blocks, worth some milliseconds. All randomness comes from {@code
     * random} and {@code channel} and nothing carries over from the unit before, so a unit counts the same wherever it
     * runs.
     */
    void run(CellChannel channel, RandomGenerator random, Tally tally);

    /** Figures of its own about a finished point, by the names that reports give them. */
    default Map<String, Double> details(double snrDb, Tally tally) {
        return Map.of();
    }
}
