package org.nucast.lab.sweep;

import org.nucast.dsp.channel.Antennas;
import org.nucast.shaping.Fading;

/** A scenario with the name that tables and legends give it. */
public record Contender(String name, Scenario scenario) {
    /** Names a scenario after its simulation and its channel. Refuses one that cannot be simulated. */
    public static Contender of(Scenario scenario) {
        String name = scenario.scheme().newSimulation().name();
        Antennas antennas = scenario.antennas();
        if (antennas.pathCount() > 1) {
            name += ", " + antennas.transmitting() + "x" + antennas.receiving();
        }
        return new Contender(scenario.fading().equals(Fading.NONE) ? name : name + ", " + scenario.fading(), scenario);
    }
}
