package org.nucast.lab.sweep;

import org.nucast.shaping.Capacity;
import org.nucast.shaping.Fading;

/**
 * The least Es/N0 at which a link's information could cross its channel without error.
 *
 * @param shannonDb with any signal
 * @param bicmDb with the link's constellation and an ideal binary code; NaN for a link that has no such code
 */
public record Limits(double shannonDb, double bicmDb) {
    static Limits of(Scenario scenario, double bitsPerCell) {
        double information = bitsPerCell * scenario.scheme().sourceEntropy();
        Fading fading = scenario.fading();
        double bicmDb = scenario.scheme()
                .codedPoints()
                .map(table -> Capacity.snrDbFor(table.toConstellation(), information, fading)
                        .orElse(Double.NaN))
                .orElse(Double.NaN);
        return new Limits(Capacity.shannonSnrDbFor(information, fading).orElse(Double.NaN), bicmDb);
    }
}
