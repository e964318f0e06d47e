package org.nucast.lab.sweep;

import org.nucast.dsp.Decibels;
import org.nucast.lab.sim.Simulation;
import org.nucast.modem.Link;

/** The ways to state a signal-to-noise ratio. */
public enum SnrUnit {
    /** Per data cell. */
    ES_N0("Es/N0"),
    /** Per information bit of the inner code, or per source bit without one. */
    EB_N0("Eb/N0"),
    /** The whole signal, boosted pilots included, over the noise within its carriers. */
    C_N("C/N");

    private static final int ROUNDS = 50;

    private final String symbol;

    SnrUnit(String symbol) {
        this.symbol = symbol;
    }

    /** States an Es/N0 in this unit. */
    public double of(double snrDb, Simulation simulation) {
        return switch (this) {
            case ES_N0 -> snrDb;
            case EB_N0 -> snrDb - Decibels.of(simulation.bitsPerCell(snrDb));
            case C_N -> snrDb + Link.PILOT_OVERHEAD_DB;
        };
    }

    /** The Es/N0 of a value in this unit. It takes iteration, since a simulation may adapt its rate to the Es/N0. */
    double toSnr(double decibels, Simulation simulation) {
        double snrDb = decibels + 10;
        for (int round = 0; round < ROUNDS; round++) {
            snrDb += decibels - of(snrDb, simulation);
        }
        return snrDb;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
