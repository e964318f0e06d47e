package org.nucast.lab.sweep;

import org.nucast.dsp.Decibels;
import org.nucast.lab.internal.sim.AntennaCapacity;
import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

/**
 * The least Es/N0 at which a link's information could cross its channel without error.
 *
 * @param shannonDb with any signal
 * @param bicmDb with the link's constellation and an ideal binary code; NaN for a link that has no such code, or
 *     more than one path
 */
public record Limits(double shannonDb, double bicmDb) {
    static Limits of(Scenario scenario, double bitsPerCell) {
        double information = bitsPerCell * scenario.scheme().sourceEntropy();
        Fading fading = scenario.fading();
        if (scenario.antennas().pathCount() > 1) {
            var capacity = new AntennaCapacity(scenario.antennas(), Decibels.toPower(fading.riceFactorDb()));
            return new Limits(capacity.snrDbFor(information), Double.NaN);
        }
        double bicmDb = scenario.scheme()
                .codedPoints()
                .map(table -> Capacity.snrDbFor(table.toConstellation(), information, fading)
                        .orElse(Double.NaN))
                .orElse(Double.NaN);
        return new Limits(Capacity.shannonSnrDbFor(information, fading).orElse(Double.NaN), bicmDb);
    }
}
